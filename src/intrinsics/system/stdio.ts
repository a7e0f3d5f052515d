// Operations on streams that are already open.
import { ArrayOrScalar, ArrayType, arrayOf, type SlArray } from "../../lang/runtime/arrays/array.js";
import { Errors, invalidParameter } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { constants, type Group, intrinsic, optional, param, variable } from "../../lang/runtime/intrinsic.js";
import { AnyValue, nullable } from "../../lang/runtime/kinds.js";
import { RefType } from "../../lang/runtime/ref.js";
import { IntType, LongType, StringType } from "../../lang/runtime/types.js";
import { makeLong, type Value, valueSlots } from "../../lang/runtime/values.js";
import { SEEK_CUR, SEEK_END, SEEK_SET } from "../../os/descriptors.js";
import { forLiteralFormats, formatParams } from "../formatting.js";
import { sprintf } from "../sprintf.js";
import { binaryFunctions } from "./binary-io.js";
import { standardStreams } from "./standard-streams.js";
import { type Buffering, FileType, type Stream, withoutTrailingSpace } from "./stream.js";

const BUFFERINGS: readonly Buffering[] = ["full", "line", "none"];
const [TRIM_END, TRIM_START] = [1, 2];

const putText = (text: string, file: Stream) => (file.write(text) ? text.length : -1);
const putScratch = (length: number, file: Stream) => (file.writeScratch(length) ? length : -1);

function readLines(file: Stream, limit: number | undefined, trim: number): Value[] {
  const lines = valueSlots(0);
  while (lines.length !== limit) {
    let line = file.readLine();
    if (line === undefined) break;
    if (trim & TRIM_END) line = withoutTrailingSpace(line);
    lines[lines.length] = trim & TRIM_START ? line.replace(/^[\t-\r ]+/, "") : line;
  }
  return lines;
}

function getLines(file: Stream, limit: number | undefined, interp: Interpreter): SlArray | null {
  const trim = IntType.unbox(interp.qualifier("trim") ?? 0);
  return file.canRead ? arrayOf(StringType, readLines(file, limit, trim)) : null;
}

function putLines(lines: SlArray, file: Stream): number {
  if (!file.canWrite) return -1;
  for (let i = 0; i < lines.length; i++) {
    const line = lines.get(i);
    if (line !== null && !file.write(StringType.unbox(line))) return i;
  }
  return lines.length;
}

function setBuffering(file: Stream, mode: number, size: number): number {
  if (size < 0) throw invalidParameter("setvbuf: Expecting a positive integer for the size parameter");
  if (!file.isOpen || !BUFFERINGS[mode] || !file.drain()) return -1;
  file.setBuffering(BUFFERINGS[mode], size);
  return 0;
}

function standardStream(name: "stdin" | "stdout" | "stderr", help: string) {
  return variable({ name, kind: FileType, help, get: (interp) => standardStreams(interp)[name] });
}

const file = () => param("file", FileType);

