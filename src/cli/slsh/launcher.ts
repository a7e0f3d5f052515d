// The slsh command. It only loads the bundled program, from V8's code cache where it can: compiling the interpreter
// afresh would take longer than most scripts run.
import { Script } from "node:vm";
import { CACHE_TO_WRITE, findCodeCache, readCachedPack, writeCodeCache } from "./code-cache.js";
import { bundlePath, readPackSource } from "./packs.js";

/** Runs a chunk, once, and gives its exports. The first chunks are those of pack 0, and the rest have a pack each. */
type Load = (chunk: number) => unknown;
type Chunk = (load: Load, nodeRequire: NodeJS.Require, bundlePath: string) => unknown;

const cacheToWrite = process.env[CACHE_TO_WRITE];
const cachePath = cacheToWrite ? undefined : findCodeCache(__filename);
const scripts: Script[] = [];
const exportsOfChunks = new Map<number, unknown>();

function loadPack(pack: number): Chunk[] {
  const source = readPackSource(pack);
  const cachedData = cachePath === undefined ? undefined : readCachedPack(cachePath, pack);
  scripts[pack] = new Script(source, { filename: `slsh-pack-${pack}.js`, cachedData });
  return scripts[pack].runInThisContext();
}

const firstChunks = loadPack(0);

function load(number: number): unknown {
  if (!exportsOfChunks.has(number)) {
    const chunk = firstChunks[number] ?? loadPack(number - firstChunks.length + 1)[0];
    exportsOfChunks.set(number, chunk(load, require, bundlePath));
  }
  return exportsOfChunks.get(number);
}

if (cacheToWrite) process.on("exit", () => writeCodeCache(cacheToWrite, scripts));
load(0);
