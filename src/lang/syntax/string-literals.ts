import { decodeChar, encodeChar, encodedLength } from "../../text/byte-string.js";
import type { Position, StringLiteral } from "./ast.js";
import { ParseError } from "./parse-error.js";

const ESCAPE = /\\(?:[xu]\{[^}]*\}?|u[\da-fA-F]{0,4}|x[\da-fA-F]{0,2}|d\d{0,3}|[0-7]{1,3}|[\s\S]|$)/g;
const LETTER_ESCAPES = new Map(
  Object.entries({ a: "\x07", b: "\b", e: "\x1b", E: "\x1b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", "\n": "" }),
);
const LARGEST_CODE = 0x7fff_ffff;

function malformed(sequence: string, position: Position): ParseError {
  return new ParseError(`Malformed escape sequence: found '${sequence}'`, position);
}

/** The bytes that one escape sequence stands for. */
function decodeEscape(sequence: string, utf8: boolean, position: Position): string {
  const letter = sequence[1];
  if (letter === undefined || letter === "8" || letter === "9") throw malformed(sequence, position);
  if (letter >= "0" && letter <= "7") return String.fromCharCode(Number.parseInt(sequence.slice(1), 8) & 0xff);
  if (letter !== "x" && letter !== "u" && letter !== "d") return LETTER_ESCAPES.get(letter) ?? letter;

  const isBraced = sequence[2] === "{";
  if (isBraced ? !/^..\{[\da-fA-F]+\}$/.test(sequence) : sequence.length === 2) throw malformed(sequence, position);
  const code = Number.parseInt(sequence.slice(isBraced ? 3 : 2), letter === "d" ? 10 : 16);
  const isCharacter = isBraced || letter === "u";
  if (code > (isCharacter ? LARGEST_CODE : 0xff)) {
    throw new ParseError(`Escape sequence is out of range: found '${sequence}'`, position);
  }
  // Outside UTF-8 mode `\x{E9}` is one byte, though `\x{0E9}` and `\u{E9}` are still two.
  const isByte = !isCharacter || (!utf8 && letter === "x" && sequence.length <= "\\x{E9}".length);
  return isByte ? String.fromCharCode(code) : encodeChar(code);
}

export function decodeEscapes(text: string, utf8: boolean, position: Position): string {
  return text.includes("\\") ? text.replace(ESCAPE, (sequence) => decodeEscape(sequence, utf8, position)) : text;
}

/** `text` stood between the quotes, and `suffix` is the run of R, Q, B and $ after them. */
export function stringLiteral(
  text: string,
  isBackquoted: boolean,
  suffix: string,
  utf8: boolean,
  position: Position,
): StringLiteral {
  let isRaw = isBackquoted;
  if (suffix !== "") {
    if (suffix.includes("R") && suffix.includes("Q")) {
      throw new ParseError("Conflicting suffix for string literal: found '??'", position);
    }
    isRaw = suffix.includes("R") || (isBackquoted && !suffix.includes("Q"));
  }
  let value = isBackquoted ? text.replaceAll("``", "`") : text;
  if (!isRaw) value = decodeEscapes(value, utf8, position);
  else if (!isBackquoted) value = value.replaceAll("\\\n", "");

  let type: StringLiteral["type"] = value.includes("\0") || suffix.includes("B") ? "binary" : "plain";
  if (suffix.includes("$")) {
    if (type === "binary") {
      throw new ParseError("A binary string is not permitted to have the $ suffix: found '??'", position);
    }
    type = "dollar";
  }
  return { kind: "string", line: position.line, column: position.column, type, value };
}

/** The code of the one byte or UTF-8 character that `text`, which stood between single quotes, spells. */
export function characterCode(text: string, position: Position): number {
  const bytes = decodeEscapes(text, true, position);
  if (bytes.length === 1) return bytes.charCodeAt(0);
  const code = bytes === "" ? -1 : decodeChar(bytes, 0);
  if (code < 0 || encodedLength(code) !== bytes.length)
    throw new ParseError("Single char expected: found '??'", position);
  return code;
}
