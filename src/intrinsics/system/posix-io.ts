// Unbuffered input and output on descriptors.
import { constants as fileConstants } from "node:fs";
import { Errors } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { constants, type Group, intrinsic, optional, param } from "../../lang/runtime/intrinsic.js";
import { AnyValue, IntFlag, nullable } from "../../lang/runtime/kinds.js";
import { type Ref, RefType } from "../../lang/runtime/ref.js";
import { BStringType, IntType, LongType, StringType, UIntType } from "../../lang/runtime/types.js";
import { BString, makeUInt, type Value } from "../../lang/runtime/values.js";
import { cString, textIn } from "../../os/c-strings.js";
import { F_GETFL, F_SETFD, fcntl, lseek, O_ACCMODE } from "../../os/descriptors.js";
import { isTerminal } from "../../os/is-terminal.js";
import { nativeFunction } from "../../os/libc.js";
import { checked, Errno, SystemError } from "../../os/system-error.js";
import { AnyDescriptor, Descriptor, DescriptorType, descriptorOfStream, descriptorsOf } from "./descriptor.js";
import { DescriptorBackend } from "./descriptor-backend.js";
import { numbersOf } from "./descriptor-numbers.js";
import { attempt, setErrno, statusOf } from "./errno.js";
import { FileBackend } from "./file-backend.js";
import { accessOf, bufferLinesOnTerminal, openStream } from "./open-streams.js";
import { standardStreams } from "./standard-streams.js";
import { FileType, Stream, type StreamBackend } from "./stream.js";
import { restarting } from "./waiting.js";

const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_NOCTTY, O_NONBLOCK, O_TRUNC } = fileConstants;
/** One `read` gives no more than this, however much is asked for. */
const LARGEST_READ_BYTES = 1 << 28;
const PATH_MAX = 4096;

const open = nativeFunction<(path: Uint8Array, flags: number, mode: number) => number>("int open(void *, int, int)");
const dup = nativeFunction<(fd: number) => number>("int dup(int)");
const flock = nativeFunction<(fd: number, operation: number) => number>("int flock(int, int)");
const ttyname = nativeFunction<(fd: number, name: Uint8Array, size: number) => number>(
  "int ttyname_r(int, void *, size_t)",
);

const transferOn = (interp: Interpreter, { fd }: Descriptor) => new DescriptorBackend(interp, fd);

function read(descriptor: Descriptor, target: Ref, count: number, interp: Interpreter): Value {
  const buffer = Buffer.allocUnsafe(Math.min(count, LARGEST_READ_BYTES));
  const found = attempt(interp, -1, () => transferOn(interp, descriptor).read(buffer));
  target.set(found < 0 ? null : new BString(buffer.toString("latin1", 0, found)));
  return found < 0 ? -1 : makeUInt(found);
}

function write(descriptor: Descriptor, bytes: string, interp: Interpreter): Value {
  standardStreams(interp).stdout.drainDue();
  return attempt(interp, -1, () => makeUInt(transferOn(interp, descriptor).write(Buffer.from(bytes, "latin1"))));
}

function closeDescriptor(descriptor: Descriptor, interp: Interpreter): number {
  return attempt(interp, -1, () => descriptorsOf(interp).close(descriptor));
}

export function fdopen(descriptor: Descriptor, mode: string, interp: Interpreter): Stream {
  const access = accessOf(mode);
  const direction = fcntl(descriptor.fd, F_GETFL) & O_ACCMODE;
  if (direction === (access.writes ? O_RDONLY : O_WRONLY) || (access.reads && direction === O_WRONLY)) {
    throw new SystemError(Errno.EINVAL);
  }
  // The number is looked up for each operation, because the script may close the descriptor under the stream.
  const backend: StreamBackend = {
    owner: descriptor,
    get descriptor() {
      return descriptor.number;
    },
    read: (buffer) => transferOn(interp, descriptor).read(buffer),
    write: (bytes) => transferOn(interp, descriptor).write(bytes),
    seek: (offset, whence) => lseek(descriptor.fd, offset, whence),
    close: () => descriptorsOf(interp).close(descriptor),
  };
  const stream = openStream(interp, backend, access, `descriptor ${descriptor.number}`);
  for (const older of descriptor.streams) if (!older.isOpen) descriptor.streams.delete(older);
  descriptor.streams.add(stream);
  bufferLinesOnTerminal(stream, descriptor.fd);
  return stream;
}

/** Node opens files as close-on-exec. A script that learns the number may hand it to a child, as it could in C. */
function revealDescriptor(stream: Stream): number {
  const fd = descriptorOfStream(stream);
  if (fd < 0) throw new SystemError(Errno.EBADF);
  if (fd > 2 && stream.backend instanceof FileBackend) fcntl(fd, F_SETFD, 0);
  return fd;
}

function terminalName(fd: number, interp: Interpreter): string | null {
  const name = Buffer.alloc(PATH_MAX);
  const failure = ttyname(fd, name, name.length);
  if (failure === 0) return textIn(name);
  setErrno(interp, failure);
  return null;
}

const fd = () => param("fd", DescriptorType);

