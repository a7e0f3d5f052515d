// The lines of a text file, however it was saved: with a byte-order mark, in UTF-16 or Windows-1252, or with CR alone
// between its lines. An ordinary file is read no further than the line that is asked for.
import { isUtf8 } from "node:buffer";
import { Errors, SlangError } from "../lang/runtime/errors.js";
import { byteArrayOf, byteStringOf, encodeUtf8, isAscii } from "../text/byte-string.js";
import { latin1Character, sniffEncoding, toUtf8 } from "../text/encoding.js";
import type { InputFile } from "./files.js";

function fromWindows1252(line: string): string {
  if (isAscii(line) || isUtf8(Buffer.from(line, "latin1"))) return line;
  return encodeUtf8(line.replace(/[\x80-\xff]/g, (char) => latin1Character(char.charCodeAt(0))));
}

function readRest(file: InputFile): string {
  let bytes = "";
  for (let block = file.read(); block !== ""; block = file.read()) bytes += block;
  return bytes;
}

export class TextLines {
  /** Lines that have been read ahead, the next one last. */
  readonly #ahead: string[];

  /** With `repairsEncoding`, a line that is not UTF-8 is taken for Windows-1252, and converted. */
  constructor(
    readonly file: InputFile,
    readonly repairsEncoding: boolean,
  ) {
    let text = file.readLine() ?? "";
    const { encoding, markBytes } = sniffEncoding(byteArrayOf(text));
    if (encoding === "utf-8") text = text.slice(markBytes);
    else text = byteStringOf(toUtf8(byteArrayOf(text + readRest(file))));
    if (!text.includes("\n")) text = text.replaceAll("\r", "\n");
    this.#ahead = text.match(/[^\n]*\n|[^\n]+/g)?.reverse() ?? [];
  }

  /** The first line, until `next` has been called. */
  peek(): string | undefined {
    return this.#ahead.at(-1);
  }

  /** A line with its end; `undefined` when there are no more. */
  next(): string | undefined {
    const line = this.#ahead.pop() ?? this.file.readLine();
    if (line === undefined) return undefined;
    if (line.includes("\0")) throw new SlangError(Errors.Data, "The file holds a NUL byte, so it is not text");
    return this.repairsEncoding ? fromWindows1252(line) : line;
  }
}
