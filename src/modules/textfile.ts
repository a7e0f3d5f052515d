// What the library's S-Lang files need in order to read text as people really save it.
import { ArrayType, arrayOf } from "../lang/runtime/arrays/array.js";
import { type Group, intrinsic, param } from "../lang/runtime/intrinsic.js";
import { BStringType, StringType } from "../lang/runtime/types.js";
import { byteArrayOf, byteStringOf, cutAtNul, encodeUtf8, isAscii } from "../text/byte-string.js";
import { decodeText, toUtf8, withUnixLineEnds } from "../text/encoding.js";

/** Outside UTF-8 mode, Latin-1 is as good an encoding as any, and stays. */
function decode(bytes: string, utf8: boolean): string {
  if (isAscii(bytes) && !bytes.includes("\0")) return bytes;
  return utf8 ? encodeUtf8(decodeText(byteArrayOf(bytes))) : byteStringOf(toUtf8(byteArrayOf(bytes)));
}

function linesOf(text: string): string[] {
  const lines: string[] = [];
  for (let start = 0; start < text.length; ) {
    const end = text.indexOf("\n", start) + 1 || text.length;
    lines.push(cutAtNul(text.slice(start, end)));
    start = end;
  }
  return lines;
}

export const textfileModule: Group = {
  name: "textfile",
  members: () => [
    intrinsic({
      name: "textfile_lines",
      params: [param("bytes", BStringType)],
      returns: ArrayType,
      help:
        "The lines in the bytes of a text file, each with its newline, whether it was saved with a byte-order mark, " +
        "as UTF-16 or Latin-1, or with CR LF.",
      run: (bytes, interp) => arrayOf(StringType, linesOf(withUnixLineEnds(decode(bytes, interp.utf8)))),
    }),
  ],
};
