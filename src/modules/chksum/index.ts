import type { Kind } from "../../lang/runtime/data-type.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Group, intrinsic, param } from "../../lang/runtime/intrinsic.js";
import { AnyValue } from "../../lang/runtime/kinds.js";
import { makeStruct, StructType } from "../../lang/runtime/struct.js";
import { BStringType, StringType, UIntType } from "../../lang/runtime/types.js";
import type { Value } from "../../lang/runtime/values.js";
import { InputFile } from "../files.js";
import { receiver } from "../support.js";
import {
  addCrcModel,
  type Checksum,
  ChecksumType,
  crcWidthOf,
  METHODS,
  type MethodName,
  methodNamed,
  startBareChecksum,
  startChecksum,
  startHmac,
} from "./checksum.js";

const HASH_HELP = "It is in hexadecimal, or with the qualifier `binary` in bytes.";
const CRC_HELP = "The qualifier `type` names a variant; poly, seed, refin, refout and xorout spell one out.";

function sumFile(input: Value, method: string, interp: Interpreter): Value {
  const file = new InputFile(input, interp);
  try {
    const checksum = startChecksum(methodNamed(method), interp);
    for (let block = file.read(); block !== ""; block = file.read()) checksum.add(block);
    return checksum.close(interp);
  } finally {
    file.close();
  }
}

/** These serve as the methods of an object and, with a prefix, as the functions on a bare Chksum_Type. */
function operations(prefix: string, kind: Kind<Checksum>) {
  const self = param("checksum", kind);
  const size = (name: string, key: "digestSize" | "blockSize", help: string) =>
    intrinsic({ name: prefix + name, params: [self], returns: UIntType, help, run: (sum) => METHODS[sum.method][key] });
  return {
    accumulate: intrinsic({
      name: `${prefix}accumulate`,
      params: [self, param("bytes", BStringType)],
      help: "Add bytes to a checksum.",
      run: (checksum, bytes) => void checksum.add(bytes),
    }),
    close: intrinsic({
      name: `${prefix}close`,
      params: [self],
      returns: AnyValue,
      help: "End a checksum, and give its value.",
      run: (checksum, interp) => checksum.close(interp),
    }),
    digest_length: size("digest_length", "digestSize", "The size of a checksum, in bytes."),
    buffer_size: size("buffer_size", "blockSize", "The block size of a SHA hash, in bytes; 0 for other checksums."),
  };
}

const methodsSlot = () => ({
  ...operations("", receiver("obj", ChecksumType)),
  close: intrinsic({
    name: "close",
    params: [param("self", StructType)],
    returns: AnyValue,
    help: "End the checksum and give its value. The object is of no more use.",
    run(self, interp) {
      const checksum = ChecksumType.unbox(self.get("obj"));
      self.set("obj", null);
      return checksum.close(interp);
    },
  }),
});

function objectFor(checksum: Checksum, interp: Interpreter) {
  return makeStruct(interp, { obj: checksum, ...interp.state(methodsSlot), name: checksum.method });
}

function functionsOfMethod(method: MethodName) {
  const width = crcWidthOf(method);
  const common = { returns: AnyValue, isReplaceable: true };
  const functions = [
    intrinsic({
      ...common,
      name: `${method}sum`,
      params: [param("bytes", BStringType)],
      help: `The ${method} checksum of the bytes. ${width ? CRC_HELP : HASH_HELP}`,
      run: (bytes, interp) => startChecksum(method, interp).add(bytes).close(interp),
    }),
    intrinsic({
      ...common,
      name: `${method}sum_file`,
      params: [param("file", AnyValue)],
      observesFiles: true,
      help: `Like \`${method}sum\`, for the contents of a path or a File_Type.`,
      run: (file, interp) => sumFile(file, method, interp),
    }),
    intrinsic({
      ...common,
      name: width ? `${method}_new` : `${method}sum_new`,
      params: [],
      help: `The same as \`chksum_new ("${method}")\`.`,
      run: (interp) => objectFor(startChecksum(method, interp), interp),
    }),
  ];
  if (!width) return functions;
  const addSubtype = intrinsic({
    name: `chksum_add_${method}_subtype`,
    params: [param("name", StringType)],
    isReplaceable: true,
    help: `Name the ${method} variant that the qualifiers poly, seed, refin, refout and xorout spell out.`,
    run: (name, interp) => addCrcModel(width, name, interp),
  });
  return [...functions, addSubtype];
}

export const chksumModule: Group = {
  name: "chksum",
  members: () => [
    ChecksumType,
    ...(Object.keys(METHODS) as MethodName[]).flatMap(functionsOfMethod),
    intrinsic({
      name: "chksum_new",
      params: [param("method", StringType)],
      returns: StructType,
      isReplaceable: true,
      help:
        `Start a checksum by ${Object.keys(METHODS).join(", ")}. Feed it with its method \`accumulate (bytes)\`; ` +
        "`close ()` gives the result.",
      run: (method, interp) => objectFor(startChecksum(methodNamed(method), interp), interp),
    }),
    intrinsic({
      name: "chksum_file",
      observesFiles: true,
      params: [param("file", AnyValue), param("method", StringType)],
      returns: AnyValue,
      isReplaceable: true,
      help: "The checksum of the contents of a path or a File_Type, by a method of `chksum_new`.",
      run: sumFile,
    }),
    intrinsic({
      name: "hmac_new",
      params: [param("method", StringType), param("key", BStringType)],
      returns: StructType,
      isReplaceable: true,
      help: "Start a keyed checksum (HMAC) by one of the SHA methods. The object is like that of `chksum_new`.",
      run: (method, key, interp) => objectFor(startHmac(methodNamed(method), key, interp), interp),
    }),
    intrinsic({
      name: "_chksum_new",
      params: [param("method", StringType)],
      returns: ChecksumType,
      help: "The bare checksum under `chksum_new`. A CRC takes only the qualifiers that spell it out.",
      run: (method, interp) => startBareChecksum(methodNamed(method), interp),
    }),
    ...Object.values(operations("_chksum_", ChecksumType)),
  ],
};
