// A child process on a pseudo-terminal that can be read and waited for in synchronous code. node-pty makes the
// terminal, but the child is started here, because node-pty reports an exit only through the event loop.
import { closeSync, readSync, statSync, writeSync } from "node:fs";
import { constants } from "node:os";
import { getSystemErrorMap } from "node:util";
import type { Environment, Size } from "../terminal/device.js";
import { nativeFunction } from "./libc.js";
import { requireOptionalPeer } from "./optional-peer.js";
import { assumeUtf8Input } from "./termios.js";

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
const [O_RDWR, FIOCLEX, TIOCSWINSZ, WNOHANG] = [2, 0x5451, 0x5414, 1];
const [SPAWN_SETSIGDEF, SPAWN_SETSIGMASK, SPAWN_SETSID] = [0x04, 0x08, 0x80];
/** More than any of libc's opaque structures below needs. */
const OPAQUE_BYTES = 512;

const call = (prototype: string) => nativeFunction<(...args: unknown[]) => number>(`int ${prototype}`);
const ioctl = call("ioctl(int, unsigned long, void *)");
const waitpid = call("waitpid(int, void *, int)");
const spawn = call("posix_spawnp(void *, str, void *, void *, str *, str *)");
const setFlags = call("posix_spawnattr_setflags(void *, short)");
const setDefaultSignals = call("posix_spawnattr_setsigdefault(void *, void *)");
const addOpen = call("posix_spawn_file_actions_addopen(void *, int, str, int, int)");
const addDup = call("posix_spawn_file_actions_adddup2(void *, int, int)");
const addChdir = call("posix_spawn_file_actions_addchdir_np(void *, str)");
const destroyActions = call("posix_spawn_file_actions_destroy(void *)");

/** The child leads a session of its own, so the terminal that it opens first becomes its controlling one. */
function spawnOn(ttyPath: string, argv: readonly string[], { cwd, env }: PtyOptions): number {
  const failure = (cause: string) => new Error(`Cannot run ${JSON.stringify(argv[0])}: ${cause}`);
  const variables = Object.entries(env).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`));
  if ([...argv, ...variables].some((text) => text.includes("\0"))) throw failure("an argument or variable holds a NUL");
  if (cwd !== undefined && !statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) {
    throw failure(`there is no folder ${JSON.stringify(cwd)}`);
  }
  const [attributes, actions] = [new Uint8Array(OPAQUE_BYTES), new Uint8Array(OPAQUE_BYTES)];
  setFlags(attributes, SPAWN_SETSID | SPAWN_SETSIGDEF | SPAWN_SETSIGMASK);
  setDefaultSignals(attributes, new Uint8Array(OPAQUE_BYTES).fill(0xff));
  addOpen(actions, 0, ttyPath, O_RDWR, 0);
  addDup(actions, 0, 1);
  addDup(actions, 0, 2);
  if (cwd !== undefined) addChdir(actions, cwd);
  const pid = new Int32Array(1);
  const error = spawn(pid, argv[0], actions, attributes, [...argv, null], [...variables, null]);
  destroyActions(actions);
  if (error) throw failure(getSystemErrorMap().get(-error)?.[1] ?? `error ${error}`);
  return pid[0];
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
    for (const fd of [master, slave]) ioctl(fd, FIOCLEX, null);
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
    return this.#buffer.subarray(
      0,
      withoutWaiting(() => readSync(this.fd, this.#buffer)),
    );
  }

  /** Returns how many of the bytes the terminal took. */
  write(bytes: Uint8Array): number {
    return withoutWaiting(() => writeSync(this.fd, bytes));
  }

  resize({ rows, cols }: Size): void {
    ioctl(this.fd, TIOCSWINSZ, Uint16Array.of(rows, cols, 0, 0));
  }

  /** How the child ended; undefined while it runs. Both parts are null if other code has collected it first. */
  status(): ExitStatus | undefined {
    if (this.#status) return this.#status;
    const word = new Int32Array(1);
    const found = waitpid(this.pid, word, WNOHANG);
    if (found !== 0) this.#status = found < 0 ? { code: null, signal: null } : exitStatus(word[0] >> 8, word[0] & 0x7f);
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
