import { fstatSync } from "node:fs";
import { createRequire } from "node:module";

// Linux's major device numbers.
const MEMORY_DEVICES = 1;
const PSEUDO_TERMINALS = 136;

/** Throws if `fd` is not open. `node:tty` is slow to load, so it is asked only about an unusual device. */
export function isTerminal(fd: number): boolean {
  const status = fstatSync(fd);
  const major = (status.rdev >> 8) & 0xfff;
  if (!status.isCharacterDevice() || major === MEMORY_DEVICES) return false;
  return (
    major === PSEUDO_TERMINALS || (createRequire(import.meta.url)("node:tty") as typeof import("node:tty")).isatty(fd)
  );
}

/** As in `node:tty`: false for a descriptor that is not open. */
export function isatty(fd: number): boolean {
  try {
    return isTerminal(fd);
  } catch {
    return false;
  }
}