const openingFunctions = () => [
  intrinsic({
    name: "open",
    params: [param("path", StringType), param("flags", IntType), optional("mode", IntType)],
    returns: nullable(DescriptorType),
    assumedCount: 2,
    observesFiles: true,
    help: "Open a file with O_RDONLY, O_WRONLY or O_RDWR and other O_ flags; `mode` is a new file's permissions. NULL on failure.",
    run: (path, flags, mode, interp) =>
      attempt(interp, null, () =>
        descriptorsOf(interp).own(
          restarting(interp, () => checked(open(cString(numbersOf(interp).resolvePath(path)), flags, mode ?? 0o777))),
        ),
      ),
  }),
  intrinsic({
    name: "close",
    params: [fd()],
    returns: IntType,
    help: "Close a descriptor, after flushing the files that `fdopen` made from it. Returns 0 or -1.",
    run: closeDescriptor,
  }),
  intrinsic({
    name: "_close",
    params: [param("number", IntType)],
    returns: IntType,
    help: "Close the descriptor with this number. Returns 0 or -1.",
    run(number, interp) {
      const descriptor = descriptorsOf(interp).withNumber(number);
      return descriptor ? closeDescriptor(descriptor, interp) : -1;
    },
  }),
  intrinsic({
    name: "dup_fd",
    params: [fd()],
    returns: nullable(DescriptorType),
    help: "A new descriptor for the same open file, or NULL.",
    run: (descriptor, interp) => attempt(interp, null, () => descriptorsOf(interp).own(checked(dup(descriptor.fd)))),
  }),
  intrinsic({
    name: "dup2_fd",
    params: [fd(), param("number", IntType)],
    returns: IntType,
    observesFiles: true,
    help: "Make the descriptor with this number a copy of `fd`, closing what it was. Returns the number, or -1.",
    run(descriptor, number, interp) {
      standardStreams(interp).stdout.drainDue();
      return statusOf(interp, () => numbersOf(interp).copy(descriptor.fd, number)) || number;
    },
  }),
  intrinsic({
    name: "fdopen",
    params: [fd(), param("mode", StringType)],
    returns: nullable(FileType),
    help: "A buffered file over a descriptor, with a mode as for `fopen`; or NULL. Its `fclose` closes the descriptor.",
    run: (descriptor, mode, interp) => attempt(interp, null, () => fdopen(descriptor, mode, interp)),
  }),
  intrinsic({
    name: "fileno",
    params: [param("file", FileType)],
    returns: nullable(DescriptorType),
    help: "The descriptor under a file, or NULL. Closing it leaves the file open.",
    run: (file, interp) => attempt(interp, null, () => new Descriptor(revealDescriptor(file), file)),
  }),
  intrinsic({
    name: "_fileno",
    params: [param("file", AnyValue)],
    returns: IntType,
    usage: "Integer_Type _fileno (File_Type|FD_Type file)",
    help: "The number of a descriptor, or of the one under a file; -1 if it is closed.",
    run: (file, interp) =>
      attempt(interp, -1, () =>
        numbersOf(interp).numberOf(file instanceof Stream ? revealDescriptor(file) : DescriptorType.unbox(file).fd),
      ),
  }),
];

const transferFunctions = () => [
  intrinsic({
    name: "read",
    params: [fd(), param("bytes", RefType), param("count", UIntType)],
    returns: AnyValue,
    observesFiles: true,
    help: "Read up to `count` bytes into a variable, as a BString. Returns how many (0 at the end), or -1.",
    run: read,
  }),
  intrinsic({
    name: "write",
    params: [fd(), param("bytes", BStringType)],
    returns: AnyValue,
    help: "Write bytes with no buffering. Returns how many were taken, which may not be all, or -1.",
    run: write,
  }),
  intrinsic({
    name: "lseek",
    params: [fd(), param("offset", LongType), param("whence", IntType)],
    returns: LongType,
    help: "Move a descriptor's position as `fseek` does. Returns the new position, or -1.",
    run: (descriptor, offset, whence, interp) => attempt(interp, -1, () => lseek(descriptor.fd, offset, whence)),
  }),
  intrinsic({
    name: "flock",
    params: [param("file", AnyDescriptor), param("operation", IntType)],
    returns: IntType,
    observesFiles: true,
    help: "Take a shared (LOCK_SH) or exclusive (LOCK_EX) advisory lock, or drop it (LOCK_UN). Add LOCK_NB not to wait. Returns 0 or -1.",
    run: (fd, operation, interp) => attempt(interp, -1, () => restarting(interp, () => checked(flock(fd, operation)))),
  }),
  intrinsic({
    name: "isatty",
    params: [param("file", AnyDescriptor)],
    returns: IntFlag,
    help: "1 if the file is a terminal, otherwise 0.",
    run: (fd, interp) => fd >= 0 && attempt(interp, false, () => isTerminal(fd)),
  }),
  intrinsic({
    name: "ttyname",
    params: [optional("file", AnyDescriptor)],
    returns: nullable(StringType),
    countError: Errors.StackUnderflow,
    help: "The path of the terminal that a file (by default standard input) is open on, or NULL.",
    run: (fd, interp) => terminalName(fd ?? 0, interp),
  }),
];

export const posixIoGroup: Group = {
  name: "descriptors",
  members: () => [
    DescriptorType,
    ...constants({ O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_NOCTTY, O_NONBLOCK, O_TRUNC }),
    ...constants({ O_BINARY: 0, O_TEXT: 0, LOCK_SH: 1, LOCK_EX: 2, LOCK_NB: 4, LOCK_UN: 8 }),
    ...openingFunctions(),
    ...transferFunctions(),
  ],
};
