// Opening streams, and closing those that the script has dropped.
import { constants, openSync } from "node:fs";
import { invalidParameter } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { toPath } from "../../os/file-system.js";
import { isTerminal } from "../../os/is-terminal.js";
import { Errno, SystemError } from "../../os/system-error.js";
import { numbersOf } from "./descriptor-numbers.js";
import { attempt, errnoText } from "./errno.js";
import { FileBackend } from "./file-backend.js";
import { type Access, Stream, type StreamBackend } from "./stream.js";

const lossesSlot = () => ({ count: 0 });

/** Reads a mode such as "r+b". Throws InvalidParmError for an unknown letter, and EINVAL for a wrong order. */
export function accessOf(mode: string): Access {
  const unknown = /[^rwab+]/.exec(mode);
  if (unknown) throw invalidParameter(`File flag ${unknown[0]} is not supported`);
  if (!/^[rwa]/.test(mode)) throw new SystemError(Errno.EINVAL);
  const both = mode.includes("+");
  return { reads: both || mode[0] === "r", writes: both || mode[0] !== "r", appends: mode[0] === "a" };
}

/** Tells the user of a failed write that the script had no way to learn of. */
export function reportLostWrite(stream: Stream, name: string): void {
  if (stream.lostWrite === 0) return;
  stream.interp.state(lossesSlot).count++;
  stream.interp.host.writeError(`Failed to write to ${name}: ${errnoText(stream.lostWrite)}\n`);
}

export function hasLostWrites(interp: Interpreter): boolean {
  return interp.state(lossesSlot).count > 0;
}

/** A stream that is flushed and closed when the script drops it. If the backend has an owner, that stays open. */
export function openStream(interp: Interpreter, backend: StreamBackend, access: Access, name: string): Stream {
  const stream = new Stream(interp, backend, access);
  interp.lifetime.track(stream, {
    flush: () => void stream.drain(),
    close() {
      // A script that stopped writing when its pipe closed has already dealt with that.
      if (!stream.drain() || stream.lostWrite !== Errno.EPIPE) reportLostWrite(stream, name);
      if (backend.owner) stream.detach();
      else stream.close();
    },
  });
  return stream;
}

/** As `fopen`: NULL, with `errno` set, on failure. */
export function openFile(interp: Interpreter, path: string, mode: string): Stream | null {
  return attempt(interp, null, () => {
    const access = accessOf(mode);
    const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND } = constants;
    const direction = access.writes ? (access.reads ? O_RDWR : O_WRONLY) : O_RDONLY;
    const creation = mode[0] === "r" ? 0 : O_CREAT | (access.appends ? O_APPEND : O_TRUNC);
    const fd = openSync(toPath(numbersOf(interp).resolvePath(path)), direction | creation);
    const stream = openStream(interp, new FileBackend(interp, fd, access.appends === true), access, path);
    if (access.writes && path.startsWith("/dev/")) bufferLinesOnTerminal(stream, fd);
    return stream;
  });
}

export function bufferLinesOnTerminal(stream: Stream, fd: number): void {
  if (attempt(stream.interp, false, () => isTerminal(fd))) stream.setBuffering("line");
}
