import { PathOrDescriptor } from "../../intrinsics/system/descriptor.js";
import { setErrno } from "../../intrinsics/system/errno.js";
import { ArrayType, arrayOf } from "../../lang/runtime/arrays/array.js";
import type { Kind } from "../../lang/runtime/data-type.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Group, intrinsic, optional, param } from "../../lang/runtime/intrinsic.js";
import { nullable } from "../../lang/runtime/kinds.js";
import { IntType, LongType, StringType } from "../../lang/runtime/types.js";
import type { Int64 } from "../../lang/runtime/values.js";
import { cString, textIn } from "../../os/c-strings.js";
import * as libc from "../../os/libc.js";
import { Errno } from "../../os/system-error.js";
import { pathNames, stringNames, systemNames } from "./names.js";

/** No setting has this number. */
const UNKNOWN = -1;

const sysconf = libc.nativeFunction<(setting: number) => Int64>("long sysconf(int)");
const pathconf = libc.nativeFunction<(path: Uint8Array, setting: number) => Int64>("long pathconf(void *, int)");
const fpathconf = libc.nativeFunction<(fd: number, setting: number) => Int64>("long fpathconf(int, int)");
const confstr = libc.nativeFunction<(setting: number, text: Uint8Array | null, size: number) => number>(
  "size_t confstr(int, void *, size_t)",
);

function setting(names: ReadonlyMap<string, number>) {
  const kind: Kind<number> = {
    name: "String_Type|Integer_Type",
    unbox: (value) => (typeof value === "string" ? (names.get(value) ?? UNKNOWN) : IntType.unbox(value)),
    box: (number) => number,
  };
  return param("name", kind);
}

/** libc gives -1 both for a failure and, with errno untouched, for a setting that has no limit. */
function readLimit(read: () => Int64, fallback: Int64 | undefined, interp: Interpreter): Int64 | null {
  libc.setErrno(0);
  const limit = read();
  const errno = libc.errno();
  if (limit !== -1) return limit;
  if (errno === 0) return fallback ?? limit;
  setErrno(interp, errno);
  return errno === Errno.EINVAL ? (fallback ?? null) : null;
}

function readString(setting: number): string | undefined {
  const text = Buffer.alloc(confstr(setting, null, 0));
  return confstr(setting, text, text.length) === 0 ? undefined : textIn(text);
}

function namesFunction(name: string, names: ReadonlyMap<string, number>) {
  return intrinsic({
    name: `${name}_names`,
    params: [],
    returns: ArrayType,
    help: `The names that \`${name}\` knows.`,
    run: () => arrayOf(StringType, [...names.keys()]),
  });
}

export const sysconfModule: Group = {
  name: "sysconf",
  members: () => [
    intrinsic({
      name: "sysconf",
      params: [setting(systemNames), optional("default", LongType)],
      returns: nullable(LongType),
      assumedCount: 1,
      help: 'A limit of the system, such as "_SC_OPEN_MAX". Without a default, one that is unset is -1 and an unknown one NULL.',
      run: (name, fallback, interp) => readLimit(() => sysconf(name), fallback, interp),
    }),
    intrinsic({
      name: "pathconf",
      params: [param("file", PathOrDescriptor), setting(pathNames), optional("default", LongType)],
      returns: nullable(LongType),
      assumedCount: 2,
      help: 'As `sysconf`, for a limit that depends on a file, such as "_PC_NAME_MAX".',
      run(file, name, fallback, interp) {
        const read = () => (typeof file === "string" ? pathconf(cString(file), name) : fpathconf(file, name));
        return readLimit(read, fallback, interp);
      },
    }),
    intrinsic({
      name: "confstr",
      params: [setting(stringNames), optional("default", StringType)],
      returns: nullable(StringType),
      assumedCount: 1,
      help: 'A text setting of the system, such as "_CS_PATH". An unknown one gives the default, or NULL.',
      run: (name, fallback) => readString(name) ?? fallback ?? null,
    }),
    namesFunction("sysconf", systemNames),
    namesFunction("pathconf", pathNames),
    namesFunction("confstr", stringNames),
  ],
};
