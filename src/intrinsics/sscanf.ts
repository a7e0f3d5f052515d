// S-Lang's sscanf. A format is compiled once into directives, each of which consumes text and may yield a value.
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

/** Gives `undefined` when the text does not fit. */
type Scan = (reader: NumberReader) => Value | undefined;

interface Directive {
  readonly scan: Scan;
  /** Whether the value goes to the next reference. */
  readonly assigns: boolean;
}

const DIRECTIVE = /([\t-\r ]+)|%%|%(\*?)(\d*)([hlL]?)(\[(?:\^|(?!\^))[\s\S][^\]]*\]|[\s\S]?)|[\s\S]/g;
const RADIX_OF_LETTER: Readonly<Record<string, number | undefined>> = { d: 10, u: 10, o: 8, x: 16 };

function failing(error: () => SlangError): Scan {
  return () => {
    throw error();
  };
}

function scanLiteral(char: string): Scan {
  return (reader) => (reader.text[reader.index++] === char ? null : undefined);
}

/** Lets `scan` see only `width` bytes. */
function within(width: number | undefined, scan: Scan): Scan {
  if (width === undefined) return scan;
  return (reader) => {
    const field = new NumberReader(reader.text.slice(reader.index, reader.index + width));
    const value = scan(field);
    reader.index += field.index;
    return value;
  };
}

function afterSpace(scan: Scan): Scan {
  return (reader) => (reader.skipSpace().index < reader.text.length ? scan(reader) : undefined);
}

function scanWhile(accepts: (byte: number) => boolean): Scan {
  return (reader) => {
    const { text, index: start } = reader;
    while (reader.index < text.length && accepts(text.charCodeAt(reader.index))) reader.index++;
    return text.slice(start, reader.index);
  };
}

function scanSet(bracket: string): Scan {
  if (bracket === "[") return failing(() => invalidParameter("Unexpected end of range in format"));
  const isComplement = bracket[1] === "^";
  const members = new Uint8Array(256);
  for (const [, first, last = first] of bracket.slice(isComplement ? 2 : 1, -1).matchAll(/([\s\S])(?:-([\s\S]))?/g)) {
    members.fill(1, first.charCodeAt(0), last.charCodeAt(0) + 1);
  }
  return scanWhile((byte) => (members[byte] === 1) !== isComplement);
}

const scanByte: Scan = (reader) =>
  makeUChar(reader.index < reader.text.length ? reader.text.charCodeAt(reader.index++) : 0);

/** The radix of `%i`. A sign hides the prefix. */
function readRadix(reader: NumberReader): number {
  const { text, index } = reader;
  if (text[index] !== "0") return 10;
  if (text[index + 1]?.toLowerCase() !== "x" || index + 2 === text.length) return 8;
  reader.index += 2;
  return 16;
}

function integerBoxer(isSigned: boolean, size: string): (value: Int64) => Value {
  if (size === "l") return (value) => (isSigned ? LongType : ULongType).box(value);
  const [signedType, unsignedType] = size === "h" ? [ShortType, UShortType] : [IntType, UIntType];
  const type: DataType<number> = isSigned ? signedType : unsignedType;
  return (value) => type.box(lowInt32(value));
}

function scanInteger(letter: string, size: string): Scan {
  const box = integerBoxer(letter === "d" || letter === "i", size);
  const radix = RADIX_OF_LETTER[letter];
  return (reader) => {
    const value = reader.readInteger(radix ?? readRadix(reader));
    return value === undefined ? undefined : box(value);
  };
}

function scanReal(type: DataType<number>): Scan {
  return (reader) => {
    const value = reader.readReal();
    return value === undefined ? undefined : type.box(value);
  };
}

/** The conversions that begin by skipping white space. An upper-case letter means the long type. */
function scanField(letter: string, size: string): Scan {
  const lower = letter.toLowerCase();
  const isLong = size === "l" || size === "L" || letter !== lower;
  if (letter === "") return failing(() => invalidParameter("sscanf: Unexpected end of format"));
  if (letter === "s") return scanWhile((byte) => !isAsciiSpace(byte));
  if ("diuox".includes(lower)) return scanInteger(lower, size !== "h" && isLong ? "l" : size);
  if ("efg".includes(lower)) return scanReal(isLong ? DoubleType : FloatType);
  return failing(() => new SlangError(Errors.NotImplemented, `format specifier '${letter}' is not supported`));
}

function scanConversion(letter: string, width: number | undefined, size: string): Scan {
  if (letter.startsWith("[")) return within(width, scanSet(letter));
  if (letter === "c")
    return width === undefined
      ? scanByte
      : within(
          width,
          scanWhile(() => true),
        );
  if (letter === "n") return afterSpace((reader) => makeUInt(reader.index));
  return afterSpace(within(width, scanField(letter, size)));
}

function compileFormat(format: string): Directive[] {
  return Array.from(format.matchAll(DIRECTIVE), ([text, space, star, width, size, letter]): Directive => {
    if (space) return { scan: (reader) => reader.skipSpace().index, assigns: false };
    if (letter === undefined) return { scan: scanLiteral(text[0]), assigns: false };
    return { scan: scanConversion(letter, width ? Number(width) : undefined, size), assigns: star === "" };
  });
}

const formatsSlot = () => new CompiledCache(compileFormat);

/** Returns how many references were assigned. It stops where the text does not fit, or the references run out. */
export function sscanf(text: string, format: string, references: readonly Value[], interp: Interpreter): number {
  const reader = new NumberReader(text);
  let assigned = 0;
  for (const { scan, assigns } of interp.state(formatsSlot).get(format)) {
    if (assigns && assigned === references.length) break;
    const value = scan(reader);
    if (value === undefined) break;
    if (assigns) RefType.unbox(references[assigned++]).set(value);
  }
  return assigned;
}
