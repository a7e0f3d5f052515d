// The slsh command. It only loads the bundled program, from V8's code cache where it can: compiling the interpreter
// afresh would take longer than most scripts run.
import { Script } from "node:vm";
import { CACHE_TO_WRITE, findCodeCache, readCachedPack, writeCodeCache } from "./code-cache.js";
import { bundle, bundlePath, readPackSource } from "./packs.js";

/** Runs a chunk, once, and gives its exports. The first chunks are those of pack 0, and the rest have a pack each. */
type Load = (chunk: number) => unknown;
type Chunk = (load: Load, nodeRequire: NodeJS.Require, bundlePath: string) => unknown;

const cacheToWrite = process.env[CACHE_TO_WRITE];
const cachePath = cacheToWrite ? undefined : findCodeCache(__filename);
const exportsOfChunks = new Map<number, unknown>();

function compilePack(pack: number, filename = `slsh-pack-${pack}.js`): Script {
  const source = readPackSource(pack);
  return new Script(source, { filename, cachedData: cachePath ? readCachedPack(cachePath, pack) : undefined });
}

/** Every start pays for the first pack's cache, so it holds only what has run. The others hold all their functions. */
function scriptsToCache(): Script[] {
  const { setFlagsFromString } = require("node:v8") as typeof import("node:v8");
  setFlagsFromString("--no-lazy");
  // Under its old name, V8 would hand back a script that it has already compiled lazily.
  const others = bundle.offsets.slice(2).map((_, index) => compilePack(index + 1, `slsh-${index + 1}.js`));
  setFlagsFromString("--lazy");
  return [firstPack, ...others];
}

const firstPack = compilePack(0);
const firstChunks: Chunk[] = firstPack.runInThisContext();

function load(number: number): unknown {
  if (!exportsOfChunks.has(number)) {
    const chunk: Chunk = firstChunks[number] ?? compilePack(number - firstChunks.length + 1).runInThisContext()[0];
    exportsOfChunks.set(number, chunk(load, require, bundlePath));
  }
  return exportsOfChunks.get(number);
}

if (cacheToWrite) process.on("exit", () => writeCodeCache(cacheToWrite, scriptsToCache()));
load(0);
