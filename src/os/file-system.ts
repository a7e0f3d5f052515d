import { isAscii } from "../text/byte-string.js";

/** A byte string as `node:fs` takes a path. It need not be valid UTF-8. */
export function toPath(bytes: string): string | Buffer {
  return isAscii(bytes) ? bytes : Buffer.from(bytes, "latin1");
}
