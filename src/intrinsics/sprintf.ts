// S-Lang's sprintf. A format is compiled once into a step for each conversion.

import { Errors, invalidParameter, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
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
import { byteArrayOf, cutAtNul, encodeChar } from "../text/byte-string.js";
import {
  type Conversion,
  FROM_ARGUMENT,
  formatFloat,
  formatInteger,
  formatText,
  padToWidth,
  parseFormat,
  resolveStars,
  wrapInteger,
} from "../text/printf.js";
import { CompiledCache } from "./text/cache.js";
import { type FieldWriter, fieldWriterOf } from "./text/field-writers.js";
import { type TextBuilder, textBuilderSlot } from "./text/text-builder.js";

/** Gives `undefined` for a character that cannot be encoded, at which the output ends. */
type Converter = (conversion: Conversion, value: Value, interp: Interpreter) => string | undefined;

interface Step {
  /** The literal text before the conversion. */
  readonly prefix: Uint8Array;
  readonly conversion: Conversion;
  /** Tried before `convert`. */
  readonly write: FieldWriter | undefined;
  readonly convert: Converter;
  readonly starCount: number;
}

interface Format {
  readonly steps: readonly Step[];
  /** The literal text after the last step; `undefined` if an invalid conversion follows it. */
  readonly suffix: Uint8Array | undefined;
}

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
    steps.push({
      prefix: byteArrayOf(prefix),
      conversion,
      write: fieldWriterOf(conversion),
      convert: converterOf(part),
      starCount,
    });
    prefix = "";
  }
  return { steps, suffix: byteArrayOf(prefix) };
}

const formatsSlot = () => new CompiledCache(compileFormat);

function argumentAt(args: readonly Value[], index: number): Value {
  if (index >= args.length) throw new SlangError(Errors.StackUnderflow);
  return args[index];
}

/** Fills in each `*` from the arguments at `start`. A negative count, unlike C's, makes the conversion print nothing. */
function withStars(step: Step, args: readonly Value[], start: number): Conversion | undefined {
  const counts = Array.from(
    { length: step.starCount },
    (_, star) => UIntType.unbox(argumentAt(args, start + star)) | 0,
  );
  if (counts.some((count) => count < 0)) return undefined;
  return resolveStars(step.conversion, () => counts.shift() as number);
}

function writeFormat(out: TextBuilder, { steps, suffix }: Format, args: readonly Value[], interp: Interpreter): void {
  let used = 0;
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    out.addBytes(step.prefix);
    if (step.write?.(out, argumentAt(args, used), step.conversion)) {
      used++;
      continue;
    }
    const conversion = step.starCount === 0 ? step.conversion : withStars(step, args, used);
    used += step.starCount;
    const value = step.conversion.letter === "%" ? null : argumentAt(args, used++);
    const text = step.convert(conversion ?? step.conversion, value, interp);
    if (text === undefined) return;
    if (conversion || step.conversion.letter === "%") out.addText(text);
  }
  if (suffix === undefined) throw invalidParameter("Invalid printf format");
  out.addBytes(suffix);
}

/** Arguments that the format does not use are ignored. */
export function sprintf(interp: Interpreter, format: string, args: readonly Value[]): string {
  const out = interp.state(textBuilderSlot);
  const start = out.length;
  try {
    writeFormat(out, interp.state(formatsSlot).get(format), args, interp);
    return out.take(start);
  } finally {
    out.length = start;
  }
}
