// Single characters: their codes, classes and case.
import { intArray, toArray } from "../lang/runtime/arrays/array.js";
import { allocateInts } from "../lang/runtime/arrays/storage.js";
import { castArray } from "../lang/runtime/casts.js";
import type { Kind } from "../lang/runtime/data-type.js";
import { invalidParameter } from "../lang/runtime/errors.js";
import type { Interpreter, StateSlot } from "../lang/runtime/interpreter.js";
import { type Group, intrinsic, param, shortcut } from "../lang/runtime/intrinsic.js";
import { AnyValue, CharFlag } from "../lang/runtime/kinds.js";
import { CharType, IntType, StringType, UCharType, UIntType } from "../lang/runtime/types.js";
import type { Value } from "../lang/runtime/values.js";
import { cutAtNul, encodeChar, encodedLength } from "../text/byte-string.js";
import { forgetPatterns } from "./regexp.js";
import { CharClass, isInClass } from "./text/char-classes.js";
import { charText, codeAt, countChars, countOccurrences, decodeLoadedChar } from "./text/chars.js";
import { byteCasesSlot, type CaseConverter, lowerCaseSlot, upperCaseSlot } from "./text/letter-case.js";
import { loadText, putChar, SCRATCH_BYTES, scratch, takeText } from "./text/scratch.js";
import { mapTexts, Texts } from "./text/vectorised.js";

const CLASS_DESCRIPTIONS = {
  alnum: "a letter or a digit",
  alpha: "a letter",
  ascii: "in ASCII",
  blank: "a space or a tab",
  cntrl: "a control character",
  digit: "one of 0 to 9",
  graph: "printable and not white space",
  lower: "a lower-case letter",
  print: "printable",
  punct: "visible, but neither a letter nor a digit",
  space: "white space",
  upper: "an upper-case letter",
  xdigit: "a hexadecimal digit",
} as const;

/** A character's code, or a string's first character. An empty string and an invalid byte count as NUL. */
const CharOrText: Kind<number> = {
  name: "Integer_Type or String_Type",
  unbox(value, { utf8 }) {
    if (typeof value !== "string") return UIntType.unbox(value);
    return value === "" ? 0 : Math.max(codeAt(value, 0, utf8), 0);
  },
  box: (code) => code,
};

function classTest(name: keyof typeof CLASS_DESCRIPTIONS) {
  const charClass = CharClass[name];
  return intrinsic({
    name: `is${name}`,
    params: [param("char", CharOrText)],
    returns: CharFlag,
    help: `Whether a character, or the first of a string, is ${CLASS_DESCRIPTIONS[name]}.`,
    shortcuts: [UCharType, IntType, UIntType, CharType].map((type) =>
      shortcut([type], CharFlag, (code, { utf8 }) => isInClass(code >>> 0, charClass, utf8)),
    ),
    run: (code, { utf8 }) => isInClass(code, charClass, utf8),
  });
}

function caseFunctions(textName: string, charName: string, slot: StateSlot<CaseConverter>, caseName: string) {
  return [
    intrinsic({
      name: textName,
      params: [param("text", Texts)],
      returns: Texts,
      help: `The text in ${caseName} case.`,
      shortcuts: [shortcut([StringType], StringType, (text, interp) => interp.state(slot).convert(text))],
      run: (texts, interp) => mapTexts(texts, (text) => interp.state(slot).convert(text)),
    }),
    intrinsic({
      name: charName,
      params: [param("char", IntType)],
      returns: IntType,
      help: `The code of a character in ${caseName} case.`,
      run: (code, interp) => interp.state(slot).convertCode(code),
    }),
  ];
}

function charOf(code: number, { utf8 }: Interpreter): string {
  if (code > 0x7f && utf8) return encodeChar(code);
  const byte = Math.abs(code) & 0xff;
  return byte === 0 ? "" : String.fromCharCode(byte);
}

function countChar(text: string, code: number, { utf8 }: Interpreter): number {
  if (!utf8 && code > 0xff) throw invalidParameter("Character is invalid in non-UTF-8 mode");
  // Outside UTF-8 mode, S-Lang never finds a byte above 127.
  return !utf8 && code > 0x7f ? 0 : countOccurrences(text, charText(code | 0, utf8));
}

function codesOfText(text: string): Value {
  const bytes = loadText(text);
  const codes = allocateInts(countChars(text, true));
  for (let i = 0, index = 0; i < codes.length; i++) {
    const code = bytes[index] < 0x80 ? bytes[index] : decodeLoadedChar(bytes, text, index);
    codes[i] = code;
    index += encodedLength(code);
  }
  return intArray(codes);
}

function textOfCodes(value: Value): string {
  const array = toArray(value);
  const codes = (array.elementType === IntType ? array : castArray(array, IntType, true)).data as Int32Array;
  let text = "";
  let at = 0;
  for (let i = 0; i < codes.length; i++) {
    if (codes[i] >= 0x80) at = putChar(at, codes[i]);
    else scratch[at++] = Math.abs(codes[i]);
    if (at < SCRATCH_BYTES / 2) continue;
    text += takeText(at);
    at = 0;
  }
  return cutAtNul(text + takeText(at));
}

function makePrintable(text: string): string {
  const escaped = text.replace(/[\0-\x1f\x7f-\x9f"\\]/g, (char) => {
    if (char === '"' || char === "\\") return `\\${char}`;
    return char === "\n" ? "\\n" : `\\x${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  });
  return `"${escaped}"`;
}

export const charactersGroup: Group = {
  name: "characters",
  members: () => [
    ...(Object.keys(CLASS_DESCRIPTIONS) as (keyof typeof CLASS_DESCRIPTIONS)[]).map(classTest),
    ...caseFunctions("strup", "toupper", upperCaseSlot, "upper"),
    ...caseFunctions("strlow", "tolower", lowerCaseSlot, "lower"),
    intrinsic({
      name: "define_case",
      params: [param("upper", IntType), param("lower", IntType)],
      help: "Make two bytes each other's upper and lower case. In UTF-8 mode only regular expressions take notice.",
      run(upper, lower, interp) {
        interp.state(byteCasesSlot).define(upper & 0xff, lower & 0xff);
        forgetPatterns(interp);
        for (const slot of [upperCaseSlot, lowerCaseSlot]) interp.state(slot).translator.forget();
      },
    }),
    intrinsic({
      name: "char",
      params: [param("code", IntType)],
      returns: StringType,
      help: "The string of one character. A negative code gives the single byte `-code`.",
      run: charOf,
    }),
    intrinsic({
      name: "string_to_wchars",
      params: [param("text", StringType)],
      returns: AnyValue,
      usage: "Integer_Type[] string_to_wchars (String_Type text)",
      help: "The character codes of UTF-8 text. An invalid byte gives its negative.",
      run: codesOfText,
    }),
    intrinsic({
      name: "wchars_to_string",
      params: [param("codes", AnyValue)],
      returns: StringType,
      usage: "String_Type wchars_to_string (Integer_Type[] codes)",
      help: "The UTF-8 text of character codes. A negative code gives the single byte `-code`.",
      run: textOfCodes,
    }),
    ...["count_char_occurrences", "count_char_occurances"].map((name) =>
      intrinsic({
        name,
        params: [param("text", StringType), param("char", UIntType)],
        returns: UIntType,
        help: "How often a character occurs in the text.",
        run: countChar,
      }),
    ),
    intrinsic({
      name: "make_printable_string",
      params: [param("text", StringType)],
      returns: StringType,
      help: "The text as an S-Lang string literal, in double quotes and with escapes.",
      run: makePrintable,
    }),
  ],
};
