// A history file that any number of processes share. Its first line names the format, and each line after it is one
// entry as a JSON string. Every change is made under flock(2), which the system releases if its holder is killed: an
// entry is one append, and trimming writes a new file from a fresh read and renames it over the old.
import * as fs from "node:fs";
import { constants } from "node:os";
import { dirname, resolve } from "node:path";
import { DEFAULT_HISTORY_LIMIT, History } from "../readline/history.js";
import { byteArrayOf, byteStringOf } from "../text/byte-string.js";
import { decodeText, toUtf8, withUnixLineEnds } from "../text/encoding.js";
import { errno, nativeFunction } from "./libc.js";

export interface HistoryFileOptions {
  /** How many entries to keep. 10,000 by default. */
  readonly limit?: number;
  /** Told when an entry cannot be saved; it stays in memory. By default the first failure goes to standard error. */
  readonly onError?: (error: Error) => void;
}

const VERSION = 1;
const HEADER = `#slang-tui history ${VERSION}\n`;
/** The file may grow this much past its limit, so that it is seldom rewritten. */
const SLACK = 1.25;
const [LOCK_EX, LOCK_NB] = [2, 4];
const LOCK_PATIENCE_MS = 2000;

const flock = nativeFunction<(fd: number, operation: number) => number>("int flock(int, int)");

/** A file with no header is one entry a line, as other programs write it. */
function parse(bytes: Uint8Array): string[] {
  // Line by line, since one that was saved as Latin-1 may have had UTF-8 appended to it.
  const decode = (line: string) => (/[\x80-\xff]/.test(line) ? decodeText(byteArrayOf(line)) : line);
  const text = withUnixLineEnds(byteStringOf(toUtf8(bytes)));
  const lines = text
    .split("\n")
    .map(decode)
    .filter((line) => line.trim());
  const version = /^#slang-tui history (\d+)\s*$/.exec(lines[0] ?? "")?.[1];
  if (version === undefined) return lines;
  if (Number(version) > VERSION) throw new Error(`its format, ${version}, is that of a later slang-tui`);
  return lines.slice(1).flatMap(parseEntry);
}

/** A line typed in by hand is taken as it is, and one cut short by a crash or a full disk is skipped. */
function parseEntry(line: string): string[] {
  try {
    return [line.startsWith('"') ? JSON.parse(line) : line];
  } catch {
    return [];
  }
}

const format = (entries: readonly string[]) => entries.map((entry) => `${JSON.stringify(entry)}\n`).join("");

/** Returns false if the lock cannot be had: the file system has none, or its holder is stopped. */
function lock(fd: number): boolean {
  const deadline = performance.now() + LOCK_PATIENCE_MS;
  while (flock(fd, LOCK_EX | LOCK_NB) !== 0) {
    if (errno() !== constants.errno.EWOULDBLOCK || performance.now() > deadline) return false;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
  }
  return true;
}

function readAt(fd: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  return bytes.subarray(0, fs.readSync(fd, bytes, 0, length, position));
}

class HistoryFile {
  readonly #path: string;
  readonly #limit: number;
  /** At least this many entries are in the file; other processes may have added more. */
  #count = 0;

  constructor(path: string, limit: number) {
    this.#path = path;
    this.#limit = limit;
  }

  read(): string[] {
    const entries = fs.existsSync(this.#path) ? parse(fs.readFileSync(this.#path)) : [];
    this.#count = entries.length;
    return entries;
  }

  append(entry: string): void {
    fs.mkdirSync(dirname(this.#path), { recursive: true, mode: 0o700 });
    for (let isDone = false; !isDone; ) {
      const fd = fs.openSync(this.#path, "a+", 0o600);
      try {
        const isLocked = lock(fd);
        // While we waited, another process may have renamed a new file over the one that we opened.
        isDone = fs.fstatSync(fd).ino === fs.statSync(this.#path, { throwIfNoEntry: false })?.ino;
        if (isDone) this.#appendTo(fd, entry, isLocked);
      } finally {
        fs.closeSync(fd);
      }
    }
  }

  #appendTo(fd: number, entry: string, isLocked: boolean): void {
    const { size, mode } = fs.fstatSync(fd);
    const isForeign = size > 0 && readAt(fd, 0, HEADER.length).toString() !== HEADER;
    this.#count++;
    if (isForeign) {
      this.#rewrite([...parse(readAt(fd, 0, size)), entry], mode);
      return;
    }
    const start = size === 0 ? HEADER : readAt(fd, size - 1, 1).toString() === "\n" ? "" : "\n";
    fs.appendFileSync(fd, start + format([entry]));
    if (isLocked && size > 0 && this.#count > this.#limit * SLACK) this.#rewrite(this.read().slice(-this.#limit), mode);
  }

  #rewrite(entries: readonly string[], mode: number): void {
    const target = fs.realpathSync(this.#path);
    const temporary = `${target}.new`;
    fs.rmSync(temporary, { force: true });
    fs.writeFileSync(temporary, HEADER + format(entries), { flag: "wx", mode, flush: true });
    fs.renameSync(temporary, target);
    this.#count = entries.length;
  }
}

/** A history that is read from a file, and adds each entry to it at once. The file is created when it is first needed. */
export function openHistory(
  path: string,
  { limit = DEFAULT_HISTORY_LIMIT, onError }: HistoryFileOptions = {},
): History {
  const file = new HistoryFile(resolve(path), limit);
  const failure = (verb: string, cause: unknown) =>
    new Error(`cannot ${verb} the history in ${path}: ${(cause as Error).message}`, { cause });
  let hasWarned = false;
  const onAdd = (entry: string) => {
    try {
      file.append(entry);
    } catch (cause) {
      if (onError) onError(failure("save", cause));
      else if (!hasWarned) fs.writeSync(2, `${failure("save", cause).message}\n`);
      hasWarned = true;
    }
  };
  let entries: string[];
  try {
    entries = file.read();
  } catch (cause) {
    throw failure("read", cause);
  }
  return new History({ limit, entries, onAdd });
}
