/** The WebAssembly module that scripts/build-engine.mjs compiles from wasm/. */
export const engineBase64: string;
