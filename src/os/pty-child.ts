// A child process on a pseudo-terminal that can be read and waited for in synchronous code. node-pty makes the
// terminal, but the child is started here, because node-pty reports an exit only through the event loop.
import { closeSync, readSync, statSync, writeSync } from "node:fs";
import { constants } from "node:os";
import { getSystemErrorMap } from "node:util";
import type { Environment, Size } from "../terminal/device.js";
import { encodeUtf8 } from "../text/byte-string.js";
import { F_SETFD, FD_CLOEXEC, fcntl } from "./descriptors.js";
import { requireOptionalPeer } from "./optional-peer.js";
import { posixSpawn } from "./posix-spawn.js";
import { waitpid } from "./processes.js";
import { errnoOf, SystemError } from "./system-error.js";
import { assumeUtf8Input, setWindowSize } from "./termios.js";

/** As in `child_process`: an exit code, or the name of the signal that ended the program. */
export interface ExitStatus {
  readonly code: number | null;
  readonly signal: string | null;
}

export function exitStatus(code: number, signalNumber: number | undefined): ExitStatus {
  if (!signalNumber) return { code, signal: null };
  const name = Object.entries(constants.signals).find(([, number]) => number === signalNumber)?.[0];
  return { code: null, signal: name ?? String(signalNumber) };
}

export interface PtyOptions extends Size {
  readonly cwd?: string | undefined;
  readonly env: Environment;
}

interface NativePty {
  open(cols: number, rows: number): { master: number; slave: number; pty: string };
}

const READ_BYTES = 64 * 1024;
const WNOHANG = 1;
const STANDARD_SIGNALS = Array.from({ length: 31 }, (_, index) => index + 1);
const OUTPUTS_FOLLOW_INPUT = new Map([1, 2].map((fd) => [fd, 0]));

function spawnOn(terminalPath: string, argv: readonly string[], { cwd, env }: PtyOptions): number {
  const failure = (cause: string) => new Error(`Cannot run ${JSON.stringify(argv[0])}: ${cause}`);
  const variables = Object.entries(env).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`));
  if ([...argv, ...variables].some((text) => text.includes("\0"))) throw failure("an argument or variable holds a NUL");
  if (cwd !== undefined && !statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) {
    throw failure(`there is no folder ${JSON.stringify(cwd)}`);
  }
  try {
    return posixSpawn({
      program: encodeUtf8(argv[0]),
      argv: argv.map(encodeUtf8),
      environment: variables.map(encodeUtf8),
      folder: cwd && encodeUtf8(cwd),
      terminalPath,
      descriptors: OUTPUTS_FOLLOW_INPUT,
      defaultSignals: STANDARD_SIGNALS,
    });
  } catch (error) {
    const errno = errnoOf(error);
    throw failure(getSystemErrorMap().get(-errno)?.[1] ?? `error ${errno}`);
  }
}

/** How a child ended; undefined while it runs. Both parts are null if other code has collected it first. */
function collect(pid: number): ExitStatus | undefined {
  try {
    const { pid: found, status } = waitpid(pid, WNOHANG);
    return found === 0 ? undefined : exitStatus(status >> 8, status & 0x7f);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    return { code: null, signal: null };
  }
}

/** The result of a read or write, where 0 stands for having to wait. */
function withoutWaiting(transfer: () => number): number {
  try {
    return transfer();
  } catch (error) {
    if (["EAGAIN", "EINTR", "EIO"].includes((error as NodeJS.ErrnoException).code ?? "")) return 0;
    throw error;
  }
}

export class PtyChild {
  readonly pid: number;
  /** Our side of the terminal. It does not block. */
  readonly fd: number;
  /** While we hold the child's side open, the kernel keeps its last output for us instead of reporting a hang-up. */
  readonly #childSide: number;
  readonly #buffer = new Uint8Array(READ_BYTES);
  #status: ExitStatus | undefined;

  constructor(argv: readonly string[], options: PtyOptions) {
    const { native } = requireOptionalPeer<{ native: NativePty }>("node-pty", "Running a program in a pane");
    const { master, slave, pty } = native.open(options.cols, options.rows);
    this.fd = master;
    this.#childSide = slave;
    for (const fd of [master, slave]) fcntl(fd, F_SETFD, FD_CLOEXEC);
    assumeUtf8Input(slave);
    try {
      this.pid = spawnOn(pty, argv, options);
    } catch (error) {
      this.hangUp();
      throw error;
    }
  }

  /** Output that is ready, if any. The next read reuses the memory. */
  read(): Uint8Array {
    const count = withoutWaiting(() => readSync(this.fd, this.#buffer));
    return this.#buffer.subarray(0, count);
  }

  /** Returns how many of the bytes the terminal took. */
  write(bytes: Uint8Array): number {
    return withoutWaiting(() => writeSync(this.fd, bytes));
  }

  resize(size: Size): void {
    setWindowSize(this.fd, size);
  }

  status(): ExitStatus | undefined {
    this.#status ??= collect(this.pid);
    return this.#status;
  }

  kill(signal: string): void {
    if (!this.status()) process.kill(this.pid, signal);
  }

  /** Closes the terminal, which sends SIGHUP to a child that is still running. */
  hangUp(): void {
    closeSync(this.#childSide);
    closeSync(this.fd);
  }
}
