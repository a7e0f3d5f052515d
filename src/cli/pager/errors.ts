import { getSystemErrorMap } from "node:util";
import { writeFully } from "../../os/terminal-output.js";
import { showControls } from "../../text/controls.js";

export class UsageError extends Error {}

/** The system's own words where there are any, such as "no such file or directory". */
export function reasonOf(error: unknown): string {
  const { errno = 0, message = String(error) } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

export function failureOf(name: string, error: unknown): Error {
  return new Error(`${name}: ${reasonOf(error)}`);
}

/** Prints one line, and makes the exit status say that something went wrong. */
export function complain(error: unknown): void {
  writeFully(2, Buffer.from(`slpager: ${showControls(reasonOf(error))}\n`));
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
