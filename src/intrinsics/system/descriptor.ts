// FD_Type, and the table of the descriptors that a script has opened.
import { DataType, type Kind } from "../../lang/runtime/data-type.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import { BString, makeTruth, type SlObject } from "../../lang/runtime/values.js";
import { close } from "../../os/descriptors.js";
import { Errno, SystemError } from "../../os/system-error.js";
import { CLOSED, numbersOf } from "./descriptor-numbers.js";
import { attempt, setErrno } from "./errno.js";
import { standardStreams } from "./standard-streams.js";
import { Stream } from "./stream.js";

export class Descriptor implements SlObject {
  /** Those that `fdopen` made from it. */
  readonly streams = new Set<Stream>();

  constructor(
    public number: number,
    /** The stream that `fileno` took it from. Closing it then leaves the stream alone. */
    readonly lender?: Stream,
  ) {}

  get type(): DataType {
    return DescriptorType;
  }

  /** The number, for a system call. Throws EBADF once it is closed, as the number may belong to another file by then. */
  get fd(): number {
    if (this.number === CLOSED || this.lender?.isOpen === false) throw new SystemError(Errno.EBADF);
    return this.number;
  }
}

export const DescriptorType: DataType<Descriptor> = new DataType<Descriptor>("FD_Type", {
  id: 9,
  storage: 3,
  forEachChild: (self, visit) => visit(self.lender),
  instantiate: (interp) => descriptorsOf(interp).withNumber(IntType.unbox(interp.pop())),
  binary(operator, left, right) {
    if (!(left instanceof Descriptor && right instanceof Descriptor)) return undefined;
    if (operator !== "==" && operator !== "!=") return undefined;
    return makeTruth((left.number === right.number) === (operator === "=="));
  },
});

class DescriptorTable {
  readonly #owned = new Map<number, Descriptor>();

  constructor(readonly interp: Interpreter) {}

  /** Takes charge of a new descriptor, which is closed when the script drops it. */
  own(fd: number): Descriptor {
    const descriptor = new Descriptor(fd);
    this.#owned.set(fd, descriptor);
    this.interp.lifetime.track(descriptor, { close: () => void attempt(this.interp, 0, () => this.close(descriptor)) });
    return descriptor;
  }

  /** NULL, with `errno` set, if it is not open. Scripts ask this of every possible number, so nothing is thrown. */
  withNumber(number: number): Descriptor | null {
    const fd = numbersOf(this.interp).resolve(number);
    if (fd !== CLOSED) return this.#owned.get(fd) ?? new Descriptor(fd);
    setErrno(this.interp, Errno.EBADF);
    return null;
  }

  close(descriptor: Descriptor): number {
    const { fd } = descriptor;
    standardStreams(this.interp).stdout.drainDue();
    for (const stream of descriptor.streams) stream.drain();
    descriptor.number = CLOSED;
    if (descriptor.lender) return 0;
    this.#owned.delete(fd);
    this.interp.lifetime.untrack(descriptor);
    numbersOf(this.interp).forget(fd);
    return close(fd);
  }
}

const tableSlot = (interp: Interpreter) => new DescriptorTable(interp);

export const descriptorsOf = (interp: Interpreter): DescriptorTable => interp.state(tableSlot);

/** The number of a stream's descriptor, or -1 (which any system call rejects) if it is closed or has none. */
export function descriptorOfStream(stream: Stream): number {
  if (!stream.isOpen) return CLOSED;
  stream.backend.share?.();
  return stream.backend.descriptor ?? CLOSED;
}

/** A parameter that takes an FD_Type, a File_Type or a number. One that is closed comes as -1. */
export const AnyDescriptor: Kind<number> = {
  name: "FD_Type|File_Type|Integer_Type",
  unbox(value, interp) {
    if (value instanceof Stream) return descriptorOfStream(value);
    if (value instanceof Descriptor) return attempt(interp, CLOSED, () => value.fd);
    return numbersOf(interp).resolve(IntType.unbox(value));
  },
  box: (fd) => fd,
};

/** A parameter that takes a path, or else what `AnyDescriptor` takes. */
export const PathOrDescriptor: Kind<string | number> = {
  name: `String_Type|${AnyDescriptor.name}`,
  unbox: (value, interp) =>
    typeof value === "string" || value instanceof BString
      ? StringType.unbox(value)
      : AnyDescriptor.unbox(value, interp),
  box: (value) => value,
};
