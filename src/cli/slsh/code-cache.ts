// V8 checks a cache's version and flags, but neither that it is undamaged nor that it belongs to this very source.
// So the file's name holds a hash of the bundle, and each pack's data is stored twice: comparing is cheaper than hashing.
// The file starts with a 32-bit offset for each pack, and one for its end.
import { existsSync, mkdirSync, readdirSync, readSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Script } from "node:vm";
import { bundle, readPart, withOpenFile } from "./packs.js";

/** Given this environment variable, slsh saves a cache to that path when its script ends. */
export const CACHE_TO_WRITE = "SLSH_CODE_CACHE_TO_WRITE";

const FILE_NAME = `slsh-${bundle.hash}-${process.arch}-${process.versions.v8}.cache`;
const BUILT_PATH = `${__dirname}/${FILE_NAME}`;
const STALE_AFTER_MS = 30 * 24 * 60 * 60 * 1000;
const WARM_UP_LIMIT_MS = 20_000;
const LARGEST_PACK_BYTES = 1 << 24;

function isRepeatedAt(file: number, start: number, data: Buffer): boolean {
  const piece = Buffer.allocUnsafeSlow(Math.min(data.length, 1 << 15));
  for (let done = 0; done < data.length; done += piece.length) {
    const expected = data.subarray(done, done + piece.length);
    const length = readSync(file, piece, 0, expected.length, start + done);
    if (!expected.equals(piece.subarray(0, length))) return false;
  }
  return true;
}

/** The data lasts until the next `readPart`. A pack whose data is missing or damaged is simply compiled. */
export function readCachedPack(path: string, pack: number): Buffer | undefined {
  try {
    return withOpenFile(path, (file) => {
      const bounds = readPart(file, 4 * pack, 8);
      const start = bounds.readUInt32LE(0);
      const length = (bounds.readUInt32LE(4) - start) / 2;
      if (length <= 0 || length > LARGEST_PACK_BYTES) return undefined;
      const data = readPart(file, start, length);
      // The build's own cache is as safe from damage as the program beside it.
      return data.length === length && (path === BUILT_PATH || isRepeatedAt(file, start + length, data))
        ? data
        : undefined;
    });
  } catch {
    return undefined;
  }
}

/** Takes a script for each pack, or none. Others may be reading, so the file appears whole. */
export function writeCodeCache(path: string, scripts: readonly Script[]): void {
  const table = Buffer.alloc(4 * bundle.offsets.length);
  const parts: Buffer[] = [table];
  let end = table.length;
  for (let pack = 0; pack < bundle.offsets.length; pack++) {
    table.writeUInt32LE(end, 4 * pack);
    const data = scripts.at(pack)?.createCachedData();
    if (data) parts.push(data, data);
    end += 2 * (data?.length ?? 0);
  }
  const draft = `${path}.${process.pid}`;
  try {
    writeFileSync(draft, Buffer.concat(parts));
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** The user's folder for caches, if it is safe to run code from: theirs, and closed to others. */
function privateFolder(): string | undefined {
  const base = process.env.XDG_CACHE_HOME || join(process.env.HOME ?? "", ".cache");
  if (!base.startsWith("/") || !existsSync(dirname(base))) return undefined;
  const folder = join(base, "slang-tui");
  if (!existsSync(folder)) {
    // Under sudo, HOME may be another's, and a folder made there would lock them out.
    if (statSync(existsSync(base) ? base : dirname(base)).uid !== process.geteuid?.()) return undefined;
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  }
  const { uid, mode } = statSync(folder);
  return uid === process.geteuid?.() && (mode & 0o022) === 0 ? folder : undefined;
}

/** Runs a sample script in another process, so that the cache does not depend on what the user happens to run first. */
function makeCodeCache(launcherPath: string, path: string): void {
  const folder = dirname(path);
  // An empty cache comes first, so that neither a full disk nor a failure below costs time at every start.
  writeCodeCache(path, []);
  for (const name of readdirSync(folder).filter((each) => each.includes(".cache"))) {
    if (Date.now() - statSync(join(folder, name)).mtimeMs > STALE_AFTER_MS) rmSync(join(folder, name));
  }
  const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
  spawnSync(process.execPath, [launcherPath, "-n", join(dirname(launcherPath), "slsh-warm-up.sl")], {
    env: { LC_ALL: "C.UTF-8", [CACHE_TO_WRITE]: path },
    stdio: "ignore",
    timeout: WARM_UP_LIMIT_MS,
  });
}

/** The path of the build's cache if it suits this Node, or else of the user's, which is made on first need. */
export function findCodeCache(launcherPath: string): string | undefined {
  if (existsSync(BUILT_PATH)) return BUILT_PATH;
  try {
    const folder = privateFolder();
    const path = folder && join(folder, FILE_NAME);
    if (path && !existsSync(path)) makeCodeCache(launcherPath, path);
    return path;
  } catch {
    // Without a cache slsh is only slower.
    return undefined;
  }
}
