import { writeSync } from "node:fs";
import { nativeFunction } from "./libc.js";
import { POLLOUT } from "./signals.js";
import { excludingWatchdog } from "./watchdog.js";

const poll = nativeFunction<(entry: Int32Array, count: number, timeoutMs: number) => number>(
  "int poll(void *, unsigned long, int)",
);

/** Whether a write would not block, waiting for that up to `timeoutMs`, or without end for -1. */
export function canWrite(fd: number, timeoutMs: number): boolean {
  return poll(Int32Array.of(fd, POLLOUT), 1, timeoutMs) > 0;
}

/**
 * Writes all of `bytes` before it returns, sleeping while a non-blocking descriptor is full. No signal handler runs
 * meanwhile, so nothing lands in the middle of an escape sequence. Returns false if the other end has gone.
 */
export function writeFully(fd: number, bytes: Uint8Array): boolean {
  return excludingWatchdog(() => {
    for (let written = 0; written < bytes.length; ) {
      try {
        written += writeSync(fd, bytes, written);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === "EIO" || code === "EPIPE") return false;
        if (code !== "EAGAIN" && code !== "EINTR") throw error;
        canWrite(fd, -1);
      }
    }
    return true;
  });
}
