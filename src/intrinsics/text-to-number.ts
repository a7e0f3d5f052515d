import { blankArray } from "../lang/runtime/arrays/array.js";
import type { DataType } from "../lang/runtime/data-type.js";
import { Errors } from "../lang/runtime/errors.js";
import { type Group, intrinsic, param, rest, shortcut } from "../lang/runtime/intrinsic.js";
import { AnyValue } from "../lang/runtime/kinds.js";
import { invalidResult } from "../lang/runtime/numbers/exponential.js";
import { DataTypeType, DoubleType, IntType, LongType, StringType } from "../lang/runtime/types.js";
import { type Int64, lowInt32, wrapLong } from "../lang/runtime/values.js";
import { sscanf } from "./sscanf.js";
import { guessType } from "./text/guess-type.js";
import { parseDecimalPrefix, parseIntegerLiteral, parseRealPrefix, shortDigitsValue } from "./text/number-reader.js";
import { Texts } from "./text/vectorised.js";

/** `missing` is what a NULL element of an array gives. */
function converter<T extends Int64>(
  name: string,
  type: DataType<T>,
  parse: (text: string) => T,
  missing: T,
  help: string,
) {
  return intrinsic({
    name,
    params: [param("text", Texts)],
    returns: AnyValue,
    usage: `${type.name} ${name} (String_Type text)`,
    help: `${help} An array gives an array.`,
    shortcuts: [shortcut([StringType], type as DataType, parse)],
    run(texts) {
      if (typeof texts === "string") return type.box(parse(texts));
      const { dims, items } = texts;
      const numbers = blankArray(type, dims);
      const data = numbers.data as unknown as Int64[];
      for (let i = 0; i < items.length; i++) {
        const text = items[i];
        const value = text === null ? missing : parse(text);
        data[i] = (type as DataType) === LongType ? BigInt(value) : value;
      }
      return numbers;
    },
  });
}

function atoi(text: string): number {
  const value = shortDigitsValue(text);
  return value >= 0 ? value : lowInt32(parseDecimalPrefix(text));
}

function integer(text: string): number {
  const value = shortDigitsValue(text);
  const isDecimal = value === 0 || (value > 0 && text[0] !== "0");
  return isDecimal ? value : lowInt32(parseIntegerLiteral(text));
}

const PREFIX_HELP = "The decimal integer at the start of the text, or 0 if there is none.";

export const textToNumberGroup: Group = {
  name: "text to number",
  members: () => [
    converter(
      "integer",
      IntType,
      integer,
      0,
      "The integer that the whole text spells, in decimal, hex (0x), octal (0) or binary (0b). Else a SyntaxError.",
    ),
    converter("atoi", IntType, atoi, 0, PREFIX_HELP),
    ...["atol", "atoll"].map((name) =>
      converter(name, LongType, (text) => wrapLong(parseDecimalPrefix(text)), 0, PREFIX_HELP),
    ),
    converter(
      "atof",
      DoubleType,
      parseRealPrefix,
      invalidResult(),
      "The floating-point number at the start of the text, or 0 if there is none.",
    ),
    intrinsic({
      name: "_slang_guess_type",
      params: [param("text", StringType)],
      returns: DataTypeType,
      help: "The numeric type that the text would have as a literal, or String_Type if it is not a number.",
      run: guessType,
    }),
    intrinsic({
      name: "sscanf",
      params: [param("text", StringType), param("format", StringType), rest("references", AnyValue)],
      returns: IntType,
      countError: Errors.InvalidParm,
      help:
        "Read values from the text into references, and count them. Conversions are %[*][width][h|l] and d, i, u, o, " +
        "x (integers), e, f, g (Float, or Double with l), s (a word), c (bytes), [set] or n (the offset so far).",
      run: sscanf,
    }),
  ],
};
