import { complexText, doubleText, floatText, intText } from "../../text/number-text.js";
import { type Conversion, formatFloat } from "../../text/printf.js";
import type { Interpreter } from "./interpreter.js";
import { Struct } from "./struct.js";
import { FloatType } from "./types.js";
import { BString, Complex, isInt, Long, Scalar, type Value } from "./values.js";

interface TextSettings {
  /** Set by `set_float_format`. */
  floatFormat: Conversion | undefined;
  /** Set by `set_printable_bstring_size`. */
  bstringSize: number;
}

export const textSettingsSlot = (): TextSettings => ({ floatFormat: undefined, bstringSize: 256 });

/** S-Lang falls back to %e when a float format gives this much text. */
const MAX_FLOAT_TEXT = 1024;
/** Of a binary string's printable size, this much is kept for "..." and C's terminator. */
const ELLIPSIS_ROOM = 4;

function realText(value: number, defaultText: (value: number) => string, interp: Interpreter): string {
  const format = interp.state(textSettingsSlot).floatFormat;
  if (!format) return defaultText(value);
  const text = formatFloat(format, value);
  if (text.length < MAX_FLOAT_TEXT) return text;
  return formatFloat({ ...format, letter: "e", width: 0, precision: 6, plusSign: "" }, value);
}

/** Shows a backslash, and whatever is not printable ASCII, in octal. */
function printableBytes(bytes: string, size: number): string {
  let text = "";
  for (const char of bytes) {
    const isPlain = char >= " " && char <= "~" && char !== "\\";
    const shown = isPlain ? char : `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`;
    if (text.length + shown.length > size - ELLIPSIS_ROOM) return `${text}...`;
    text += shown;
  }
  return text;
}

/** The result of `string`, `%S` and "$x"$. */
export function toText(value: Value, interp: Interpreter): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return isInt(value) ? intText(value) : realText(value, doubleText, interp);
  if (value === null) return "NULL";
  const { type } = value;
  if (value instanceof Scalar && !type.isInteger) {
    return realText(value.value, type === FloatType ? floatText : doubleText, interp);
  }
  if (value instanceof Scalar || value instanceof Long) {
    return typeof value.value === "number" ? intText(value.value) : `${value.value}`;
  }
  if (value instanceof Complex) return complexText(value.re, value.im);
  if (value instanceof BString) return printableBytes(value.bytes, interp.state(textSettingsSlot).bstringSize);
  if (type.behaviour.toText) return type.behaviour.toText(value, interp);
  return value instanceof Struct ? `${type.name} with ${value.fieldNames.length} fields` : type.name;
}
