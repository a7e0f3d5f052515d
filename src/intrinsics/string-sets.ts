// The string functions that take a set of characters.
import { invalidParameter } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { type Group, intrinsic, optional, param, shortcut } from "../lang/runtime/intrinsic.js";
import { AnyValue } from "../lang/runtime/kinds.js";
import { IntType, StringType, UIntType } from "../lang/runtime/types.js";
import type { Value } from "../lang/runtime/values.js";
import { cutAtNul } from "../text/byte-string.js";
import { CompiledCache } from "./text/cache.js";
import { CharMap } from "./text/char-map.js";
import { type CharSet, charSetOf, literalSetOf, parseCharSet } from "./text/char-set.js";
import { charText, codeAt, invalidUtf8, lengthOfCode, validCodesOf } from "./text/chars.js";
import { mapTexts, StringArray, Texts } from "./text/vectorised.js";

const SET_HELP =
  "A set lists characters, ranges (a-z) and classes: \\a letters, \\b blanks, \\c controls, \\d digits, \\g visible, " +
  "\\l lower case, \\p printable, \\s white space, \\u upper case, \\w letters and digits, \\x hex digits, " +
  "\\, punctuation, \\7 ASCII, or names such as [:alpha:]. A leading ^ takes the complement; \\^ and \\\\ are literal.";

/** By old set, then by new set. */
const mapsSlot = ({ utf8 }: Interpreter) =>
  new CompiledCache((oldSet) => new CompiledCache((newSet) => new CharMap(oldSet, newSet, utf8)));
const byteSetsSlot = () => new CompiledCache((text) => parseCharSet(text, false));

function translator(oldSet: string, newSet: string, interp: Interpreter): (text: string) => string {
  if (newSet === "") {
    const set = charSetOf(oldSet, interp);
    return (text) => set.deleteFrom(text);
  }
  const map = interp.state(mapsSlot).get(oldSet).get(newSet);
  return (text) => map.apply(text);
}

function compressor(white: string, interp: Interpreter): (text: string) => string {
  if (white === "" && interp.utf8) throw invalidUtf8();
  const set = literalSetOf(white, interp);
  const separator = white.slice(0, lengthOfCode(codeAt(white, 0, interp.utf8), interp.utf8));
  if (separator.length === 1) return (text) => set.compress(set.trim(text), separator.charCodeAt(0));
  return (text) => set.split(set.trim(text)).join(separator);
}

/** Checks the text's type last, since S-Lang finds fault with a set first. */
function mapLast(map: (text: string) => string, texts: Value, interp: Interpreter) {
  return mapTexts(Texts.unbox(texts, interp), map);
}

function skipBytes(text: string, set: string, start = 0, end = text.length, interp: Interpreter): number {
  const first = start < 0 ? start + text.length : start;
  const last = end < 0 ? end + text.length : end;
  if (first < 0 || first > text.length || last > text.length || last < 0) {
    throw invalidParameter("offset parameter is too large for input string");
  }
  return interp.state(byteSetsSlot).get(set).skip(text.slice(0, last), first, true);
}

function quoteChars(text: string, listed: string, quoteCode: number, interp: Interpreter): string {
  const quote = charText(quoteCode | 0, interp.utf8);
  const set = literalSetOf(interp.utf8 || quoteCode <= 0xff ? listed + quote : listed, interp);
  let result = "";
  let copied = 0;
  for (let index = set.skip(text, 0, false); index < text.length; ) {
    result += text.slice(copied, index) + quote;
    copied = index;
    index = set.skip(text, index + lengthOfCode(codeAt(text, index, interp.utf8), interp.utf8), false);
  }
  return cutAtNul(result + text.slice(copied));
}

function uncomment(text: string, openers: string, closers: string, interp: Interpreter): string {
  const { utf8 } = interp;
  const openCodes = validCodesOf(openers, utf8);
  const closeCodes = validCodesOf(closers, utf8);
  if (openCodes.length !== closeCodes.length) throw invalidParameter("Comment delimiter length mismatch.");
  const set = literalSetOf(openers, interp);
  let result = "";
  for (let start = 0; ; ) {
    const opening = set.skip(text, start, false);
    result += text.slice(start, opening);
    if (opening === text.length) return result;
    const code = codeAt(text, opening, utf8);
    const closer = charText(closeCodes[openCodes.indexOf(code)], utf8);
    const closing = text.indexOf(closer, opening + lengthOfCode(code, utf8));
    if (closing < 0) return result;
    start = closing + closer.length;
  }
}

