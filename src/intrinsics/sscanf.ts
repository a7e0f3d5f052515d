// S-Lang's sscanf. A format is compiled once into directives, each of which consumes text and may yield a value. They
// are data, and not functions, so that the one loop that runs them makes no calls that V8 cannot foresee.
import type { DataType } from "../lang/runtime/data-type.js";
import { Errors, invalidParameter, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { RefType } from "../lang/runtime/ref.js";
import {
  DoubleType,
  FloatType,
  IntType,
  LongType,
  ShortType,
  UIntType,
  ULongType,
  UShortType,
} from "../lang/runtime/types.js";
import { type Int64, lowInt32, makeUChar, makeUInt, type Value } from "../lang/runtime/values.js";
import { CompiledCache } from "./text/cache.js";
import { isAsciiSpace } from "./text/char-classes.js";
import { NumberReader } from "./text/number-reader.js";

/** Those from `Offset` on begin by skipping white space. */
enum Scan {
  Space,
  Literal,
  Byte,
  /** Any number of the bytes in `members`. */
  Run,
  UnclosedSet,
  Offset,
  Word,
  Integer,
  Real,
  Unknown,
}

interface Directive {
  readonly scan: Scan;
  /** Whether the value goes to the next reference. */
  readonly assigns: boolean;
  /** How many bytes it may see. */
  readonly width: number | undefined;
  /** The conversion's letter, or the literal byte. */
  readonly letter: string;
  /** 0 if the text says. */
  readonly radix: number;
  readonly type: DataType<Int64>;
  readonly members: Uint8Array | undefined;
}

const DIRECTIVE = /([\t-\r ]+)|%%|%(\*?)(\d*)([hlL]?)(\[(?:\^|(?!\^))[\s\S][^\]]*\]|[\s\S]?)|[\s\S]/g;
const RADIX_OF_LETTER: Readonly<Record<string, number | undefined>> = { d: 10, u: 10, o: 8, x: 16 };

function membersOf(bracket: string): Uint8Array {
  const isComplement = bracket[1] === "^";
  const members = new Uint8Array(256).fill(Number(isComplement));
  for (const [, first, last = first] of bracket.slice(isComplement ? 2 : 1, -1).matchAll(/([\s\S])(?:-([\s\S]))?/g)) {
    members.fill(Number(!isComplement), first.charCodeAt(0), last.charCodeAt(0) + 1);
  }
  return members;
}

/** The radix of `%i`. A sign hides the prefix. */
function readRadix(reader: NumberReader): number {
  const { text, index } = reader;
  if (text[index] !== "0") return 10;
  if (text[index + 1]?.toLowerCase() !== "x" || index + 2 === text.length) return 8;
  reader.index += 2;
  return 16;
}

function scanOf(letter: string, hasWidth: boolean): Scan {
  if (letter.startsWith("[")) return letter === "[" ? Scan.UnclosedSet : Scan.Run;
  if (letter === "c") return hasWidth ? Scan.Run : Scan.Byte;
  if (letter === "n") return Scan.Offset;
  if (letter === "s") return Scan.Word;
  if (/[diuox]/i.test(letter)) return Scan.Integer;
  return /[efg]/i.test(letter) ? Scan.Real : Scan.Unknown;
}

/** An upper-case letter means the long type. */
function numberType(letter: string, size: string): DataType {
  const isLong = size === "l" || size === "L" || /[A-Z]/.test(letter);
  if (/[efg]/i.test(letter)) return isLong ? DoubleType : FloatType;
  const isSigned = /[di]/i.test(letter);
  if (size === "h") return isSigned ? ShortType : UShortType;
  if (isLong) return isSigned ? LongType : ULongType;
  return isSigned ? IntType : UIntType;
}

function compileFormat(format: string): Directive[] {
  const directives = Array.from(
    format.matchAll(DIRECTIVE),
    ([text, space, star, width, size, letter = text[0]]): Directive => {
      const scan = space ? Scan.Space : star === undefined ? Scan.Literal : scanOf(letter, width !== "");
      return {
        scan,
        assigns: star === "",
        width: width && scan !== Scan.Offset ? Number(width) : undefined,
        letter,
        radix: RADIX_OF_LETTER[letter.toLowerCase()] ?? 0,
        type: numberType(letter, size) as DataType<Int64>,
        members: scan === Scan.Run ? membersOf(letter === "c" ? "[^]" : letter) : undefined,
      };
    },
  );
  return directives.filter(({ scan }, i) => scan !== Scan.Space || !(directives[i + 1]?.scan >= Scan.Offset));
}

function scanRun(reader: NumberReader, members: Uint8Array | undefined): string {
  const { text, index: start } = reader;
  let end = start;
  if (members) while (end < text.length && members[text.charCodeAt(end)] === 1) end++;
  else while (end < text.length && !isAsciiSpace(text.charCodeAt(end))) end++;
  reader.index = end;
  return text.substring(start, end);
}

function scanInteger(reader: NumberReader, { radix, type }: Directive): Value | undefined {
  const plain = radix === 10 && type === IntType ? reader.readShortDigits() : -1;
  if (plain >= 0) return plain;
  const value = reader.readInteger(radix || readRadix(reader));
  if (value === undefined) return undefined;
  if (type === IntType) return lowInt32(value);
  return type.box(type === LongType || type === ULongType ? value : lowInt32(value));
}

function faultOf({ scan, letter }: Directive): SlangError {
  if (scan === Scan.UnclosedSet) return invalidParameter("Unexpected end of range in format");
  if (letter === "") return invalidParameter("sscanf: Unexpected end of format");
  return new SlangError(Errors.NotImplemented, `format specifier '${letter}' is not supported`);
}

/** Gives `undefined` when the text does not fit. */
function scanValue(reader: NumberReader, directive: Directive): Value | undefined {
  const { text } = reader;
  switch (directive.scan) {
    case Scan.Space:
      return reader.skipSpace().index;
    case Scan.Literal:
      return reader.index < text.length && text[reader.index++] === directive.letter ? null : undefined;
    case Scan.Byte:
      return makeUChar(reader.index < text.length ? text.charCodeAt(reader.index++) : 0);
    case Scan.Offset:
      return makeUInt(reader.index);
    case Scan.Run:
    case Scan.Word:
      return scanRun(reader, directive.members);
    case Scan.Integer:
      return scanInteger(reader, directive);
    case Scan.Real: {
      const real = reader.readReal();
      return real === undefined ? undefined : directive.type.box(real);
    }
    default:
      throw faultOf(directive);
  }
}

function scanWithin(reader: NumberReader, width: number, directive: Directive): Value | undefined {
  const field = new NumberReader(reader.text.slice(reader.index, reader.index + width));
  const value = scanValue(field, directive);
  reader.index += field.index;
  return value;
}

const formatsSlot = () => new CompiledCache(compileFormat);

/** Returns how many references were assigned. It stops where the text does not fit, or the references run out. */
export function sscanf(text: string, format: string, references: readonly Value[], interp: Interpreter): number {
  const reader = new NumberReader(text);
  let assigned = 0;
  const directives = interp.state(formatsSlot).get(format);
  for (let i = 0; i < directives.length; i++) {
    const directive = directives[i];
    const { assigns, width } = directive;
    if (assigns && assigned === references.length) break;
    if (directive.scan >= Scan.Offset && reader.skipSpace().index >= text.length) break;
    const value = width === undefined ? scanValue(reader, directive) : scanWithin(reader, width, directive);
    if (value === undefined) break;
    if (assigns) RefType.unbox(references[assigned++]).set(value);
  }
  return assigned;
}
