// The gate to native code. koffi takes milliseconds to load, so nothing is loaded or bound until
// a function is first called.
import { createRequire } from "node:module";
import type * as Koffi from "koffi";

/** An address in native memory. */
export type Pointer = bigint;

let foundPath: string | undefined;
let loadedKoffi: typeof Koffi | undefined;
let processSymbols: Koffi.LibraryHandle | undefined;

/** The package's own search for its native part takes three times as long as loading that. */
function findKoffi(): string {
  const load = createRequire(import.meta.url);
  try {
    const path = load.resolve(`@koromix/koffi-linux-${process.arch}/linux_${process.arch}/koffi.node`);
    if ((load(path) as typeof Koffi).version.startsWith("3.")) return path;
  } catch {
    // It is installed elsewhere, or the system is another.
  }
  return load.resolve("koffi");
}

/** The file to require, also in another thread, to get koffi. */
export function koffiPath(): string {
  foundPath ??= findKoffi();
  return foundPath;
}

/** The koffi module, for structs, callbacks and reading native memory. */
export function koffi(): typeof Koffi {
  loadedKoffi ??= createRequire(import.meta.url)(koffiPath()) as typeof Koffi;
  return loadedKoffi;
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

/** Unlike `process.pid`, it is right in the child of any fork. */
export const getpid = nativeFunction<() => number>("int getpid()");

export const madvise = nativeFunction<(start: bigint, length: bigint, advice: number) => number>(
  "int madvise(uintptr_t, size_t, int)",
);
