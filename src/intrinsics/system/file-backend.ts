// A file that Node opened, and so can close without native code. While the stream is the only user of the descriptor,
// a seek in an ordinary file is just noted: the next read names its position, which saves a system call for each record.
import { closeSync, readSync } from "node:fs";
import { SEEK_CUR, SEEK_SET } from "../../os/descriptors.js";
import { DescriptorBackend } from "./descriptor-backend.js";
import { numbersOf } from "./descriptor-numbers.js";

const UP_TO_DATE = -1;
/** Any file system accepts a seek this far. */
const LAST_SAFE_POSITION = 2 ** 31 - 1;

export class FileBackend extends DescriptorBackend {
  /** Where the stream is, if the descriptor has not been told. */
  #position = UP_TO_DATE;
  #isShared = false;

  override read(buffer: Uint8Array): number {
    if (this.#position === UP_TO_DATE) return super.read(buffer);
    const count = readSync(this.descriptor, buffer, 0, buffer.length, this.#position);
    this.#position += count;
    return count;
  }

  override write(bytes: Uint8Array): number {
    this.#catchUp();
    return super.write(bytes);
  }

  override seek(offset: number, whence: number): number {
    const isRelative = whence === SEEK_CUR && this.#position !== UP_TO_DATE;
    const target = isRelative ? this.#position + offset : whence === SEEK_SET ? offset : -1;
    if (target >= 0 && target <= LAST_SAFE_POSITION && !this.#isShared && !this.mayBlock()) {
      this.#position = target;
      return target;
    }
    this.#catchUp();
    return super.seek(offset, whence);
  }

  /** From now on, others may use the descriptor. */
  share(): void {
    this.#catchUp();
    this.#isShared = true;
  }

  override close(): number {
    numbersOf(this.interp).forget(this.descriptor);
    closeSync(this.descriptor);
    return 0;
  }

  #catchUp(): void {
    const position = this.#position;
    this.#position = UP_TO_DATE;
    if (position !== UP_TO_DATE) super.seek(position, SEEK_SET);
  }
}
