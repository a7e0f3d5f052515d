// Measuring strings, and finding, taking and replacing their parts by position.
import { Errors, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { type Group, intrinsic, optional, param, shortcut } from "../lang/runtime/intrinsic.js";
import { AnyValue, IntFlag } from "../lang/runtime/kinds.js";
import { IntType, StringType, UCharType, UIntType } from "../lang/runtime/types.js";
import { makeUChar, makeUInt, type Value } from "../lang/runtime/values.js";
import {
  cutAtNul,
  decodeChar,
  encodedLength,
  nextCharIndex,
  previousCharIndex,
  skipChars,
} from "../text/byte-string.js";
import { isCombining } from "./text/char-classes.js";
import { charCountOf, indexOfChar, SHORT_WALK } from "./text/char-index.js";
import { charText, countChars, skipBaseChars } from "./text/chars.js";
import { mapToInts, Texts, zipToInts } from "./text/vectorised.js";

function substr(text: string, start: number, count: number, interp: Interpreter): string {
  if (start < 1 && interp.utf8) throw new SlangError(Errors.InvalidParm);
  if (start < 1) return "";
  const first = indexOfChar(text, start - 1, interp);
  if (count < 0) return text.substring(first);
  const isShortWalk = interp.utf8 && count <= SHORT_WALK;
  return text.substring(
    first,
    isShortWalk ? skipChars(text, first, count) : indexOfChar(text, start - 1 + count, interp),
  );
}

function strsub(text: string, position: number, code: number, interp: Interpreter): string {
  const start = position < 1 ? text.length : indexOfChar(text, position - 1, interp);
  if (start === text.length) throw new SlangError(Errors.InvalidParm);
  const end = interp.utf8 ? nextCharIndex(text, start) : start + 1;
  return cutAtNul(text.slice(0, start) + charText(code | 0, interp.utf8) + text.slice(end));
}

function strbytesub(text: string, position: number, byte: number): string {
  if (position < 1 || position > text.length) throw new SlangError(Errors.InvalidParm);
  return cutAtNul(text.slice(0, position - 1) + String.fromCharCode(byte) + text.slice(position));
}

function findText(text: string, part: string, { utf8 }: Interpreter): number {
  const index = text.indexOf(part);
  return (utf8 && index > 0 ? countChars(text.substring(0, index), true) : index) + 1;
}

type Step = (text: string, index: number, skipsMarks: boolean, utf8: boolean) => [index: number, code: Value];

/** An invalid byte comes back as a negative Int. */
const charValue = (code: number): Value => (code < 0 ? code : makeUInt(code));

const stepForward: Step = (text, index, skipsMarks, utf8) => {
  if (index === text.length) return [index, makeUChar(0)];
  if (!utf8) return [index + 1, makeUChar(text.charCodeAt(index))];
  const code = decodeChar(text, index);
  return [skipsMarks ? skipBaseChars(text, index, 1) : index + encodedLength(code), charValue(code)];
};

const stepBack: Step = (text, index, skipsMarks, utf8) => {
  if (index === 0) return [0, makeUChar(0)];
  if (!utf8) return [index - 1, makeUChar(text.charCodeAt(index - 1))];
  for (let end = index; ; ) {
    const start = previousCharIndex(text, end);
    const code = decodeChar(text.slice(start, end), 0);
    if (!skipsMarks || start === 0 || !isCombining(code)) return [start, charValue(code)];
    end = start;
  }
};

function stepper(name: string, step: Step, help: string) {
  return intrinsic({
    name,
    params: [param("text", StringType), param("offset", UIntType), optional("skip_combining", IntFlag)],
    returns: [UIntType, AnyValue],
    assumedCount: 2,
    help: `${help} Combining marks are passed over unless \`skip_combining\` is 0. An invalid byte gives its negative.`,
    run(text, offset, skipsMarks = true, interp) {
      if (offset > text.length) throw new SlangError(Errors.Index, "String index lies outside the string");
      return step(text, offset, skipsMarks, interp.utf8);
    },
  });
}

function measure(name: string, count: (text: string, interp: Interpreter) => number, help: string) {
  return intrinsic({
    name,
    params: [param("text", Texts)],
    returns: AnyValue,
    usage: `Integer_Type ${name} (String_Type text)`,
    help: `${help} An array gives an array.`,
    shortcuts: [shortcut([StringType], IntType, count)],
    run: (texts, interp) => mapToInts(texts, (text) => count(text, interp)),
  });
}

export const stringSlicesGroup: Group = {
  name: "string slices",
  members: () => [
    measure(
      "strlen",
      (text, interp) => charCountOf(text, false, interp),
      "The number of characters, leaving out combining marks.",
    ),
    measure(
      "strcharlen",
      (text, interp) => charCountOf(text, true, interp),
      "The number of characters, combining marks included.",
    ),
    measure("strbytelen", (text) => text.length, "The number of bytes."),
    intrinsic({
      name: "substr",
      params: [param("text", StringType), param("start", IntType), param("count", IntType)],
      returns: StringType,
      help: "Take `count` characters from `start` on (the first is 1). A negative count takes the rest.",
      run: substr,
    }),
    intrinsic({
      name: "substrbytes",
      params: [param("text", StringType), param("start", IntType), param("count", IntType)],
      returns: StringType,
      help: "Take `count` bytes from `start` on (the first is 1). A negative count takes the rest.",
      run: (text, start, count) => (start < 1 ? "" : text.slice(start - 1, count < 0 ? undefined : start - 1 + count)),
    }),
    intrinsic({
      name: "strsub",
      params: [param("text", StringType), param("position", IntType), param("char", UIntType)],
      returns: StringType,
      help: "A copy of the text with another character at `position` (the first is 1).",
      run: strsub,
    }),
    intrinsic({
      name: "strbytesub",
      params: [param("text", StringType), param("position", IntType), param("byte", UCharType)],
      returns: StringType,
      help: "A copy of the text with another byte at `position` (the first is 1).",
      run: strbytesub,
    }),
    intrinsic({
      name: "is_substr",
      params: [param("text", Texts), param("part", Texts)],
      returns: AnyValue,
      usage: "Integer_Type is_substr (String_Type text, String_Type part)",
      help: "The character position, from 1, where `part` first occurs in `text`; 0 if it does not. Either may be an array.",
      shortcuts: [shortcut([StringType, StringType], IntType, findText)],
      run: (texts, parts, interp) =>
        zipToInts(texts, parts, (text, part) => (text === null || part === null ? 0 : findText(text, part, interp))),
    }),
    stepper("strskipchar", stepForward, "Read the character at a byte offset: gives the next offset and its code."),
    stepper("strbskipchar", stepBack, "Read the character before a byte offset: gives its offset and its code."),
  ],
};
