// A host's object as a File_Type.
import { lastErrorText } from "../intrinsics/system/errno.js";
import { openStream } from "../intrinsics/system/open-streams.js";
import { FileType, type Stream, type StreamBackend } from "../intrinsics/system/stream.js";
import { Errors, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter as Core } from "../lang/runtime/interpreter.js";
import { intrinsic, param } from "../lang/runtime/intrinsic.js";
import { IntType, LongType } from "../lang/runtime/types.js";
import { Errno, errnoOf, SystemError } from "../os/system-error.js";
import type { Bridge } from "./bridge.js";
import type { HostFile, ScriptFile } from "./declarations.js";
import { ValueHandle } from "./faces.js";

const ORIGINS = ["start", "current", "end"] as const;
const filesSlot = () => new Set<Stream>();

function checkedCount(count: unknown, most: number, operation: string): number {
  if (Number.isInteger(count) && (count as number) >= 0 && (count as number) <= most) return count as number;
  throw new SlangError(Errors.Application, `The ${operation} of a host's file returned ${String(count)}`);
}

export function backendOf(file: HostFile, bridge: Bridge): StreamBackend {
  /** An error that names an errno fails the operation, and any other is thrown to the script. */
  const checked = <Result>(operation: () => Result): Result => {
    try {
      return operation();
    } catch (thrown) {
      throw new SystemError(bridge.guard(() => errnoOf(thrown)));
    }
  };
  const backend: StreamBackend = { descriptor: file.descriptor };
  if (file.read) backend.read = (buffer) => checked(() => checkedCount(file.read?.(buffer), buffer.length, "read"));
  if (file.write) {
    backend.write = (bytes) => {
      const taken = checked(() => file.write?.(bytes));
      return typeof taken === "number" ? taken : bytes.length;
    };
  }
  if (file.seek) {
    backend.seek = (offset, whence) => {
      if (!ORIGINS[whence]) throw new SystemError(Errno.EINVAL);
      return checked(() => checkedCount(file.seek?.(offset, ORIGINS[whence]), Infinity, "seek"));
    };
  }
  if (file.truncate) backend.truncate = (length) => checked(() => file.truncate?.(length));
  backend.close = () => {
    checked(() => file.close?.());
    return 0;
  };
  return backend;
}

class FileHandle extends ValueHandle implements ScriptFile {
  readonly #stream: Stream;
  readonly #bridge: Bridge;

  constructor(stream: Stream, bridge: Bridge) {
    super(stream, bridge);
    this.#stream = stream;
    this.#bridge = bridge;
    bridge.faces.set(stream, this);
  }

  detach(): void {
    this.#end((stream) => stream.detach());
  }

  close(): void {
    this.#end((stream) => stream.close() === 0);
  }

  #end(succeeds: (stream: Stream) => boolean): void {
    if (!this.#stream.isOpen) return;
    this.#bridge.enter(() => {
      if (succeeds(this.#stream)) return;
      throw new SlangError(Errors.Write, `Unable to finish writing: ${lastErrorText(this.#bridge.core)}`);
    });
  }
}

export function createFile(file: HostFile, bridge: Bridge): ScriptFile {
  const access = { reads: file.read !== undefined, writes: file.write !== undefined };
  const stream = openStream(bridge.core, backendOf(file, bridge), access, "a file of the host's");
  if (bridge.turn) bridge.core.state(filesSlot).add(stream);
  return new FileHandle(stream, bridge);
}

/** Lets the host see all that a script has written. */
export function flushHostFiles(core: Core): void {
  const files = core.state(filesSlot);
  for (const stream of files) {
    if (stream.isOpen) stream.drain();
    else if (files.delete(stream)) core.lifetime.roots.delete(stream);
  }
}

/** S-Lang's own library cannot shorten an open file. */
export const truncateFunction = () =>
  intrinsic({
    name: "ftruncate",
    params: [param("file", FileType), param("length", LongType)],
    returns: IntType,
    isReplaceable: true,
    help: "Cut or extend a file that is open for writing to `length` bytes. Returns 0 or -1.",
    run: (file, length) => (file.isOpen && file.truncate(Number(length)) ? 0 : -1),
  });
