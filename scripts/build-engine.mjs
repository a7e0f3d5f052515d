// Compiles the screen's engine from AssemblyScript, unless that is up to date: into WebAssembly, and into JavaScript
// for processes that cannot have WebAssembly. The interpreter's matrix product needs only the first.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";

const SCREEN = fileURLToPath(new URL("../src/screen/", import.meta.url));
const BINARY_MODULE = `${SCREEN}engine/binary.generated.js`;
const SCRIPT_MODULE = `${SCREEN}engine/script.generated.js`;
const PRODUCT = fileURLToPath(new URL("../src/lang/runtime/matrix-product/", import.meta.url));
const FLAGS = "--optimizeLevel 3 --shrinkLevel 1 --noAssert --runtime stub --importMemory --use abort=".split(" ");

/** The compiler wants imports without an extension, and `@inline` as a decorator, which `tsc` refuses on a function. */
const adapt = (source) => source.replaceAll('.js";', '";').replaceAll("@inline */", "*/ @inline");

function readSources(home, ...shared) {
  const names = [...shared, ...readdirSync(`${home}wasm`).map((name) => `wasm/${name}`)];
  return new Map(names.map((name) => [name, adapt(readFileSync(home + name, "utf8"))]));
}

async function compile(sources, flags) {
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await asc.main(["wasm/index.ts", "--outFile", "engine.wasm", ...FLAGS, ...flags], {
    readFile: (name) => sources.get(name.replace(/^\.\//, "")) ?? null,
    writeFile(_name, contents) {
      binary = contents;
    },
  });
  if (error) throw new Error(`The AssemblyScript does not compile:\n${stderr}`);
  return binary;
}

/** JSON is decoded natively, whereas a loop over base64 would be hot enough for V8 to spend time optimising it. */
async function binaryModule(name, sources, keepsNames) {
  const binary = await compile(sources, ["--enable", "simd", ...(keepsNames ? ["--debug"] : [])]);
  return `export const ${name} = () => new Uint8Array(JSON.parse("[${binary}]"));\n`;
}

/** The script stays a string, so that no process parses it unless it must. */
async function scriptModule(sources) {
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const module = binaryen.readBinary(await compile(sources, []));
  const { BulkMemory, BulkMemoryOpt, MutableGlobals, SignExt } = binaryen.Features;
  module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | SignExt);
  // Binaryen writes a module that makes one instance. Only the function that does so is kept, with its helpers.
  const [, maker] = /^(?:import .*\n)+([\s\S]*)\nvar memasmFunc/.exec(module.emitAsmjs());
  const { code } = await transform(`${maker} return asmFunc(imports);`, { minify: true });
  return `export const engineScript = ${JSON.stringify(code)};\n`;
}

/** Each module starts with a hash of all that it was made from. */
async function update(path, inputs, generate) {
  const hash = createHash("sha256").update(JSON.stringify(inputs)).digest("hex");
  const header = `// Written by scripts/build-engine.mjs from sources with the hash ${hash}.\n`;
  if (!existsSync(path) || !readFileSync(path, "utf8").startsWith(header))
    writeFileSync(path, header + (await generate()));
}

export async function buildEngine({ keepsNames = false } = {}) {
  const sources = readSources(SCREEN, "protocol.ts");
  const { version } = createRequire(import.meta.url)("assemblyscript/package.json");
  const inputs = [version, readFileSync(new URL(import.meta.url), "utf8"), ...sources];
  await update(BINARY_MODULE, [inputs, keepsNames], () => binaryModule("engineBinary", sources, keepsNames));
  await update(SCRIPT_MODULE, inputs, () => scriptModule(sources));
  const product = readSources(PRODUCT);
  await update(`${PRODUCT}binary.generated.js`, [inputs, ...product], () => binaryModule("productBinary", product));
}
