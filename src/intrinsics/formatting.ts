// Values as text, and the messages and errors that are made from a format.

import { type ErrorClass, Errors, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import {
  type Group,
  intrinsic,
  param,
  rest,
  type Specializer,
  shortcut,
  stackIntrinsic,
} from "../lang/runtime/intrinsic.js";
import { AnyValue } from "../lang/runtime/kinds.js";
import { textSettingsSlot, toText } from "../lang/runtime/to-text.js";
import { IntType, StringType, UIntType } from "../lang/runtime/types.js";
import { intText } from "../text/number-text.js";
import { type Conversion, parseFormat } from "../text/printf.js";
import { type FormatUse, sprintf } from "./sprintf.js";
import { specializeFormat } from "./text/literal-format.js";

const FLOAT_FORMAT = /^%[-+ #0]*\d*(?:\.\d*)?[eEfFgGS]$/;
const MIN_PRINTABLE_SIZE = 16;
const MAX_PRINTABLE_SIZE = 0xffff;

/** The parameters of a function like printf. */
export const formatParams = () => [param("format", StringType), rest("values", AnyValue)] as const;

/** The `specialize` of such a function. */
export function forLiteralFormats(use: FormatUse): Specializer {
  return (args, interp) => specializeFormat(use, args, interp);
}

const showMessage = (text: string, interp: Interpreter) => interp.host.message(text);

function setFloatFormat(format: string, interp: Interpreter): void {
  if (!FLOAT_FORMAT.test(format)) return;
  interp.state(textSettingsSlot).floatFormat = format.endsWith("S")
    ? undefined
    : (parseFormat(format)[0] as Conversion);
}

function thrower(name: string, errorClass: ErrorClass, prefix: string, help: string) {
  return intrinsic({
    name,
    params: formatParams(),
    countError: Errors.StackUnderflow,
    isReplaceable: name === "verror",
    help,
    run(format, values, interp) {
      throw new SlangError(errorClass, prefix + sprintf(interp, format, values) || undefined);
    },
  });
}

export const formattingGroup: Group = {
  name: "formatting",
  members: () => [
    intrinsic({
      name: "string",
      params: [param("value", AnyValue)],
      returns: StringType,
      help: "The text of any value: a number's digits, a string itself, or a short description of a container.",
      shortcuts: [shortcut([IntType], StringType, intText)],
      run: toText,
    }),
    intrinsic({
      name: "sprintf",
      params: formatParams(),
      returns: StringType,
      countError: Errors.StackUnderflow,
      help:
        "Format values as C does, with widths in bytes. Also %S (any value, as `string` shows it), %B (binary), " +
        "%c (a character) and %b (one byte). A Long needs %ld.",
      specialize: forLiteralFormats({ name: "sprintf", returns: StringType, take: (text) => text }),
      run: (format, values, interp) => sprintf(interp, format, values),
    }),
    stackIntrinsic({
      name: "Sprintf",
      usage: "String_Type Sprintf (String_Type format, values..., Integer_Type count)",
      help: "The older form of `sprintf`, whose last argument counts the values.",
      run(interp) {
        const values = interp.popMany(Math.max(IntType.unbox(interp.pop()), 0));
        interp.push(sprintf(interp, StringType.unbox(interp.pop()), values));
      },
    }),
    intrinsic({
      name: "message",
      params: [param("text", StringType)],
      help: "Show a line of text to the user. slsh writes it, and a newline, to standard output.",
      run: showMessage,
    }),
    intrinsic({
      name: "vmessage",
      params: formatParams(),
      countError: Errors.StackUnderflow,
      isReplaceable: true,
      help: "Format the values as `sprintf` does, and show the result as `message` does.",
      specialize: forLiteralFormats({ name: "vmessage", take: showMessage }),
      run: (format, values, interp) => showMessage(sprintf(interp, format, values), interp),
    }),
    thrower("verror", Errors.RunTime, "", "Throw a RunTimeError whose message is formatted as by `sprintf`."),
    thrower("usage", Errors.Usage, "Usage: ", 'Throw a UsageError whose message is "Usage: " and the formatted text.'),
    intrinsic({
      name: "set_float_format",
      params: [param("format", StringType)],
      help:
        'Choose how floating-point numbers become text: one %e, %f or %g conversion, or "%S" for the default. ' +
        "Any other format is ignored.",
      run: setFloatFormat,
    }),
    intrinsic({
      name: "get_float_format",
      params: [],
      returns: StringType,
      help: 'The format that `set_float_format` chose; "%S" at first.',
      run: (interp) => interp.state(textSettingsSlot).floatFormat?.directive ?? "%S",
    }),
    intrinsic({
      name: "set_printable_bstring_size",
      params: [param("size", UIntType)],
      help: "Limit the text that `string` gives for a binary string, to between 16 and 65535 bytes.",
      run(size, interp) {
        interp.state(textSettingsSlot).bstringSize = Math.min(Math.max(size, MIN_PRINTABLE_SIZE), MAX_PRINTABLE_SIZE);
      },
    }),
    intrinsic({
      name: "get_printable_bstring_size",
      params: [],
      returns: UIntType,
      help: "The limit that `set_printable_bstring_size` chose; 256 at first.",
      run: (interp) => interp.state(textSettingsSlot).bstringSize,
    }),
  ],
};
