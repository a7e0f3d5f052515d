// Splitting strings at a delimiter, joining them, and replacing one piece of text with another.
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { type Group, intrinsic, optional, param, rest, shortcut, stackIntrinsic } from "../lang/runtime/intrinsic.js";
import { AnyValue, nullable } from "../lang/runtime/kinds.js";
import { IntType, StringType, UIntType } from "../lang/runtime/types.js";
import { charText } from "./text/chars.js";
import { splitAt } from "./text/pieces.js";
import { Replacer } from "./text/replacing.js";
import { joinTexts, StringArray, textArrayOf } from "./text/vectorised.js";

function strchop(text: string, delimiterCode: number, quoteCode: number, { utf8 }: Interpreter): string[] {
  const delimiter = charText(delimiterCode | 0, utf8);
  if (!utf8 && delimiterCode > 0xff) return [text];
  if (quoteCode === 0 || (!utf8 && quoteCode > 0xff)) return splitAt(text, delimiter);
  const quote = charText(quoteCode | 0, utf8);
  if (!text.includes(quote)) return splitAt(text, delimiter);
  const fields: string[] = [];
  let start = 0;
  for (let index = 0; index < text.length; ) {
    // Passing one byte of the quoted character is enough, as neither mark can start inside a character.
    if (text.startsWith(quote, index)) index += quote.length + 1;
    else if (text.startsWith(delimiter, index)) {
      fields.push(text.slice(start, index));
      index += delimiter.length;
      start = index;
    } else index++;
  }
  fields.push(text.slice(start));
  return fields;
}

function extractElement(list: string, position: number, delimiterCode: number, { utf8 }: Interpreter): string | null {
  const delimiter = charText(delimiterCode | 0, utf8);
  if (position < 0) return null;
  // S-Lang finds an empty delimiter everywhere.
  if (delimiter === "\0") return "";
  let start = 0;
  for (let left = position; left > 0; left--) {
    const end = list.indexOf(delimiter, start);
    if (end < 0) return null;
    start = end + delimiter.length;
  }
  const end = list.indexOf(delimiter, start);
  return list.slice(start, end < 0 ? undefined : end);
}

const replacerSlot = () => new Replacer();

function replaceAll(text: string, old: string, replacement: string, interp: Interpreter): string {
  return interp.state(replacerSlot).replace(text, old, replacement, text.length);
}

/** Pops a text, an old piece and a new one, and replaces up to the limit. */
function replaceOnStack(interp: Interpreter, limit: number): [text: string, count: number] {
  const replacement = StringType.unbox(interp.pop());
  const old = StringType.unbox(interp.pop());
  const replacer = interp.state(replacerSlot);
  return [replacer.replace(StringType.unbox(interp.pop()), old, replacement, limit), replacer.count];
}

const chopParams = () => [param("text", StringType), param("delimiter", UIntType), param("quote", UIntType)] as const;

export const stringSplitGroup: Group = {
  name: "splitting, joining and replacing",
  members: () => [
    intrinsic({
      name: "strchop",
      params: chopParams(),
      returns: StringArray,
      help: "Split at each `delimiter` character that does not follow a `quote` character (0 for none). Quotes are kept.",
      run: strchop,
    }),
    intrinsic({
      name: "strchopr",
      params: chopParams(),
      returns: StringArray,
      help: "Like `strchop`, with the last field first.",
      run: (text, delimiter, quote, interp) => strchop(text, delimiter, quote, interp).reverse(),
    }),
    intrinsic({
      name: "extract_element",
      params: [param("list", StringType), param("position", IntType), param("delimiter", UIntType)],
      returns: nullable(StringType),
      help: "The field at `position` (the first is 0) of a delimited list, or NULL if there is none.",
      run: extractElement,
    }),
    intrinsic({
      name: "is_list_element",
      params: [param("list", StringType), param("field", StringType), param("delimiter", UIntType)],
      returns: IntType,
      help: "The position of a field (the first is 1) in a delimited list, or 0 if it is not there.",
      run: (list, field, delimiter, { utf8 }) => splitAt(list, charText(delimiter | 0, utf8)).indexOf(field) + 1,
    }),
    intrinsic({
      name: "strcat",
      params: [param("first", StringType), rest("others", StringType)],
      returns: StringType,
      assumedCount: 2,
      help: "Join the arguments into one string.",
      shortcuts: [
        shortcut([StringType, StringType], StringType, (a, b) => a + b),
        shortcut([StringType, StringType, StringType], StringType, (a, b, c) => a + b + c),
      ],
      run: (first, others) => others.reduce((text, other) => text + other, first),
    }),
    intrinsic({
      name: "strjoin",
      params: [param("texts", AnyValue), optional("separator", StringType)],
      returns: StringType,
      assumedCount: 2,
      usage: "String_Type strjoin (String_Type[] texts, [String_Type separator])",
      help: "Join the strings of an array, with a separator between them. NULL elements are left out.",
      run: (texts, separator = "") => joinTexts(textArrayOf(texts), separator),
    }),
    stackIntrinsic({
      name: "create_delimited_string",
      usage: "String_Type create_delimited_string (String_Type separator, texts..., Integer_Type count)",
      help: "Join `count` strings with a separator between them. `strjoin` does it for an array.",
      run(interp) {
        const texts = interp.popMany(UIntType.unbox(interp.pop())).map((text) => StringType.unbox(text));
        interp.push(texts.join(StringType.unbox(interp.pop())));
      },
    }),
    stackIntrinsic({
      name: "strreplace",
      usage:
        "String_Type strreplace (text, old, new)  or  (String_Type, Integer_Type) = strreplace (text, old, new, limit)",
      help:
        "Replace each `old` in the text with `new`. With a limit, replace only the first so many (the last, if it is " +
        "negative) and also give the number replaced.",
      shortcuts: [shortcut([StringType, StringType, StringType], StringType, replaceAll)],
      run(interp, argumentCount) {
        const limit = argumentCount === 4 ? IntType.unbox(interp.pop()) : undefined;
        const [result, count] = replaceOnStack(interp, limit ?? 2 ** 30);
        interp.push(result);
        if (limit !== undefined) interp.push(count);
      },
    }),
    stackIntrinsic({
      name: "str_replace",
      usage: "([String_Type], Integer_Type) = str_replace (String_Type text, String_Type old, String_Type new)",
      help: "Replace the first `old` with `new`, and give the result and 1; or only 0 if there is none.",
      run(interp) {
        const [result, count] = replaceOnStack(interp, 1);
        if (count > 0) interp.push(result);
        interp.push(count);
      },
    }),
  ],
};
