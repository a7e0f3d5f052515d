// Opening, listing, naming and changing files by path.
import * as fs from "node:fs";
import { ArrayType, arrayOf } from "../../lang/runtime/arrays/array.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { constants, type Group, intrinsic, optional, type Param, param } from "../../lang/runtime/intrinsic.js";
import { nullable } from "../../lang/runtime/kinds.js";
import { DoubleType, IntType, StringType } from "../../lang/runtime/types.js";
import { cString } from "../../os/c-strings.js";
import { toPath } from "../../os/file-system.js";
import { nativeFunction } from "../../os/libc.js";
import { checked } from "../../os/system-error.js";
import { isAscii } from "../../text/byte-string.js";
import { attempt, statusOf } from "./errno.js";
import { openFile } from "./open-streams.js";
import { FileType } from "./stream.js";

const PERMISSION_BITS = 0o7777;
const ACCESS_BITS = 7;

const mkfifo = nativeFunction<(path: Uint8Array, mode: number) => number>("int mkfifo(void *, int)");
const chdir = nativeFunction<(path: Uint8Array) => number>("int chdir(void *)");

/** Declares a function that returns 0, or -1 with `errno` set. */
function pathCall<const P extends readonly Param[]>(
  name: string,
  params: P,
  help: string,
  call: (...args: { -readonly [I in keyof P]: P[I] extends Param<infer T> ? T : never }) => unknown,
) {
  return intrinsic<readonly Param[], typeof IntType>({
    name,
    params,
    returns: IntType,
    assumedCount: params.filter((each) => each.presence === "required").length,
    observesFiles: true,
    help: `${help} Returns 0 or -1.`,
    run: (...args) => statusOf(args.at(-1) as Interpreter, () => call(...(args as Parameters<typeof call>))),
  });
}

export function changeFolder(path: string): void {
  if (!isAscii(path)) checked(chdir(cString(path)));
  // Also when libc has done the work, Node must forget the folder that it remembers.
  process.chdir(isAscii(path) ? path : ".");
}

/** In the file system's own order, as C gives them. */
function listFolder(path: string): string[] {
  const folder = fs.opendirSync(toPath(path), { encoding: "latin1", bufferSize: 256 });
  try {
    const names: string[] = [];
    for (let entry = folder.readSync(); entry; entry = folder.readSync()) names.push(entry.name);
    return names;
  } finally {
    folder.closeSync();
  }
}

const path = (name = "path") => param(name, StringType);
const mode = () => param("mode", IntType);
const owner = () => [path(), param("user", IntType), param("group", IntType)] as const;
const oldAndNew = () => [path("existing"), path("new")] as const;
/** Node reads a negative number of seconds as "now", but a string as it is. */
const seconds = (time: number) => String(Number.isFinite(time) ? time : 0);

const changingFunctions = () => [
  pathCall("mkdir", [path(), optional("mode", IntType)], "Make a folder.", (path, mode) =>
    fs.mkdirSync(toPath(path), (mode ?? 0o777) & PERMISSION_BITS),
  ),
  pathCall("rmdir", [path()], "Remove an empty folder.", (path) => fs.rmdirSync(toPath(path))),
  pathCall("chdir", [path()], "Change the working folder.", changeFolder),
  pathCall("remove", [path()], "Remove a file or a link, but not a folder.", (path) => fs.unlinkSync(toPath(path))),
  pathCall("rename", oldAndNew(), "Move a file or folder within its file system.", (from, to) =>
    fs.renameSync(toPath(from), toPath(to)),
  ),
  pathCall("hardlink", oldAndNew(), "Give a file a second name.", (from, to) => fs.linkSync(toPath(from), toPath(to))),
  pathCall("symlink", [path("target"), path("link")], "Make a symbolic link.", (target, link) =>
    fs.symlinkSync(toPath(target), toPath(link)),
  ),
  pathCall("mkfifo", [path(), mode()], "Make a named pipe.", (path, mode) => checked(mkfifo(cString(path), mode))),
  pathCall("chmod", [path(), mode()], "Set a file's permissions.", (path, mode) =>
    fs.chmodSync(toPath(path), mode & PERMISSION_BITS),
  ),
  pathCall("chown", owner(), "Set a file's user and group; -1 keeps either.", (path, user, group) =>
    fs.chownSync(toPath(path), user >>> 0, group >>> 0),
  ),
  pathCall("lchown", owner(), "As `chown`, for a symbolic link itself.", (path, user, group) =>
    fs.lchownSync(toPath(path), user >>> 0, group >>> 0),
  ),
  pathCall(
    "utime",
    [path(), param("accessed", DoubleType), param("modified", DoubleType)],
    "Set a file's times, in seconds since 1970.",
    (path, accessed, modified) => fs.utimesSync(toPath(path), seconds(accessed), seconds(modified)),
  ),
  pathCall("access", [path(), mode()], "Test for F_OK (it exists), or any of R_OK, W_OK and X_OK.", (path, mode) =>
    fs.accessSync(toPath(path), mode & ACCESS_BITS),
  ),
];

export const directoryGroup: Group = {
  name: "files and folders",
  members: () => [
    intrinsic({
      name: "fopen",
      params: [path(), param("mode", StringType)],
      returns: nullable(FileType),
      observesFiles: true,
      help:
        'Open a file to read ("r"), replace ("w") or append to ("a"); a "+" allows both reading and writing. ' +
        "NULL on failure. The file closes by itself when nothing refers to it.",
      run: (path, mode, interp) => openFile(interp, path, mode),
    }),
    intrinsic({
      name: "listdir",
      params: [path(), optional("unused", StringType)],
      returns: nullable(ArrayType),
      usage: "String_Type[] listdir (String_Type path)",
      help: 'The names in a folder, unsorted and without "." and ".."; or NULL.',
      run: (path, _, interp) => attempt(interp, null, () => arrayOf(StringType, listFolder(path))),
    }),
    intrinsic({
      name: "getcwd",
      params: [],
      returns: nullable(StringType),
      help: "The working folder, with a slash at its end; or NULL.",
      run: (interp) => attempt(interp, null, () => fs.realpathSync.native(".", "latin1").replace(/\/?$/, "/")),
    }),
    intrinsic({
      name: "readlink",
      params: [path()],
      returns: nullable(StringType),
      help: "What a symbolic link points to, or NULL.",
      run: (path, interp) => attempt(interp, null, () => fs.readlinkSync(toPath(path), "latin1")),
    }),
    intrinsic({
      name: "umask",
      params: [param("mask", IntType)],
      returns: IntType,
      help: "Set the permissions that new files do not get, and return the old mask.",
      run: (mask) => process.umask(mask & 0o777),
    }),
    ...changingFunctions(),
    ...constants({ F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4 }),
  ],
};
