// Makes instances of the engine, in WebAssembly wherever that can be had.
import { engineBinary } from "./binary.generated.js";
import { instantiateScript } from "./script-instance.js";

/** Node's types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { readonly buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { readonly exports: object };
  CompileError: new () => Error;
};

export interface Instance {
  readonly exports: object;
  readonly buffer: ArrayBuffer;
}

const PAGE_BYTES = 1 << 16;

let compiled: object | undefined;

/** The memory never grows: that would detach its buffer, after which V8 checks each use of every typed array. */
export function instantiate(bytes: number, host: object): Instance {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  return instantiateBinary(pages, host) ?? instantiateScript(pages * PAGE_BYTES, host);
}

/** Undefined under `--jitless`, without the address space that Node sets aside, or on a processor without SIMD. */
function instantiateBinary(pages: number, host: object): Instance | undefined {
  if (typeof WebAssembly === "undefined") return undefined;
  try {
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    compiled ??= new WebAssembly.Module(engineBinary());
    return { exports: new WebAssembly.Instance(compiled, { env: { memory }, host }).exports, buffer: memory.buffer };
  } catch (error) {
    if (error instanceof RangeError || error instanceof WebAssembly.CompileError) return undefined;
    throw error;
  }
}
