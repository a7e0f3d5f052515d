import { fstatSync, ftruncateSync, readSync, writeSync } from "node:fs";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { close, lseek } from "../../os/descriptors.js";
import { nativeFunction } from "../../os/libc.js";
import { POLLIN, POLLOUT, waitForDescriptor } from "../../os/signals.js";
import { checked, Errno, errnoOf } from "../../os/system-error.js";
import { numbersOf } from "./descriptor-numbers.js";
import type { StreamBackend } from "./stream.js";
import { restarting } from "./waiting.js";

/** Unlike Node's, it returns when a signal interrupts it. */
const nativeWrite = nativeFunction<(fd: number, bytes: Uint8Array, count: number) => number>(
  "long write(int, void *, size_t)",
);

/** The standard descriptors whose flags the script has set. If another is non-blocking, it was inherited that way. */
export const scriptSetFlagsSlot = () => new Set<number>();

export class DescriptorBackend implements StreamBackend {
  #isFile: boolean | undefined;

  constructor(
    readonly interp: Interpreter,
    readonly descriptor: number,
  ) {}

  read(buffer: Uint8Array): number {
    const read = () => readSync(this.descriptor, buffer, 0, buffer.length, null);
    return this.#mayBlock() ? restarting(this.interp, () => this.whenReady(POLLIN, read)) : read();
  }

  write(bytes: Uint8Array): number {
    if (!this.#mayBlock()) return writeSync(this.descriptor, bytes);
    const write = () => checked(nativeWrite(this.descriptor, bytes, bytes.length));
    return restarting(this.interp, () => this.whenReady(POLLOUT, write));
  }

  seek(offset: number, whence: number): number {
    return lseek(this.descriptor, offset, whence);
  }

  truncate(length: number): void {
    ftruncateSync(this.descriptor, length);
  }

  close(): number {
    numbersOf(this.interp).forget(this.descriptor);
    return close(this.descriptor);
  }

  /** Hides from the script that a descriptor was inherited as non-blocking. */
  protected whenReady(events: number, transfer: () => number): number {
    const { descriptor, interp } = this;
    for (;;) {
      try {
        return transfer();
      } catch (thrown) {
        const isInherited = descriptor <= 2 && !interp.state(scriptSetFlagsSlot).has(descriptor);
        if (errnoOf(thrown) !== Errno.EAGAIN || !isInherited) throw thrown;
      }
      if (waitForDescriptor(descriptor, events, Infinity) === "signal") interp.poll();
    }
  }

  #mayBlock(): boolean {
    this.#isFile ??= fstatSync(this.descriptor).isFile();
    return !this.#isFile;
  }
}
