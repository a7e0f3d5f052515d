// A zlib stream that is driven synchronously. Node's public calls are either asynchronous or one-shot, so this uses
// the native handle under its streams, as npm's own minizlib does.
import { createRequire } from "node:module";
import type * as Zlib from "node:zlib";

export const Flush = { None: 0, Sync: 2, Full: 3, Finish: 4 } as const;
export const DEFLATED = 8;

const CHUNK_SIZE = 65_536;
/** Added to the window bits: the gzip wrapper, and for inflating, whichever wrapper the data has. */
const GZIP = 16;
const EITHER_WRAPPER = 32;

export interface DeflateSettings {
  readonly level: number;
  readonly method: number;
  readonly wbits: number;
  readonly memlevel: number;
  readonly strategy: number;
}

interface Engine {
  readonly _handle: {
    writeSync(
      flush: number,
      input: Buffer,
      start: number,
      size: number,
      output: Buffer,
      at: number,
      room: number,
    ): void;
    onerror: (message: string) => void;
    close(): void;
  };
  /** The room left in the output, then the input left, after `writeSync`. */
  readonly _writeState: Uint32Array;
}

const loadZlib = (): typeof Zlib => createRequire(import.meta.url)("node:zlib");

/** Throws a RangeError for settings that zlib does not take. */
export function deflateEngine({ level, method, wbits, memlevel: memLevel, strategy }: DeflateSettings): object {
  const zlib = loadZlib();
  if (method !== DEFLATED) throw new RangeError("The method must be ZLIB_DEFLATED");
  const create = wbits < 0 ? zlib.createDeflateRaw : wbits > GZIP ? zlib.createGzip : zlib.createDeflate;
  return create({ level, memLevel, strategy, windowBits: wbits > GZIP ? wbits - GZIP : Math.abs(wbits) });
}

export function inflateEngine(wbits: number): object {
  const zlib = loadZlib();
  if (wbits >= EITHER_WRAPPER) return zlib.createUnzip({ windowBits: wbits - EITHER_WRAPPER });
  if (wbits >= GZIP) return zlib.createGunzip({ windowBits: wbits - GZIP });
  return (wbits < 0 ? zlib.createInflateRaw : zlib.createInflate)({ windowBits: Math.abs(wbits) });
}

export class SyncStream {
  readonly #engine: Engine;
  readonly #chunk = Buffer.allocUnsafeSlow(CHUNK_SIZE);
  #failure: string | undefined;

  constructor(engine: object) {
    this.#engine = engine as Engine;
    this.#engine._handle.onerror = (message) => {
      this.#failure = message;
    };
  }

  /** zlib's message, once the stream has failed. */
  get failure(): string | undefined {
    return this.#failure;
  }

  /** Takes and gives byte strings. */
  write(bytes: string, flush: number): string {
    const { _handle: handle, _writeState: state } = this.#engine;
    const input = Buffer.from(bytes, "latin1");
    let output = "";
    for (let left = input.length; this.#failure === undefined; left = state[1]) {
      handle.writeSync(flush, input, input.length - left, left, this.#chunk, 0, CHUNK_SIZE);
      output += this.#chunk.toString("latin1", 0, CHUNK_SIZE - state[0]);
      if (state[0] > 0) break;
    }
    return output;
  }

  close(): void {
    this.#engine._handle.close();
  }
}
