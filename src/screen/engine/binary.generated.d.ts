/** The WebAssembly module that scripts/build-engine.mjs compiles from ../wasm/. */
export function engineBinary(): Uint8Array;
