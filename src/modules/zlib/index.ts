import { DataType } from "../../lang/runtime/data-type.js";
import { Errors, typeMismatch } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { constants, type Group, intrinsic, optional, param } from "../../lang/runtime/intrinsic.js";
import { makeStruct, StructType } from "../../lang/runtime/struct.js";
import { BStringType, IntType, StringType } from "../../lang/runtime/types.js";
import type { SlObject } from "../../lang/runtime/values.js";
import { ModuleException, qualifierOf, receiver } from "../support.js";
import { DEFLATED, type DeflateSettings, deflateEngine, Flush, inflateEngine, SyncStream } from "./stream.js";

type Verb = "deflate" | "inflate";

const ZlibError = new ModuleException("ZLibError", "ZLib Error");

const DEFAULTS: DeflateSettings = { level: -1, method: DEFLATED, wbits: 15, memlevel: 8, strategy: 0 };
const WBITS_HELP = "wbits (15; negative for raw data, plus 16 for gzip";
const QUALIFIER_HELP = {
  deflate: `Qualifiers: level, method, memlevel, strategy and ${WBITS_HELP}).`,
  inflate: `The qualifier is ${WBITS_HELP}, plus 32 to take zlib or gzip).`,
};

class Codec implements SlObject {
  /** Absent once the stream has been finished. */
  #stream: SyncStream | undefined;

  constructor(
    readonly verb: Verb,
    readonly settings: DeflateSettings,
    readonly interp: Interpreter,
  ) {
    this.reset();
  }

  get type(): DataType {
    return ZlibType;
  }

  reset(): void {
    const { verb, settings } = this;
    this.close();
    try {
      this.#stream = new SyncStream(verb === "deflate" ? deflateEngine(settings) : inflateEngine(settings.wbits));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw ZlibError.error(this.interp, `Invalid ${verb} setting: ${error.message}`);
    }
  }

  write(bytes: string, flush: number): string {
    const stream = this.#stream;
    if (flush < Flush.None || flush > Flush.Finish) throw ZlibError.error(this.interp, `${flush} is not a flush mode`);
    if (!stream && bytes === "") return "";
    if (!stream) throw ZlibError.error(this.interp, "The stream is finished: reset it first");
    // Inflating gives all that it can, whatever the mode, and does not insist that the data be complete.
    const output = stream.write(bytes, this.verb === "inflate" ? Flush.Sync : flush);
    if (stream.failure) throw ZlibError.error(this.interp, `Unable to ${this.verb} the data: ${stream.failure}`);
    if (this.verb === "deflate" && flush === Flush.Finish) this.close();
    return output;
  }

  close(): void {
    this.#stream?.close();
    this.#stream = undefined;
  }
}

const ZlibType: DataType<Codec> = new DataType<Codec>("ZLib_Type");

function codecFromQualifiers(verb: Verb, interp: Interpreter): Codec {
  const given = Object.entries(DEFAULTS).map(([name, usual]) => [name, qualifierOf(interp, name, IntType) ?? usual]);
  return new Codec(verb, Object.fromEntries(given), interp);
}

/** `zlib_deflate` and `zlib_deflate_new`, or their inverses. */
function libraryFunctions(verb: Verb, action: string) {
  const self = param("self", receiver("zobj", ZlibType));
  const methods = {
    [verb]: intrinsic({
      name: verb,
      params: [self, param("bytes", BStringType)],
      returns: BStringType,
      help: `${action} more bytes.`,
      run: (codec, bytes, interp) => codec.write(bytes, qualifierOf(interp, "flush", IntType) ?? Flush.None),
    }),
    reset: intrinsic({ name: "reset", params: [self], help: "Start a new stream.", run: (codec) => codec.reset() }),
    flush: intrinsic({
      name: "flush",
      params: [self, optional("mode", IntType)],
      returns: BStringType,
      help: "The output that is held back.",
      run: (codec, mode = Flush.Finish) => codec.write("", mode),
    }),
  };
  return [
    intrinsic({
      name: `zlib_${verb}`,
      params: [param("bytes", BStringType)],
      returns: BStringType,
      countError: Errors.Usage,
      isReplaceable: true,
      help: `${action} bytes in one go. ${QUALIFIER_HELP[verb]}`,
      run(bytes, interp) {
        const codec = codecFromQualifiers(verb, interp);
        try {
          return codec.write(bytes, Flush.Finish);
        } finally {
          codec.close();
        }
      },
    }),
    intrinsic({
      name: `zlib_${verb}_new`,
      params: [],
      returns: StructType,
      isReplaceable: true,
      help:
        `${action} in pieces, with the qualifiers of \`zlib_${verb}\`. The object has the methods ` +
        `\`${verb} (bytes [; flush=mode])\` and \`flush ([mode])\`, which give output, and \`reset ()\`.`,
      run: (interp) => makeStruct(interp, { zobj: codecFromQualifiers(verb, interp), ...methods }),
    }),
  ];
}

