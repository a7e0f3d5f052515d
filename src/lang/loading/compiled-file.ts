// The .slc format. Version 1 is a header line, "slang-tui slc 1 LENGTH CHECKSUM", and then the script: checked for
// syntax, with its directives resolved and its line numbers kept. Holding neither bytecode nor JavaScript, the file
// outlives changes to the compiler, and can do nothing that a script could not.
import { byteArrayOf, bytesOfText } from "../../text/byte-string.js";
import { Errors, SlangError } from "../runtime/errors.js";

const MAGIC = "slang-tui slc";
const VERSION = 1;
const REFERENCE_MAGIC = ".#";

/** FNV-1a. */
function checksumOf(body: Uint8Array): string {
  const { imul } = Math;
  let hash = 0x811c9dc5 | 0;
  for (let index = 0, { length } = body; index < length; index++) hash = imul(hash ^ body[index], 0x01000193);
  return (hash >>> 0).toString(16);
}

const headerFor = (body: Uint8Array) => `${MAGIC} ${VERSION} ${body.length} ${checksumOf(body)}\n`;

/** `hidden` are the stretches of the source to leave out. The source and the result are byte strings. @lazy */
export function compiledFile(source: string, hidden: readonly (readonly [start: number, end: number])[]): string {
  let body = "";
  let position = 0;
  for (const [start, end] of hidden) {
    body += source.slice(position, start) + source.slice(start, end).replace(/[^\n]+/g, "");
    position = end;
  }
  body += source.slice(position);
  return headerFor(byteArrayOf(body)) + body;
}

function faultOf(contents: string): string {
  if (contents.startsWith(REFERENCE_MAGIC)) return "was compiled by the C library, whose format is not supported";
  if (!contents.startsWith(`${MAGIC} `)) return "is not a compiled script";
  const version = Number.parseInt(contents.slice(MAGIC.length), 10);
  return version > VERSION ? `is in format version ${version}, from a newer slang-tui` : "is damaged";
}

/** @lazy */
export function sourceOfCompiled(bytes: Uint8Array, path: string): string {
  const contents = bytesOfText(bytes);
  const start = contents.indexOf("\n") + 1;
  if (contents.startsWith(headerFor(bytes.subarray(start)))) return contents.slice(start);
  throw new SlangError(Errors.Read, `${path} ${faultOf(contents)}. Remove it, or run byte_compile_file on its source.`);
}
