import { createRequire } from "node:module";
import { errno } from "./libc.js";

/** Linux's numbers for the failures that we tell apart or report ourselves. */
export const Errno = {
  ENOENT: 2,
  EINTR: 4,
  EIO: 5,
  EBADF: 9,
  EAGAIN: 11,
  EINVAL: 22,
  ESPIPE: 29,
  EPIPE: 32,
} as const;

/** A failed system call. It does not extend `Error`, because failures are routine and a stack trace is costly. */
export class SystemError {
  constructor(readonly errno: number) {}
}

/** The errno of a SystemError, of an error of Node's, or of any with a `code` such as "ENOSPC". Throws others on. */
export function errnoOf(thrown: unknown): number {
  if (thrown instanceof SystemError) return thrown.errno;
  if (!(thrown instanceof Error)) throw thrown;
  const { errno: negated, code = "" } = thrown as NodeJS.ErrnoException;
  if (typeof negated === "number") return Math.abs(negated);
  const { constants } = createRequire(import.meta.url)("node:os") as typeof import("node:os");
  if (Object.hasOwn(constants.errno, code)) return constants.errno[code as keyof typeof constants.errno];
  throw thrown;
}

/** Passes on the result of a native call, or throws its errno if that is -1. */
export function checked<Result extends number | bigint>(result: Result): Result {
  if (result === -1) throw new SystemError(errno());
  return result;
}
