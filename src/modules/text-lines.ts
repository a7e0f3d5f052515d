// The lines of a text file, however it was saved: with a byte-order mark, in UTF-16 or Windows-1252, or with CR alone
// between its lines. An ordinary file is read no further than the line that is asked for.
import { isUtf8 } from "node:buffer";
import { Errors, SlangError } from "../lang/runtime/errors.js";
import { byteArrayOf, byteStringOf, encodeUtf8, isAscii } from "../text/byte-string.js";
import { latin1Character, sniffEncoding, toUtf8 } from "../text/encoding.js";
import type { InputFile } from "./files.js";

/** Western text has its accented letters apart. A run of high bytes, or a piece of UTF-8, means another encoding. */
const NOT_WESTERN = /[\x80-\xff]{4}|[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\xbf]{2}/;

function fromWindows1252(line: string): string {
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

  /** With `convertsWestern`, lines that are not UTF-8 are taken for Windows-1252, until one shows otherwise. */
  constructor(
    readonly file: InputFile,
    private convertsWestern: boolean,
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
    if (!this.convertsWestern || isAscii(line) || isUtf8(Buffer.from(line, "latin1"))) return line;
    this.convertsWestern = !NOT_WESTERN.test(line);
    return this.convertsWestern ? fromWindows1252(line) : line;
  }
}
