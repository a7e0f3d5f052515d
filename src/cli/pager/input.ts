// What slpager is asked to show: a file, which is read where it lies, or a stream, which is kept as it comes.
import { accessSync, constants, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import type { Readable } from "node:stream";
import { isatty } from "../../os/is-terminal.js";
import type { PagerSource } from "../../widgets/index.js";
import { failureOf } from "./errors.js";
import { StreamSource } from "./stream-source.js";

export const STANDARD_INPUT = "-";

class FileSource implements PagerSource {
  readonly #fd: number;
  readonly #name: string;

  constructor(fd: number, name: string) {
    this.#fd = fd;
    this.#name = name;
  }

  get size(): number {
    return fstatSync(this.#fd).size;
  }

  /** If the file has just been cut short, the rest is zeros until the pager sees its new size. */
  read(into: Uint8Array, position: number): void {
    try {
      into.fill(0, readSync(this.#fd, into, 0, into.length, position));
    } catch (error) {
      throw failureOf(this.#name, error);
    }
  }
}

/** The files of /proc and /sys look regular, but their sizes say nothing of their content. */
function isSeekable(fd: number): boolean {
  const stats = fstatSync(fd);
  if (!stats.isFile()) return false;
  const probe = new Uint8Array(1);
  const hasByteAt = (position: number) => readSync(fd, probe, 0, 1, position) === 1;
  return stats.size > 0 ? hasByteAt(stats.size - 1) : !hasByteAt(0);
}

/** `node:net` is slow to load, and a file does not need it. */
function openPipe(fd: number): Readable {
  const { Socket } = createRequire(import.meta.url)("node:net") as typeof import("node:net");
  return new Socket({ fd, writable: false });
}

export class Input {
  readonly name: string;
  readonly #path: string | Buffer;
  #source: PagerSource | undefined;

  /** Throws, with a message that names the file, if it cannot be read. It is opened only when its turn comes. */
  constructor(name: string, path: string | Buffer = name) {
    this.#path = path;
    this.name = this.isStandardInput ? "standard input" : name;
    this.#naming(() => {
      if ((this.isStandardInput ? fstatSync(0) : statSync(path)).isDirectory()) throw new Error("is a directory");
      if (!this.isStandardInput) accessSync(path, constants.R_OK);
    });
  }

  get isStandardInput(): boolean {
    return this.#path === STANDARD_INPUT;
  }

  open(): PagerSource {
    this.#source ??= this.#naming(() => {
      const fd = this.#openDescriptor();
      if (isatty(fd)) throw new Error("is a terminal");
      return isSeekable(fd) ? new FileSource(fd, this.name) : new StreamSource(this.#streamOn(fd));
    });
    return this.#source;
  }

  /** All its bytes, for copying. */
  stream(): Readable {
    return this.#streamOn(this.#naming(() => this.#openDescriptor()));
  }

  #openDescriptor(): number {
    return this.isStandardInput ? 0 : openSync(this.#path, constants.O_RDONLY | constants.O_NOCTTY);
  }

  /** A socket waits for a pipe in the event loop, where a file stream would block a thread and so the exit. */
  #streamOn(fd: number): Readable {
    if (this.isStandardInput) return process.stdin;
    return fstatSync(fd).isFIFO() ? openPipe(fd) : createReadStream("", { fd });
  }

  #naming<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw failureOf(this.name, error);
    }
  }
}