function setFunction(name: string, apply: (text: string, set: CharSet) => string, help: string) {
  return intrinsic({
    name,
    params: [param("text", AnyValue), optional("set", StringType)],
    returns: Texts,
    usage: `String_Type ${name} (String_Type text, [String_Type set])`,
    assumedCount: 1,
    help: `${help} The set is written as for \`strtrans\`, and is white space by default.`,
    shortcuts: [
      shortcut([StringType], StringType, (text, interp) => apply(text, charSetOf(undefined, interp))),
      shortcut([StringType, StringType], StringType, (text, set, interp) => apply(text, charSetOf(set, interp))),
    ],
    run(texts, setText, interp) {
      const set = charSetOf(setText, interp);
      return mapLast((text) => apply(text, set), texts, interp);
    },
  });
}

export const stringSetsGroup: Group = {
  name: "character sets",
  members: () => [
    setFunction("strtrim", (text, set) => set.trim(text), "Remove the characters of a set from both ends."),
    setFunction(
      "strtrim_beg",
      (text, set) => text.substring(set.skip(text, 0, true)),
      "Remove the characters of a set from the start.",
    ),
    setFunction(
      "strtrim_end",
      (text, set) => text.substring(0, set.skipBack(text, 0)),
      "Remove the characters of a set from the end.",
    ),
    setFunction(
      "str_delete_chars",
      (text, set) => set.deleteFrom(text),
      "Remove the characters of a set wherever they are.",
    ),
    intrinsic({
      name: "strtok",
      params: [param("text", StringType), optional("set", StringType)],
      returns: StringArray,
      assumedCount: 1,
      help: "The words between runs of the characters of a set, written as for `strtrans`; white space by default.",
      run: (text, set, interp) => charSetOf(set, interp).split(text),
    }),
    intrinsic({
      name: "strtrans",
      params: [param("text", AnyValue), param("old_set", StringType), param("new_set", StringType)],
      returns: Texts,
      usage: "String_Type strtrans (String_Type text, String_Type old_set, String_Type new_set)",
      help:
        "Replace each item of the old set with the matching item of the new one, whose last item serves for the rest. " +
        `An empty new set deletes; \\u or \\l in it changes case. ${SET_HELP}`,
      shortcuts: [
        shortcut([StringType, StringType, StringType], StringType, (text, oldSet, newSet, interp) =>
          translator(oldSet, newSet, interp)(text),
        ),
      ],
      run: (texts, oldSet, newSet, interp) => mapLast(translator(oldSet, newSet, interp), texts, interp),
    }),
    intrinsic({
      name: "strcompress",
      params: [param("text", AnyValue), param("white", StringType)],
      returns: Texts,
      usage: "String_Type strcompress (String_Type text, String_Type white)",
      help: "Trim the characters of `white` from both ends, and turn each other run of them into its first one.",
      shortcuts: [
        shortcut([StringType, StringType], StringType, (text, white, interp) => compressor(white, interp)(text)),
      ],
      run: (texts, white, interp) => mapLast(compressor(white, interp), texts, interp),
    }),
    intrinsic({
      name: "strskipbytes",
      params: [
        param("text", StringType),
        param("set", StringType),
        optional("start", IntType),
        optional("end", IntType),
      ],
      returns: IntType,
      assumedCount: 2,
      help: "From byte offset `start` (0 by default) and up to `end`, skip the bytes of a set. Gives the offset reached.",
      run: skipBytes,
    }),
    intrinsic({
      name: "str_quote_string",
      params: [param("text", StringType), param("chars", StringType), param("quote", UIntType)],
      returns: StringType,
      help: "Put the `quote` character before each of `chars` in the text, and before itself.",
      run: quoteChars,
    }),
    intrinsic({
      name: "str_uncomment_string",
      params: [param("text", StringType), param("openers", StringType), param("closers", StringType)],
      returns: StringType,
      help: "Remove comments, each from a character of `openers` to the one at the same place in `closers`.",
      run: uncomment,
    }),
  ],
};
