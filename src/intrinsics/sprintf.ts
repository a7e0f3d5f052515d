// S-Lang's sprintf. A format is compiled once into a step for each conversion.

import type { Kind } from "../lang/runtime/data-type.js";
import { Errors, invalidParameter, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import type { Param } from "../lang/runtime/intrinsic.js";
import { toText } from "../lang/runtime/to-text.js";
import {
  CharType,
  DoubleType,
  IntType,
  LongType,
  ShortType,
  StringType,
  UCharType,
  UIntType,
  UShortType,
} from "../lang/runtime/types.js";
import { Long, typeOf, type Value } from "../lang/runtime/values.js";
import { cutAtNul, encodeChar } from "../text/byte-string.js";
import {
  type Conversion,
  FROM_ARGUMENT,
  formatFloat,
  formatInteger,
  formatText,
  padToWidth,
  parseFormat,
  wrapInteger,
} from "../text/printf.js";
import { CompiledCache } from "./text/cache.js";
import { DECLINED, type FieldWriter, fieldWriterOf, MAX_FIELD_BYTES, pad } from "./text/field-writers.js";
import { putText, SCRATCH_BYTES, takeText } from "./text/scratch.js";

/** Gives `undefined` for a character that cannot be encoded, at which the output ends. */
type Converter = (conversion: Conversion, value: Value, interp: Interpreter) => string | undefined;

export interface Step {
  /** The literal text before the conversion. */
  readonly prefix: string;
  readonly conversion: Conversion;
  /** Tried before `convert`. */
  readonly writer: FieldWriter | undefined;
  readonly convert: Converter;
  readonly starCount: number;
}

export interface Format {
  readonly steps: readonly Step[];
  /** The literal text after the last step; `undefined` if an invalid conversion follows it. */
  readonly suffix: string | undefined;
}

/** What a function like sprintf does with the text. Each `take` gets the result, any target, and the interpreter. */
export interface FormatUse {
  readonly name: string;
  /** A parameter before the format. */
  readonly target?: Param;
  readonly returns?: Kind<unknown>;
  readonly take: (text: string, ...others: never[]) => unknown;
  /** Takes the length of a result that is still in the scratch buffer. */
  readonly takeBytes?: (length: number, ...others: never[]) => unknown;
}

/** Beyond this position, the scratch buffer may lack the room for another step. */
const LAST_STEP_START = SCRATCH_BYTES - 3 * MAX_FIELD_BYTES;

/** Narrower than C: two flags at most, and the 0 comes after them. */
const VALID_DIRECTIVE = /^%[-+ #]{0,2}(?:0?\*|\d*)(?:\.(?:\*|\d*))?(?:ll?|h)?[diouxXeEfgGsScbBp%]$/;

const convertInteger: Converter = (conversion, value) => {
  const isLong = conversion.size.startsWith("l");
  const integer = isLong ? LongType.unbox(value) : IntType.unbox(value);
  return formatInteger(conversion, wrapInteger(conversion, integer, isLong ? 64 : 32));
};

const convertFloat: Converter = (conversion, value) => {
  const real = DoubleType.unbox(value);
  const text = formatFloat(conversion, real);
  return Math.abs(real) === Infinity ? text.toUpperCase() : text;
};

const convertChar: Converter = (conversion, value, interp) => {
  const code = UIntType.unbox(value) | 0;
  if (code < 0) return undefined;
  return formatText(
    conversion,
    code === 0 ? "" : code < 256 && !interp.utf8 ? String.fromCharCode(code) : encodeChar(code),
  );
};

const convertByte: Converter = (conversion, value) => {
  return cutAtNul(padToWidth(conversion, String.fromCharCode(UCharType.unbox(value))));
};

function binaryDigits(value: Value): string {
  if (value instanceof Long) return BigInt.asUintN(64, BigInt(value.value)).toString(2);
  const type = typeOf(value);
  return (type === CharType ? UCharType : type === ShortType ? UShortType : UIntType).unbox(value).toString(2);
}

const convertBinary: Converter = (conversion, value) =>
  padToWidth(conversion, (conversion.alternate ? "0b" : "") + binaryDigits(value).padStart(conversion.precision, "0"));

function converterOf({ letter }: Conversion): Converter {
  if ("diouxX".includes(letter)) return convertInteger;
  if ("eEfgG".includes(letter)) return convertFloat;
  if (letter === "s") return (conversion, value) => formatText(conversion, StringType.unbox(value));
  if (letter === "S") return (conversion, value, interp) => formatText(conversion, toText(value, interp));
  if (letter === "c") return convertChar;
  if (letter === "b") return convertByte;
  if (letter === "B") return convertBinary;
  // Values have no addresses here.
  return (conversion) => (letter === "p" ? padToWidth(conversion, "(nil)") : "%");
}

function compileFormat(format: string): Format {
  const steps: Step[] = [];
  let prefix = "";
  let hasSeenAlternate = false;
  for (const part of parseFormat(format)) {
    if (typeof part === "string" || part.directive === "%%") {
      prefix += typeof part === "string" ? part : "%";
      continue;
    }
    if (!VALID_DIRECTIVE.test(part.directive)) return { steps, suffix: undefined };
    // In S-Lang, one # flag gives the prefix 0b to every %B after it.
    hasSeenAlternate ||= part.alternate;
    const conversion = part.letter === "B" ? { ...part, alternate: hasSeenAlternate } : part;
    const starCount = [part.width, part.precision].filter((count) => count === FROM_ARGUMENT).length;
    steps.push({ prefix, conversion, writer: fieldWriterOf(conversion), convert: converterOf(part), starCount });
    prefix = "";
  }
  return { steps, suffix: prefix };
}

const formatsSlot = () => new CompiledCache(compileFormat);

export const formatOf = (source: string, interp: Interpreter): Format => interp.state(formatsSlot).get(source);

function argumentAt(args: readonly Value[], index: number): Value {
  if (index >= args.length) throw new SlangError(Errors.StackUnderflow);
  return args[index];
}

const starAt = (args: readonly Value[], index: number) => UIntType.unbox(argumentAt(args, index)) | 0;

/** Fills in each `*` from the arguments at `start`. A negative count, unlike C's, makes the conversion print nothing. */
function withStars({ conversion, starCount }: Step, args: readonly Value[], start: number): Conversion | undefined {
  const first = starAt(args, start);
  const last = starAt(args, start + starCount - 1);
  if (first < 0 || last < 0) return undefined;
  const { width, precision } = conversion;
  return {
    ...conversion,
    width: width === FROM_ARGUMENT ? first : width,
    precision: precision === FROM_ARGUMENT ? last : precision,
  };
}

function writeField(start: number, writer: FieldWriter, value: Value, conversion: Conversion): number {
  const plain = writer.read(value);
  const end = plain === undefined ? DECLINED : writer.write(start, plain, conversion);
  return end === DECLINED ? end : pad(start, end, conversion);
}

/** Arguments that the format does not use are ignored. */
export function sprintf(interp: Interpreter, format: string, args: readonly Value[]): string {
  const { steps, suffix } = formatOf(format, interp);
  // The result so far is `text`, and then the scratch buffer up to `at`.
  let text = "";
  let at = 0;
  let used = 0;
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    if (at > LAST_STEP_START || step.prefix.length > MAX_FIELD_BYTES) {
      text += takeText(at) + step.prefix;
      at = 0;
    } else at = putText(at, step.prefix);
    const conversion = step.starCount === 0 ? step.conversion : withStars(step, args, used);
    used += step.starCount;
    const value = step.conversion.letter === "%" ? null : argumentAt(args, used++);
    const writer = step.starCount === 0 ? step.writer : conversion && fieldWriterOf(conversion);
    const end = writer ? writeField(at, writer, value, conversion as Conversion) : DECLINED;
    if (end !== DECLINED) {
      at = end;
      continue;
    }
    // A conversion may call a function that formats too.
    text += takeText(at);
    at = 0;
    const converted = step.convert(conversion ?? step.conversion, value, interp);
    if (converted === undefined) return text;
    if (conversion || step.conversion.letter === "%") text += converted;
  }
  if (suffix === undefined) throw invalidParameter("Invalid printf format");
  return suffix.length > MAX_FIELD_BYTES ? text + takeText(at) + suffix : text + takeText(putText(at, suffix));
}
