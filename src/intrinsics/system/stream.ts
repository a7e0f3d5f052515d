// File_Type: a buffered stream of byte strings over a backend. Its methods do not throw when the backend fails: as in
// C, they set `errno` and the stream's error flag, and return a value that says so.
import { type Cursor, DataType } from "../../lang/runtime/data-type.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { StringType } from "../../lang/runtime/types.js";
import { makeUChar, type SlObject, type Value } from "../../lang/runtime/values.js";
import { SEEK_CUR, SEEK_END } from "../../os/descriptors.js";
import { Errno, errnoOf, SystemError } from "../../os/system-error.js";
import { cutAtNul } from "../../text/byte-string.js";
import { isAsciiSpace } from "../text/char-classes.js";
import { newByteBuffer, takeText } from "../text/scratch.js";
import { attempt, setErrno, statusOf } from "./errno.js";
import { OutputBuffer } from "./output-buffer.js";

/**
 * What a stream reads and writes. An operation fails by throwing a SystemError, or an Error whose `code` is a name such
 * as "ENOSPC". One that is missing fails with EBADF (read, write), ESPIPE (seek) or EINVAL (truncate).
 */
export interface StreamBackend {
  /** Fills the start of `buffer`, and returns how many bytes that took: 0 at the end. */
  read?(buffer: Uint8Array): number;
  /** Returns how many of the bytes were taken, at least one. */
  write?(bytes: Uint8Array): number;
  /** It has done with the bytes when `write` returns, so it needs no copy of them. */
  readonly keepsNoBytes?: boolean;
  /** `whence` is 0, 1 or 2 for the start, the position or the end. Returns the new position. */
  seek?(offset: number, whence: number): number;
  truncate?(length: number): void;
  /** Returns what `fclose` gives, such as a child's wait status. */
  close?(): number;
  /** For `fileno`. */
  readonly descriptor?: number | undefined;
  /** Called before the descriptor is handed out. */
  share?(): void;
  /** A value of the script's that must stay open for as long as the stream does. */
  readonly owner?: SlObject;
}

export interface Access {
  readonly reads: boolean;
  readonly writes: boolean;
  readonly appends?: boolean;
}

export type Buffering = "full" | "line" | "none";

/** Transfers start at C's size, which scripts can observe, and double while the stream stays busy. */
export const FIRST_TRANSFER_BYTES = 4096;
const LARGEST_TRANSFER_BYTES = 65_536;

/** What has been read ahead survives each collection, and V8 answers much survival with a larger heap. */
const LARGEST_READ_BYTES = 16_384;

/** Node refuses to read or write 2 GiB at once. */
const LARGEST_CALL_BYTES = 1 << 30;

const transferSlot = () => newByteBuffer(LARGEST_READ_BYTES);
const grown = (size: number) => Math.min(2 * size, LARGEST_TRANSFER_BYTES);

export class Stream implements SlObject {
  isOpen = true;
  isAtEnd = false;
  hasError = false;
  /** The errno of a write that failed since `flush` or `close` last told of one, or 0. */
  lostWrite = 0;
  protected readonly output = new OutputBuffer();
  #buffering: Buffering = "full";
  #outputLimit = FIRST_TRANSFER_BYTES;
  #hasFixedLimit = false;
  /** Read ahead; the script has had it up to `#position`. */
  #input = "";
  #position = 0;
  #hasSeenNul = false;
  #readSize = FIRST_TRANSFER_BYTES;
  /** The next write goes to the end, wherever the backend's position is. */
  #isAppending: boolean;

  constructor(
    readonly interp: Interpreter,
    public backend: StreamBackend,
    readonly access: Access,
  ) {
    this.#isAppending = access.appends === true && !access.reads;
  }

  get type(): DataType {
    return FileType;
  }

  get canRead(): boolean {
    return this.isOpen && this.access.reads;
  }

  get canWrite(): boolean {
    return this.isOpen && this.access.writes;
  }

  /** A `size` of 0 leaves the size to the stream. */
  setBuffering(buffering: Buffering, size = 0): void {
    this.#buffering = buffering;
    this.#hasFixedLimit = size > 0;
    this.#outputLimit = size || FIRST_TRANSFER_BYTES;
  }

