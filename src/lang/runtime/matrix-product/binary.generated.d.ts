/** The WebAssembly module that scripts/build-engine.mjs compiles from wasm/. */
export function productBinary(): Uint8Array;
