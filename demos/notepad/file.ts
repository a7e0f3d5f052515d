// A text file that is saved with the encoding and the line ends that it came with.
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { decodeText } from "slang-tui";

type Encode = (text: string) => Buffer;

const utf8: Encode = (text) => Buffer.from(text);
const utf16le: Encode = (text) => Buffer.from(text, "utf16le");
const utf16be: Encode = (text) => utf16le(text).swap16();
const withMark =
  (encode: Encode): Encode =>
  (text) =>
    encode(`\ufeff${text}`);

const WINDOWS_1252 = Array.from({ length: 256 }, (_, byte) => decodeText(Uint8Array.of(byte)));

/** A text that has outgrown the code page becomes UTF-8, so that nothing is lost. */
function windows1252(text: string): Buffer {
  const bytes = Array.from(text, (character) => WINDOWS_1252.indexOf(character));
  return bytes.includes(-1) ? utf8(text) : Buffer.from(bytes);
}

const ENCODINGS = [utf8, utf16le, utf16be].flatMap((encode) => [encode, withMark(encode)]).concat(windows1252);

export function openTextFile(path: string): { text: string; save(text: string): void } {
  if (existsSync(path) && !statSync(path).isFile()) throw new Error("it is not a regular file");
  const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
  const decoded = decodeText(bytes);
  if (decoded.includes("\0")) throw new Error("it holds a NUL, so it is not text");
  const encode = ENCODINGS.find((candidate) => candidate(decoded).equals(bytes));
  if (!encode) throw new Error("it is damaged, or in an encoding that could not be saved again");
  const lineEnd = /\r?\n/.exec(decoded)?.[0] ?? (decoded.includes("\r") ? "\r" : "\n");
  return {
    text: decoded.replaceAll(lineEnd, "\n"),
    save: (text) => writeFileSync(path, encode(text.replaceAll("\n", lineEnd))),
  };
}