  write(bytes: string): boolean {
    if (!this.canWrite) return this.#refuse();
    if (this.#position < this.#input.length) this.unread();
    this.output.addText(bytes);
    if (this.output.length >= this.#outputLimit) return this.#drainFull();
    return this.#buffering === "full" || (this.#buffering === "line" && !bytes.includes("\n")) || this.drain();
  }

  /** As `write`, for the first `count` bytes of the scratch buffer. */
  writeScratch(count: number): boolean {
    const isPlain = this.#buffering === "full" && this.canWrite && this.#unreadCount === 0;
    if (!isPlain) return this.write(takeText(count));
    this.output.addScratch(count);
    return this.output.length < this.#outputLimit || this.#drainFull();
  }

  /** As `write`, but a large buffer goes to the backend uncopied. */
  writeFrom(bytes: Buffer): boolean {
    if (bytes.length < LARGEST_TRANSFER_BYTES) return this.write(bytes.toString("latin1"));
    return this.write("") && this.drain() && this.#send(bytes);
  }

  /** Gives the backend what has been written, and says whether everything since the last flush reached it. */
  flush(): boolean {
    if (!this.canWrite) return this.#refuse();
    this.drain();
    const { lostWrite } = this;
    this.lostWrite = 0;
    if (lostWrite !== 0) setErrno(this.interp, lostWrite);
    return lostWrite === 0;
  }

  /** Gives the backend the first `count` bytes of what has been written. A failure is kept for `flush` to tell of. */
  drain(count = this.output.length): boolean {
    if (count === 0) return true;
    return this.output.lend(count, (bytes) => this.#send(this.backend.keepsNoBytes ? bytes : Buffer.from(bytes)));
  }

  #drainFull(): boolean {
    if (!this.#hasFixedLimit) this.#outputLimit = grown(this.#outputLimit);
    return this.drain();
  }

  #send(all: Buffer): boolean {
    let bytes = all;
    this.#isAppending = this.access.appends === true;
    try {
      if (!this.backend.write) throw new SystemError(Errno.EBADF);
      while (bytes.length > 0) {
        const taken = this.backend.write(
          bytes.length > LARGEST_CALL_BYTES ? bytes.subarray(0, LARGEST_CALL_BYTES) : bytes,
        );
        if (!(taken > 0)) throw new SystemError(Errno.EIO);
        if (taken >= bytes.length) break;
        bytes = bytes.subarray(taken);
      }
      return true;
    } catch (thrown) {
      // When a signal's handler has thrown, the rest is still to be written.
      if (thrown instanceof SlangError) this.output.putBack(bytes);
      this.lostWrite = this.#fail(thrown);
      return false;
    }
  }

  /** As `readRawLine`, but cut at a NUL as a String_Type must be. */
  readLine(): string | undefined {
    const line = this.readRawLine();
    return this.#hasSeenNul && line !== undefined ? cutAtNul(line) : line;
  }

  /** The next line with its newline; `undefined` at the end or on failure. */
  readRawLine(): string | undefined {
    const start = this.#position;
    const end = this.#input.indexOf("\n", start) + 1;
    if (end === 0)
      return this.#gather((input) => input.indexOf("\n", this.#position) + 1 || input.length + 1) || undefined;
    this.#position = end;
    return this.#input.slice(start, end);
  }

  /** `count` bytes, or fewer at the end or on failure. */
  read(count: number): string {
    const start = this.#position;
    if (start + count > this.#input.length) return this.#gather((_, taken) => this.#position + count - taken);
    this.#position += count;
    return this.#input.slice(start, start + count);
  }

  /** As `read`, but a large buffer is filled by the backend itself. Returns how many bytes came. */
  readInto(buffer: Buffer): number {
    if (buffer.length < this.#unreadCount + LARGEST_TRANSFER_BYTES)
      return buffer.write(this.read(buffer.length), "latin1");
    let filled = buffer.write(this.read(this.#unreadCount), "latin1");
    try {
      for (let count = 1; count > 0 && filled < buffer.length; filled += count) {
        count = this.#receive(buffer.subarray(filled, filled + LARGEST_CALL_BYTES));
      }
    } catch (thrown) {
      this.#fail(thrown);
    }
    return filled;
  }

  seek(offset: number, whence: number): boolean {
    if (!this.isOpen) return this.#refuse();
    const distance = whence === SEEK_CUR ? offset - this.#unreadCount : offset;
    if (!this.drain() || statusOf(this.interp, () => this.#seekBackend(distance, whence)) < 0) return false;
    this.#setInput("");
    this.#readSize = FIRST_TRANSFER_BYTES;
    this.isAtEnd = this.#isAppending = false;
    return true;
  }

  /** The position, or -1. */
  tell(): number {
    if (!this.isOpen) return -1;
    const isAtEnd = this.#isAppending || (this.access.appends && this.output.length > 0);
    const unsettled = this.output.length - this.#unreadCount;
    return attempt(this.interp, -1, () => this.#seekBackend(0, isAtEnd ? SEEK_END : SEEK_CUR) + unsettled);
  }

  truncate(length: number): boolean {
    const truncate = () => {
      if (!this.backend.truncate) throw new SystemError(Errno.EINVAL);
      this.backend.truncate(length);
    };
    return this.drain() && statusOf(this.interp, truncate) === 0;
  }

  /** Puts the backend back where the script is, if it can seek, and forgets what was read ahead. */
  unread(): void {
    if (this.#unreadCount === 0) return;
    try {
      this.#seekBackend(-this.#unreadCount, SEEK_CUR);
      this.#setInput("");
    } catch (thrown) {
      errnoOf(thrown);
    }
  }

  /** Flushes and ends the stream, and leaves the backend open. Says whether all that was written reached it. */
  detach(): boolean {
    const isWhole = !this.canWrite || this.flush();
    this.isOpen = false;
    this.#setInput("");
    this.interp.lifetime.untrack(this);
    return isWhole;
  }

  /** What `fclose` returns. */
  close(): number {
    if (!this.isOpen) return -1;
    const isWhole = this.detach();
    const status = attempt(this.interp, -1, () => this.backend.close?.() ?? 0);
    return isWhole || status !== 0 ? status : -1;
  }

  get #unreadCount(): number {
    return this.#input.length - this.#position;
  }

  /** Reads across refills. `findEnd` says where in the present input to stop, given how much was taken before it. */
  #gather(findEnd: (input: string, taken: number) => number): string {
    let gathered = "";
    for (;;) {
      const end = findEnd(this.#input, gathered.length);
      gathered += this.#input.slice(this.#position, end);
      this.#position = Math.min(end, this.#input.length);
      if (end <= this.#input.length) return gathered;
      try {
        if (!this.#refill()) return gathered;
      } catch (thrown) {
        if (thrown instanceof SlangError) this.#setInput(gathered);
        this.#fail(thrown);
        return gathered;
      }
    }
  }

  #refill(): boolean {
    const bytes = this.interp.state(transferSlot);
    const count = this.#receive(bytes.subarray(0, this.#buffering === "none" ? 1 : this.#readSize));
    this.#readSize = Math.min(2 * this.#readSize, LARGEST_READ_BYTES);
    this.#setInput(bytes.latin1Slice(0, count));
    return count > 0;
  }

  #receive(buffer: Buffer): number {
    if (!(this.canRead || this.#refuse()) || this.isAtEnd || !this.drain()) return 0;
    if (!this.backend.read) throw new SystemError(Errno.EBADF);
    const count = this.backend.read(buffer);
    this.#isAppending = false;
    this.isAtEnd = count === 0;
    return count;
  }

  #setInput(input: string): void {
    this.#input = input;
    this.#position = 0;
    this.#hasSeenNul ||= input.includes("\0");
  }

  #seekBackend(offset: number, whence: number): number {
    if (!this.backend.seek) throw new SystemError(Errno.ESPIPE);
    return this.backend.seek(offset, whence);
  }

  /** The stream is closed, or not open for that. */
  #refuse(): false {
    if (this.isOpen) setErrno(this.interp, Errno.EBADF);
    return false;
  }

  #fail(thrown: unknown): number {
    const errno = errnoOf(thrown);
    setErrno(this.interp, errno);
    this.hasError = true;
    return errno;
  }
}

export function withoutTrailingSpace(line: string): string {
  let end = line.length;
  while (end > 0 && isAsciiSpace(line.charCodeAt(end - 1))) end--;
  return line.slice(0, end);
}

class LineCursor implements Cursor {
  constructor(
    private readonly stream: Stream,
    private readonly trims: boolean,
  ) {}

  next(): Value | undefined {
    const line = this.stream.readLine();
    return this.trims && line !== undefined ? withoutTrailingSpace(line) : line;
  }
}

class ByteCursor implements Cursor {
  constructor(private readonly stream: Stream) {}

  next(): Value | undefined {
    const byte = this.stream.read(1);
    return byte === "" ? undefined : makeUChar(byte.charCodeAt(0));
  }
}

export const FileType: DataType<Stream> = new DataType<Stream>("File_Type", {
  id: 8,
  forEachChild: (self, visit) => visit(self.backend.owner),
  iterate(self, using) {
    if (using.length > 1) {
      throw new SlangError(Errors.NotImplemented, "Usage: foreach (File_Type) using ([line|wsline|char])");
    }
    const unit = using.length === 0 ? "line" : StringType.unbox(using[0]);
    if (unit === "char") return new ByteCursor(self);
    if (unit === "line" || unit === "wsline") return new LineCursor(self, unit === "wsline");
    throw new SlangError(Errors.NotImplemented, `using '${unit}' not supported by File_Type`);
  },
});
