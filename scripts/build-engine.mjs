// Compiles the screen's engine from AssemblyScript into a JavaScript module, unless that is up to date.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const SCREEN = fileURLToPath(new URL("../src/screen/", import.meta.url));
const TARGET = `${SCREEN}engine.generated.js`;
const FLAGS = [
  "--optimizeLevel",
  "3",
  "--shrinkLevel",
  "1",
  "--noAssert",
  "--runtime",
  "stub",
  "--enable",
  "simd",
  "--importMemory",
  "--use",
  "abort=",
];

/** The compiler wants imports without an extension, and `@inline` as a decorator, which `tsc` refuses on a function. */
const adapt = (source) => source.replaceAll('.js";', '";').replaceAll("@inline */", "*/ @inline");

function readSources() {
  const names = ["protocol.ts", ...readdirSync(`${SCREEN}wasm`).map((name) => `wasm/${name}`)];
  return new Map(names.map((name) => [name, adapt(readFileSync(SCREEN + name, "utf8"))]));
}

async function compile(sources, flags) {
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await asc.main(["wasm/index.ts", "--outFile", "engine.wasm", ...flags], {
    readFile: (name) => sources.get(name.replace(/^\.\//, "")) ?? null,
    writeFile(_name, contents) {
      binary = contents;
    },
  });
  if (error) throw new Error(`The screen's engine does not compile:\n${stderr}`);
  return binary;
}

export async function buildEngine({ keepsNames = false } = {}) {
  const sources = readSources();
  const flags = keepsNames ? [...FLAGS, "--debug"] : FLAGS;
  const { version } = createRequire(import.meta.url)("assemblyscript/package.json");
  const hash = createHash("sha256").update(
    JSON.stringify([version, flags, readFileSync(new URL(import.meta.url), "utf8"), ...sources]),
  );
  const header = `// Written by scripts/build-engine.mjs from sources with the hash ${hash.digest("hex")}.\n`;
  if (existsSync(TARGET) && readFileSync(TARGET, "utf8").startsWith(header)) return;
  const binary = await compile(sources, flags);
  // JSON is decoded natively, whereas a loop over base64 would be hot enough for V8 to spend time optimising it.
  writeFileSync(TARGET, `${header}export const engineBinary = () => new Uint8Array(JSON.parse("[${binary}]"));\n`);
}
