// The gate to native code. koffi takes about as long to load as a short script takes to run, so nothing is loaded
// or bound until a function is first called.
import { createRequire } from "node:module";
import type * as Koffi from "koffi";

/** An address in native memory. */
export type Pointer = bigint;

let loadedKoffi: typeof Koffi | undefined;
let processSymbols: Koffi.LibraryHandle | undefined;

/** The koffi module, for structs, callbacks and reading native memory. */
export function koffi(): typeof Koffi {
  loadedKoffi ??= createRequire(import.meta.url)("koffi") as typeof Koffi;
  return loadedKoffi;
}

/** The file that another thread must require to get koffi. */
export function koffiPath(): string {
  return createRequire(import.meta.url).resolve("koffi");
}

/**
 * Declares a function of libc or libuv by its C prototype. Pass a typed array for a pointer to memory.
 *
 *     const close = nativeFunction<(fd: number) => number>("int close(int fd)");
 */
export function nativeFunction<Signature extends (...args: never[]) => unknown>(prototype: string): Signature {
  let bound: ((...args: unknown[]) => unknown) | undefined;
  const call = (...args: unknown[]) => {
    processSymbols ??= koffi().load(null);
    bound ??= processSymbols.func(prototype);
    return bound(...args);
  };
  return call as unknown as Signature;
}

/** C's errno, as the last native call left it. */
export function errno(): number {
  return koffi().errno();
}

export function setErrno(value: number): void {
  koffi().errno(value);
}

export const madvise = nativeFunction<(start: bigint, length: bigint, advice: number) => number>(
  "int madvise(uintptr_t, size_t, int)",
);
