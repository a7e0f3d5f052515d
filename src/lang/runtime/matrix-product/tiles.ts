// Large products of Double matrices are done by WebAssembly, compiled from wasm/, which multiplies two numbers at a time
// and checks no bounds. That repays copying the matrices into its memory, where nothing is carried from one to the next.
import { productBinary } from "./binary.generated.js";

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

type Multiply = (...addressesAndSizes: number[]) => number;

/** Node's types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => Memory;
  Instance: new (module: object, imports: object) => { readonly exports: { readonly multiply: Multiply } };
};

const PAGE_BYTES = 1 << 16;
/** The memory never shrinks. */
const MAX_BYTES = 256 << 20;

/** `null` once it has failed to start. */
let engine: { readonly memory: Memory; readonly multiply: Multiply } | null | undefined;

function prepare(bytes: number): typeof engine {
  try {
    if (engine === undefined) {
      const memory = new WebAssembly.Memory({ initial: 1 });
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(productBinary()), { env: { memory } });
      engine = { memory, multiply: exports.multiply };
    }
    const missing = engine ? bytes - engine.memory.buffer.byteLength : 0;
    if (missing > 0) engine?.memory.grow(Math.ceil(missing / PAGE_BYTES));
  } catch {
    // There is no WebAssembly with vector instructions here, or no room for its addresses.
    engine = null;
  }
  return engine;
}

/**
 * `a` has four rows or more. Returns false, having changed nothing, if the product is to be done some other way. Tiles
 * do not pass over the zeros of `a`, so they are only for a `b` that is finite. @lazy
 */
export function multiplyByTiles(a: Float64Array, b: Float64Array, c: Float64Array, shared: number): boolean {
  const atB = a.length;
  const atC = atB + b.length;
  const atPanel = atC + c.length;
  const count = atPanel + 4 * shared;
  const ready = 8 * count <= MAX_BYTES && prepare(8 * count);
  if (!ready) return false;
  const cells = new Float64Array(ready.memory.buffer, 0, count);
  cells.set(a);
  cells.set(b, atB);
  if (!ready.multiply(0, 8 * atB, 8 * atC, 8 * atPanel, a.length / shared, shared, b.length / shared)) return false;
  c.set(cells.subarray(atC, atPanel));
  return true;
}
