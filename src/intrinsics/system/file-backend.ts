// A file that Node opened, and so can close without native code. While the stream is the only user of the descriptor,
// a seek in an ordinary file is just noted: the next transfer names its position, which saves a system call.
import { closeSync, readSync, writeSync } from "node:fs";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { SEEK_CUR, SEEK_SET } from "../../os/descriptors.js";
import { DescriptorBackend } from "./descriptor-backend.js";
import { numbersOf } from "./descriptor-numbers.js";
import { beforeWaiting } from "./waiting.js";

const UP_TO_DATE = -1;
/** Any file system accepts a seek this far. */
const LAST_SAFE_POSITION = 2 ** 31 - 1;
/** What follows a seek is often one short record. */
const FIRST_READ_BYTES = 512;

/** The files whose descriptors are behind. A child process would share those, so they catch up before one can start. */
const laggingSlot = (interp: Interpreter) => {
  const lagging = new Set<FileBackend>();
  beforeWaiting(interp, () => {
    for (const file of lagging) file.catchUp();
  });
  return lagging;
};

const forksSlot = () => ({ count: 0 });

/** From now on, two processes share the position of every file that is open. */
export function noteFork(interp: Interpreter): void {
  interp.state(forksSlot).count++;
}

export class FileBackend extends DescriptorBackend {
  /** Where the stream is, if the descriptor has not been told. */
  #position = UP_TO_DATE;
  #hasJustMoved = false;
  /** Something else moves the position: the kernel, for appending, or whoever has been given the descriptor. */
  #isShared: boolean;
  readonly #forks = this.interp.state(forksSlot);
  readonly #forksBefore = this.#forks.count;

  constructor(interp: Interpreter, descriptor: number, appends: boolean) {
    super(interp, descriptor);
    this.#isShared = appends;
  }

  override read(buffer: Uint8Array): number {
    if (this.#position === UP_TO_DATE) return super.read(buffer);
    const wanted = this.#hasJustMoved ? Math.min(buffer.length, FIRST_READ_BYTES) : buffer.length;
    return this.#advance(readSync(this.descriptor, buffer, 0, wanted, this.#position));
  }

  override write(bytes: Uint8Array): number {
    if (this.#position === UP_TO_DATE) return super.write(bytes);
    return this.#advance(writeSync(this.descriptor, bytes, 0, bytes.length, this.#position));
  }

  override seek(offset: number, whence: number): number {
    const isRelative = whence === SEEK_CUR && this.#position !== UP_TO_DATE;
    const target = isRelative ? this.#position + offset : whence === SEEK_SET ? offset : -1;
    if (target < 0 || target > LAST_SAFE_POSITION || !this.#mayLag || this.mayBlock()) {
      this.catchUp();
      return super.seek(offset, whence);
    }
    if (this.#position === UP_TO_DATE) this.interp.state(laggingSlot).add(this);
    this.#hasJustMoved ||= target !== this.#position;
    this.#position = target;
    return target;
  }

  share(): void {
    this.catchUp();
    this.#isShared = true;
  }

  /** Tells the descriptor where the stream is. */
  catchUp(): void {
    const position = this.#forgetPosition();
    if (position !== UP_TO_DATE) super.seek(position, SEEK_SET);
  }

  override close(): number {
    this.#forgetPosition();
    numbersOf(this.interp).forget(this.descriptor);
    closeSync(this.descriptor);
    return 0;
  }

  get #mayLag(): boolean {
    return !this.#isShared && this.#forks.count === this.#forksBefore;
  }

  #advance(count: number): number {
    this.#position += count;
    this.#hasJustMoved = false;
    return count;
  }

  #forgetPosition(): number {
    const position = this.#position;
    if (position !== UP_TO_DATE) this.interp.state(laggingSlot).delete(this);
    this.#position = UP_TO_DATE;
    return position;
  }
}
