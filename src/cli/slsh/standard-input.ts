import { standardStreams } from "../../intrinsics/system.js";
import { loaderOf } from "../../lang/loading/loader.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { byteArrayOf } from "../../text/byte-string.js";

/** Runs each statement as soon as its line has come, so a script may read the lines that follow it as data. */
export function loadStandardInput(interp: Interpreter): void {
  const loader = loaderOf(interp);
  const { stdin } = standardStreams(interp);
  const readMore = () => stdin.readRawLine()?.replace(/\r?\n?$/, "\n");
  let start = stdin.readRawLine() ?? "";
  // UTF-16 cannot be cut into lines by its bytes.
  const isUtf16 = /^(?:\xff\xfe|\xfe\xff)|\0/.test(start);
  for (let line = isUtf16 && stdin.readRawLine(); line; line = stdin.readRawLine()) start += line;
  loader.loadString(loader.decodeSource(byteArrayOf(start)), { file: "<stdin>", readMore });
}
