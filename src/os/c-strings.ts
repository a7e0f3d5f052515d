// Byte strings to and from C. koffi's own strings are UTF-8, which would mangle other bytes.
import { nativeFunction, type Pointer } from "./libc.js";

const strdup = nativeFunction<(text: Uint8Array) => Pointer>("void *strdup(void *)");
const free = nativeFunction<(memory: Pointer) => void>("void free(void *)");
const strlen = nativeFunction<(text: Pointer) => number>("size_t strlen(void *)");
const memcpy = nativeFunction<(to: Uint8Array | Pointer, from: Uint8Array | Pointer, size: number) => Pointer>(
  "void *memcpy(void *, void *, size_t)",
);

export function cString(bytes: string): Buffer {
  return Buffer.from(`${bytes}\0`, "latin1");
}

/** The text up to the first NUL of a buffer that C has filled. */
export function textIn(buffer: Buffer): string {
  return buffer.toString("latin1", 0, buffer.indexOf(0));
}

export function bytesAt(address: Pointer, size: number): Buffer {
  const copy = Buffer.alloc(size);
  memcpy(copy, address, size);
  return copy;
}

export function storeBytes(address: Pointer, bytes: Uint8Array): void {
  memcpy(address, bytes, bytes.length);
}

export function textAt(address: Pointer): string {
  return bytesAt(address, strlen(address)).toString("latin1");
}

/** Lends `use` a list of strings that ends in NULL, such as an argv. */
export function withCStrings<Result>(texts: readonly string[], use: (list: BigUint64Array) => Result): Result {
  const copies = texts.map((text) => strdup(cString(text)));
  try {
    return use(BigUint64Array.from([...copies, 0n]));
  } finally {
    for (const copy of copies) free(copy);
  }
}
