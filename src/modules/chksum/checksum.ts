// A checksum in progress: a cryptographic hash, an HMAC or a CRC.
import type * as Crypto from "node:crypto";
import { createRequire } from "node:module";
import { DataType } from "../../lang/runtime/data-type.js";
import { Errors, invalidParameter, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { IntFlag } from "../../lang/runtime/kinds.js";
import { IntType, StringType, UCharType, UIntType, UShortType } from "../../lang/runtime/types.js";
import { BString, type SlObject, type Value } from "../../lang/runtime/values.js";
import { hasQualifier, qualifierOf } from "../support.js";
import { CrcAlgorithm, type CrcModel, type CrcWidth, DEFAULT_POLY, standardModels } from "./crc.js";

/** In bytes. A method with no block size cannot make an HMAC. */
export const METHODS = {
  md5: { digestSize: 16, blockSize: 0 },
  sha1: { digestSize: 20, blockSize: 64 },
  sha224: { digestSize: 28, blockSize: 64 },
  sha256: { digestSize: 32, blockSize: 64 },
  sha384: { digestSize: 48, blockSize: 128 },
  sha512: { digestSize: 64, blockSize: 128 },
  crc8: { digestSize: 1, blockSize: 0 },
  crc16: { digestSize: 2, blockSize: 0 },
  crc32: { digestSize: 4, blockSize: 0 },
} as const;

export type MethodName = keyof typeof METHODS;

interface Summer {
  add(bytes: string): void;
  result(isBinary: boolean): Value;
}

export class Checksum implements SlObject {
  #summer: Summer | undefined;

  constructor(
    readonly method: MethodName,
    summer: Summer,
  ) {
    this.#summer = summer;
  }

  get type(): DataType {
    return ChecksumType;
  }

  add(bytes: string): this {
    if (!this.#summer) throw invalidParameter("The checksum is closed");
    this.#summer.add(bytes);
    return this;
  }

  /** The sum, in the form that the running intrinsic's qualifiers ask for; NULL after the first time. */
  close(interp: Interpreter): Value {
    const result = this.#summer?.result(hasQualifier(interp, "binary")) ?? null;
    this.#summer = undefined;
    return result;
  }
}

export const ChecksumType: DataType<Checksum> = new DataType<Checksum>("Chksum_Type");

const cryptoSlot = (): typeof Crypto => createRequire(import.meta.url)("node:crypto");
const modelsSlot = () => standardModels();
/** The last one used for each width, as making its table costs more than a short sum. */
const algorithmsSlot = (): Partial<Record<CrcWidth, CrcAlgorithm>> => ({});

export function methodNamed(name: string): MethodName {
  const method = name.toLowerCase();
  if (Object.hasOwn(METHODS, method)) return method as MethodName;
  throw new SlangError(Errors.RunTime, `Unknown checksum method '${name}'. Use ${Object.keys(METHODS).join(", ")}`);
}

export function crcWidthOf(method: MethodName): CrcWidth | undefined {
  return method.startsWith("crc") ? ((8 * METHODS[method].digestSize) as CrcWidth) : undefined;
}

const modelKey = (name: string) => name.toLowerCase().replace(/[-_]/g, "");

function modelFromQualifiers(width: CrcWidth, interp: Interpreter): CrcModel {
  return {
    poly: qualifierOf(interp, "poly", IntType) ?? DEFAULT_POLY[width],
    seed: qualifierOf(interp, "seed", IntType) ?? 0,
    refin: qualifierOf(interp, "refin", IntFlag) ?? false,
    refout: qualifierOf(interp, "refout", IntFlag) ?? false,
    xorout: qualifierOf(interp, "xorout", IntType) ?? 0,
  };
}

/** Gives a name to the model that the running intrinsic's qualifiers spell out. */
export function addCrcModel(width: CrcWidth, name: string, interp: Interpreter): void {
  interp.state(modelsSlot)[width][modelKey(name)] = modelFromQualifiers(width, interp);
}

/** As in S-Lang, any qualifier other than `type` means that the model is spelled out. */
function chosenModel(width: CrcWidth, interp: Interpreter): CrcModel {
  const name = interp.qualifiers ? qualifierOf(interp, "type", StringType) : "";
  if (name === undefined) return modelFromQualifiers(width, interp);
  const models = interp.state(modelsSlot)[width];
  if (Object.hasOwn(models, modelKey(name))) return models[modelKey(name)];
  throw new SlangError(Errors.UndefinedName, `Unknown crc${width} type: ${name}`);
}

function crcSummer(width: CrcWidth, model: CrcModel, interp: Interpreter): Summer {
  const algorithms = interp.state(algorithmsSlot);
  const last = algorithms[width];
  const algorithm = last?.hasModel(model) ? last : new CrcAlgorithm(width, model);
  algorithms[width] = algorithm;
  const type = width === 8 ? UCharType : width === 16 ? UShortType : UIntType;
  let register = algorithm.initial;
  return {
    add(bytes) {
      register = algorithm.advance(register, bytes);
    },
    result: () => type.box(algorithm.finish(register)),
  };
}

function hashSummer(hash: Crypto.Hash | Crypto.Hmac): Summer {
  return {
    add: (bytes) => hash.update(bytes, "latin1"),
    result: (isBinary) => (isBinary ? new BString(hash.digest("binary")) : hash.digest("hex")),
  };
}

/** `findModel` reads a CRC's model from the running intrinsic's qualifiers. */
export function startChecksum(method: MethodName, interp: Interpreter, findModel = chosenModel): Checksum {
  const width = crcWidthOf(method);
  if (width) return new Checksum(method, crcSummer(width, findModel(width, interp), interp));
  return new Checksum(method, hashSummer(interp.state(cryptoSlot).createHash(method)));
}

/** Knows no named CRC models. */
export function startBareChecksum(method: MethodName, interp: Interpreter): Checksum {
  return startChecksum(method, interp, modelFromQualifiers);
}

export function startHmac(method: MethodName, key: string, interp: Interpreter): Checksum {
  if (METHODS[method].blockSize === 0) throw new SlangError(Errors.Usage, `An HMAC needs a SHA hash, not ${method}`);
  return new Checksum(method, hashSummer(interp.state(cryptoSlot).createHmac(method, Buffer.from(key, "latin1"))));
}