const textFunctions = () => [
  intrinsic({
    name: "printf",
    params: formatParams(),
    returns: IntType,
    countError: Errors.StackUnderflow,
    help: "Write to `stdout` what `sprintf` would give. Returns the number of bytes, or -1.",
    specialize: forLiteralFormats({
      name: "printf",
      returns: IntType,
      take: (text, interp: Interpreter) => putText(text, standardStreams(interp).stdout),
      takeBytes: (length, interp: Interpreter) => putScratch(length, standardStreams(interp).stdout),
    }),
    run: (format, values, interp) => putText(sprintf(interp, format, values), standardStreams(interp).stdout),
  }),
  intrinsic({
    name: "fprintf",
    params: [file(), ...formatParams()],
    returns: IntType,
    countError: Errors.StackUnderflow,
    help: "Write what `sprintf` would give. Returns the number of bytes, or -1.",
    specialize: forLiteralFormats({
      name: "fprintf",
      target: file(),
      returns: IntType,
      take: putText,
      takeBytes: putScratch,
    }),
    run: (file, format, values, interp) => putText(sprintf(interp, format, values), file),
  }),
  intrinsic({
    name: "fputs",
    params: [param("text", StringType), file()],
    returns: IntType,
    help: "Write a string, and no newline. Returns the number of bytes, or -1.",
    run: putText,
  }),
  intrinsic({
    name: "fputslines",
    params: [param("lines", ArrayOrScalar), file()],
    returns: IntType,
    help: "Write each string of an array, adding nothing and skipping NULLs. Returns how many elements were done, or -1.",
    run: putLines,
  }),
  intrinsic({
    name: "fgets",
    params: [param("line", RefType), file()],
    returns: IntType,
    help: "Read a line, with its newline, into a variable. Returns its length in bytes, or -1 at the end or on failure.",
    run(target, file) {
      const line = file.readLine();
      if (line === undefined) return -1;
      target.set(line);
      return line.length;
    },
  }),
  intrinsic({
    name: "fgetslines",
    params: [file(), optional("count", IntType)],
    returns: nullable(ArrayType),
    countError: Errors.StackUnderflow,
    observesFiles: true,
    help:
      "The remaining lines, or the next `count`; NULL if the file is not open for reading. " +
      "The qualifier trim removes white space from each line's end (1), start (2) or both (3).",
    run: getLines,
  }),
];

const controlFunctions = () => [
  intrinsic({
    name: "fclose",
    params: [file()],
    returns: IntType,
    help: "Flush and close a file. Returns 0, or -1 if that or an earlier write failed.",
    run: (file) => file.close(),
  }),
  intrinsic({
    name: "fflush",
    params: [file()],
    returns: IntType,
    help: "Write out what is buffered. Returns 0, or -1 if that or an earlier write failed.",
    run: (file) => (file.flush() ? 0 : -1),
  }),
  intrinsic({
    name: "fseek",
    params: [file(), param("offset", LongType), param("whence", IntType)],
    returns: IntType,
    help: "Move to `offset` bytes from the start (SEEK_SET), the position (SEEK_CUR) or the end (SEEK_END). Returns 0 or -1.",
    run: (file, offset, whence) => (file.seek(Number(offset), whence) ? 0 : -1),
  }),
  intrinsic({
    name: "ftell",
    params: [file()],
    returns: AnyValue,
    help: "The position in bytes from the start, as a Long_Type; or -1.",
    run(file) {
      const position = file.tell();
      return position < 0 ? -1 : makeLong(position);
    },
  }),
  intrinsic({
    name: "feof",
    params: [file()],
    returns: IntType,
    help: "1 if a read has met the end of the file, otherwise 0; -1 if the file is closed.",
    run: (file) => (file.isOpen ? Number(file.isAtEnd) : -1),
  }),
  intrinsic({
    name: "ferror",
    params: [file()],
    returns: IntType,
    help: "1 if a read or write has failed, otherwise 0; -1 if the file is closed.",
    run: (file) => (file.isOpen ? Number(file.hasError) : -1),
  }),
  intrinsic({
    name: "clearerr",
    params: [file()],
    help: "Forget that the file has met its end or failed, so that reading may go on.",
    run(file) {
      file.isAtEnd = file.hasError = false;
      file.lostWrite = 0;
    },
  }),
  intrinsic({
    name: "setvbuf",
    params: [file(), param("mode", IntType), param("size", IntType)],
    returns: IntType,
    help: "Buffer a file in blocks (_IOFBF), by lines (_IOLBF) or not at all (_IONBF). A size of 0 is the default. Returns 0 or -1.",
    run: setBuffering,
  }),
];

export const stdioGroup: Group = {
  name: "streams",
  members: () => [
    FileType,
    standardStream("stdin", "Standard input."),
    standardStream("stdout", "Standard output."),
    standardStream("stderr", "Standard error."),
    ...constants({ SEEK_SET, SEEK_CUR, SEEK_END, _IOFBF: 0, _IOLBF: 1, _IONBF: 2 }),
    ...textFunctions(),
    ...binaryFunctions(),
    ...controlFunctions(),
  ],
};