/** The functions on a bare ZLib_Type. */
function primitives(verb: Verb) {
  const expect = (codec: Codec) => {
    if (codec.verb !== verb) throw typeMismatch(`Expected a stream made by _zlib_${verb}_new`);
    return codec;
  };
  return [
    intrinsic({
      name: `_zlib_${verb}`,
      params: [param("stream", ZlibType), param("bytes", BStringType), param("flush", IntType)],
      returns: BStringType,
      help: `Feed bytes to a stream of \`_zlib_${verb}_new\`, and give its output so far.`,
      run: (codec, bytes, flush) => expect(codec).write(bytes, flush),
    }),
    intrinsic({
      name: `_zlib_${verb}_flush`,
      params: [param("stream", ZlibType), param("flush", IntType)],
      returns: BStringType,
      help: `The output that a stream of \`_zlib_${verb}_new\` holds back.`,
      run: (codec, flush) => expect(codec).write("", flush),
    }),
    intrinsic({
      name: `_zlib_${verb}_reset`,
      params: [param("stream", ZlibType)],
      help: `Start a stream of \`_zlib_${verb}_new\` afresh.`,
      run: (codec) => expect(codec).reset(),
    }),
  ];
}

export const zlibModule: Group = {
  name: "zlib",
  members: () => [
    ZlibType,
    ZlibError.member("Thrown for damaged compressed data, and for settings that zlib does not take."),
    ...constants({
      ZLIB_NO_COMPRESSION: 0,
      ZLIB_BEST_SPEED: 1,
      ZLIB_BEST_COMPRESSION: 9,
      ZLIB_DEFAULT_COMPRESSION: DEFAULTS.level,
      ZLIB_DEFAULT_STRATEGY: DEFAULTS.strategy,
      ZLIB_FILTERED: 1,
      ZLIB_HUFFMAN_ONLY: 2,
      ZLIB_RLE: 3,
      ZLIB_FIXED: 4,
      ZLIB_DEFLATED: DEFLATED,
      ZLIB_NO_FLUSH: Flush.None,
      ZLIB_SYNC_FLUSH: Flush.Sync,
      ZLIB_FULL_FLUSH: Flush.Full,
      ZLIB_FINISH: Flush.Finish,
    }),
    ...libraryFunctions("deflate", "Compress"),
    ...libraryFunctions("inflate", "Decompress"),
    ...primitives("deflate"),
    ...primitives("inflate"),
    intrinsic({
      name: "_zlib_deflate_new",
      params: [
        param("level", IntType),
        param("method", IntType),
        param("wbits", IntType),
        param("memlevel", IntType),
        param("strategy", IntType),
      ],
      returns: ZlibType,
      help: "The bare stream under `zlib_deflate_new`.",
      run: (level, method, wbits, memlevel, strategy, interp) =>
        new Codec("deflate", { level, method, wbits, memlevel, strategy }, interp),
    }),
    intrinsic({
      name: "_zlib_inflate_new",
      params: [param("wbits", IntType)],
      returns: ZlibType,
      help: "The bare stream under `zlib_inflate_new`.",
      run: (wbits, interp) => new Codec("inflate", { ...DEFAULTS, wbits }, interp),
    }),
    ...constants({ _zlib_module_version: 100, _zlib_module_version_string: "0.1.0" }),
    intrinsic({
      name: "zlib_version",
      params: [],
      returns: StringType,
      help: "The version of the zlib library.",
      run: () => process.versions.zlib,
    }),
  ],
};
