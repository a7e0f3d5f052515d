import { constants, fstatSync, ftruncateSync, readSync, writeSync } from "node:fs";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { close, F_GETFL, fcntl, lseek } from "../../os/descriptors.js";
import { nativeFunction } from "../../os/libc.js";
import { POLLIN, POLLOUT, signalDescriptor, waitForDescriptor } from "../../os/signals.js";
import { checked, Errno, errnoOf, SystemError } from "../../os/system-error.js";
import { getTermios, readsWholeLines } from "../../os/termios.js";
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
  readonly keepsNoBytes = true;
  #isFile: boolean | undefined;

  constructor(
    readonly interp: Interpreter,
    readonly descriptor: number,
  ) {}

  read(buffer: Uint8Array): number {
    const read = () => readSync(this.descriptor, buffer, 0, buffer.length, null);
    if (!this.mayBlock()) return read();
    return restarting(this.interp, () => {
      // Waiting here also catches a signal that comes just before the read, which could not interrupt it.
      if (this.#readWaitsForInput() && waitForDescriptor(this.descriptor, POLLIN, Infinity) === "signal") {
        throw new SystemError(Errno.EINTR);
      }
      return this.whenReady(POLLIN, read);
    });
  }

  write(bytes: Uint8Array): number {
    if (!this.mayBlock()) return writeSync(this.descriptor, bytes);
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

  /** It does not if it fails at once, or is on a raw terminal, which may have a time limit of its own. */
  #readWaitsForInput(): boolean {
    if (signalDescriptor() < 0 || fcntl(this.descriptor, F_GETFL) & (constants.O_WRONLY | constants.O_NONBLOCK))
      return false;
    const settings = getTermios(this.descriptor);
    return settings === undefined || readsWholeLines(settings);
  }

  protected mayBlock(): boolean {
    this.#isFile ??= fstatSync(this.descriptor).isFile();
    return !this.#isFile;
  }
}
