// The files of modules, which a script gives as a path or as a File_Type. Unlike stdio, these throw when they fail.
import { lastErrorText } from "../intrinsics/system/errno.js";
import { openFile } from "../intrinsics/system/open-streams.js";
import { Stream } from "../intrinsics/system/stream.js";
import { Errors, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { StringType } from "../lang/runtime/types.js";
import type { Value } from "../lang/runtime/values.js";

const BLOCK_SIZE = 65_536;

function streamOf(file: Value, mode: "r" | "w", interp: Interpreter): Stream {
  if (file instanceof Stream) return file;
  const path = StringType.unbox(file);
  const stream = openFile(interp, path, mode);
  if (!stream) throw new SlangError(Errors.Open, `Unable to open ${path}: ${lastErrorText(interp)}`);
  return stream;
}

const nameOf = (file: Value) => (file instanceof Stream ? "the file" : StringType.unbox(file));

export class InputFile {
  readonly stream: Stream;
  readonly #file: Value;

  constructor(file: Value, interp: Interpreter) {
    this.#file = file;
    this.stream = streamOf(file, "r", interp);
  }

  /** A line with its end; `undefined` when there are no more. */
  readLine(): string | undefined {
    const line = this.stream.readRawLine();
    if (line === undefined) this.#checkEnd();
    return line;
  }

  /** Up to `count` bytes; none at the end. */
  read(count = BLOCK_SIZE): string {
    const bytes = this.stream.read(count);
    if (bytes === "") this.#checkEnd();
    return bytes;
  }

  /** Closes the file if it was given by its path. */
  close(): void {
    if (this.stream !== this.#file) this.stream.close();
  }

  #checkEnd(): void {
    if (this.stream.isAtEnd) return;
    const cause = this.stream.isOpen ? lastErrorText(this.stream.interp) : "it is closed";
    throw new SlangError(Errors.Read, `Unable to read ${nameOf(this.#file)}: ${cause}`);
  }
}

/** Hands `produce` a function that writes bytes, and closes the file afterwards if it was given by its path. */
export function writeToFile(file: Value, interp: Interpreter, produce: (write: (bytes: string) => void) => void): void {
  const stream = streamOf(file, "w", interp);
  const check = (succeeded: boolean) => {
    if (succeeded) return;
    const cause = stream.isOpen ? lastErrorText(interp) : "it is closed";
    throw new SlangError(Errors.Write, `Unable to write to ${nameOf(file)}: ${cause}`);
  };
  try {
    produce((bytes) => check(stream.write(bytes)));
    if (stream !== file) check(stream.flush());
  } finally {
    if (stream !== file) stream.close();
  }
}
