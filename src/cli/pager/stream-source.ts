// Keeps what a pipe has sent, so that the pager can go back over it. It reads only as far as the pager asks.
import { mkdtempSync, openSync, readSync, rmSync, statfsSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import type { PagerSource } from "../../widgets/index.js";
import { reasonOf } from "./errors.js";

/** Up to this much stays in memory, so that a short secret never touches the disk. */
const MEMORY_BYTES = 16 << 20;

/** A file with no name, which is gone when the process is. It may take half of the free space. */
function openSpillFile(): { fd: number; capacity: number } {
  const folder = mkdtempSync(join(tmpdir(), "slpager-"));
  try {
    const { bavail, bsize } = statfsSync(folder);
    return { fd: openSync(join(folder, "input"), "wx+", 0o600), capacity: (bavail * bsize) / 2 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export class StreamSource implements PagerSource {
  size = 0;
  pending = true;
  /** Why it stopped before the end of the stream, if it did. */
  failure: string | undefined;
  onChange: (() => void) | undefined;
  readonly #stream: Readable;
  /** The system commits its pages only as they are written. */
  readonly #memory = Buffer.allocUnsafeSlow(MEMORY_BYTES);
  #spill: { fd: number; capacity: number } | undefined;
  #wanted = 1;

  constructor(stream: Readable) {
    this.#stream = stream;
    stream.on("data", (chunk: Buffer) => this.#accept(chunk));
    stream.on("end", () => this.#end(undefined));
    stream.on("error", (error) => this.#end(`Reading stopped: ${reasonOf(error)}`));
  }

  request(size: number): void {
    this.#wanted = size;
    if (this.pending && this.size < size) this.#stream.resume();
  }

  read(into: Uint8Array, position: number): void {
    const held = this.#memory.subarray(position, position + into.length);
    into.set(held);
    if (!this.#spill || held.length === into.length) return;
    readSync(this.#spill.fd, into, held.length, into.length - held.length, position + held.length - MEMORY_BYTES);
  }

  #accept(chunk: Buffer): void {
    try {
      this.#store(chunk);
    } catch (error) {
      this.#end(`Reading stopped, as the input cannot be kept in ${tmpdir()}: ${reasonOf(error)}`);
    }
    if (!this.pending || this.size >= this.#wanted) this.#stream.pause();
    this.onChange?.();
  }

  #store(chunk: Buffer): void {
    let stored = this.size < MEMORY_BYTES ? chunk.copy(this.#memory, this.size) : 0;
    this.size += stored;
    while (stored < chunk.length) {
      this.#spill ??= openSpillFile();
      if (this.size - MEMORY_BYTES > this.#spill.capacity) throw new Error("it has taken half of the free space");
      const count = writeSync(this.#spill.fd, chunk, stored);
      stored += count;
      this.size += count;
    }
  }

  #end(failure: string | undefined): void {
    this.pending = false;
    this.failure ??= failure;
    this.onChange?.();
  }
}
