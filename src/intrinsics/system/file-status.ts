import { type BigIntStats, constants as fileConstants, fstatSync, lstatSync, statSync } from "node:fs";
import { invalidParameter } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { constant, constants, type Group, intrinsic, param } from "../../lang/runtime/intrinsic.js";
import { CharFlag, nullable } from "../../lang/runtime/kinds.js";
import { makeStruct, type Struct, StructType } from "../../lang/runtime/struct.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import { makeLong, makeUInt, makeULong } from "../../lang/runtime/values.js";
import { cString } from "../../os/c-strings.js";
import { toPath } from "../../os/file-system.js";
import { nativeFunction } from "../../os/libc.js";
import { checked, Errno, SystemError } from "../../os/system-error.js";
import { PathOrDescriptor } from "./descriptor.js";
import { attempt } from "./errno.js";

const TYPE_BITS = 0o170000;
const FILE_TYPES = [
  { name: "fifo", bits: 0o010000, letter: "p" },
  { name: "chr", bits: 0o020000, letter: "c" },
  { name: "dir", bits: 0o040000, letter: "d" },
  { name: "blk", bits: 0o060000, letter: "b" },
  { name: "reg", bits: 0o100000, letter: "-" },
  { name: "lnk", bits: 0o120000, letter: "l" },
  { name: "sock", bits: 0o140000, letter: "s" },
];
const STAT_FIELDS = "dev ino mode nlink uid gid rdev size atime mtime ctime opt_attrs";
/** In the order of `struct statvfs`, where each takes 64 bits. */
const STATVFS_FIELDS = "bsize frsize blocks bfree bavail files ffree favail fsid flag namemax";
const STATVFS_WORDS = 14;

const statvfs = nativeFunction<(path: Uint8Array, result: BigUint64Array) => number>("int statvfs(void *, void *)");
const fstatvfs = nativeFunction<(fd: number, result: BigUint64Array) => number>("int fstatvfs(int, void *)");

const statShapeSlot = (interp: Interpreter) => interp.shapeOf(STAT_FIELDS.split(" ").map((name) => `st_${name}`));
const wholeSeconds = (ms: bigint) => makeULong(Math.floor(Number(ms) / 1000));

function statusAt(file: string | number, stat: typeof statSync): BigIntStats {
  if (typeof file === "number") {
    if (file < 0) throw new SystemError(Errno.EBADF);
    return fstatSync(file, { bigint: true });
  }
  // Missing files are common and Node's errors are slow to make; but it would also pass over ENOTDIR in silence.
  const status = stat(toPath(file), { bigint: true, throwIfNoEntry: file.includes("/") });
  if (!status) throw new SystemError(Errno.ENOENT);
  return status;
}

function statStruct(status: BigIntStats, interp: Interpreter): Struct {
  return interp
    .state(statShapeSlot)
    .create([
      makeLong(status.dev),
      makeLong(status.ino),
      Number(status.mode),
      makeLong(status.nlink),
      makeUInt(Number(status.uid)),
      makeUInt(Number(status.gid)),
      makeLong(status.rdev),
      makeULong(status.size),
      wholeSeconds(status.atimeMs),
      wholeSeconds(status.mtimeMs),
      wholeSeconds(status.ctimeMs),
      0,
    ]);
}

function statFunction(name: string, stat: typeof statSync, help: string) {
  return intrinsic({
    name,
    params: [param("file", PathOrDescriptor)],
    returns: nullable(StructType),
    observesFiles: true,
    help,
    run: (file, interp) => attempt(interp, null, () => statStruct(statusAt(file, stat), interp)),
  });
}

function fileSystemStruct(file: string | number, interp: Interpreter): Struct {
  const words = new BigUint64Array(STATVFS_WORDS);
  checked(typeof file === "string" ? statvfs(cString(file), words) : fstatvfs(file, words));
  const fields = STATVFS_FIELDS.split(" ").map((name, i) => [`f_${name}`, makeULong(words[i])]);
  return makeStruct(interp, Object.fromEntries(fields));
}

function modeText(mode: number): string {
  const letters = Array.from("rwxrwxrwx", (letter, i) => (mode & (0o400 >> i) ? letter : "-"));
  // S-Lang shows set-group-id as "g", where ls has "s".
  for (const [i, letter] of [..."sgt"].entries()) if (mode & (0o4000 >> i)) letters[3 * i + 2] = letter;
  return (FILE_TYPES.find(({ bits }) => bits === (mode & TYPE_BITS))?.letter ?? "\x01") + letters.join("");
}

export const fileStatusGroup: Group = {
  name: "file status",
  members: () => [
    statFunction(
      "stat_file",
      statSync,
      "A struct of a file's st_mode, st_size, st_mtime, st_atime, st_ctime, st_uid, st_gid, st_nlink, st_ino, st_dev " +
        "and st_rdev; or NULL.",
    ),
    statFunction("lstat_file", lstatSync, "As `stat_file`, but of a symbolic link itself."),
    intrinsic({
      name: "stat_is",
      params: [param("type", StringType), param("mode", IntType)],
      returns: CharFlag,
      help: 'Whether an st_mode is of the type "reg", "dir", "lnk", "fifo", "sock", "chr" or "blk".',
      run(name, mode) {
        const type = FILE_TYPES.find((each) => each.name === name);
        if (!type) throw invalidParameter(`stat_is: Unrecognized type: ${name}`);
        return type.bits === (mode & TYPE_BITS);
      },
    }),
    intrinsic({
      name: "stat_mode_to_string",
      params: [param("mode", IntType)],
      returns: StringType,
      help: 'An st_mode as ten letters, such as "drwxr-xr-x".',
      run: modeText,
    }),
    intrinsic({
      name: "statvfs",
      params: [param("file", PathOrDescriptor)],
      returns: nullable(StructType),
      observesFiles: true,
      help: "A struct of the sizes, free space and flags (f_bsize, f_blocks, f_bavail...) of a file's file system; or NULL.",
      run: (file, interp) => attempt(interp, null, () => fileSystemStruct(file, interp)),
    }),
    ...constants({ ST_RDONLY: 1, ST_NOSUID: 2 }),
    ...Object.entries(fileConstants)
      .filter(([name]) => /^S_I(RWX.|[RWX](USR|GRP|OTH))$/.test(name))
      .map(([name, bits]) => constant(name, bits)),
  ],
};
