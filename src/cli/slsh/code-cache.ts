// V8 checks a cache's version and flags, but neither that it is undamaged nor that it belongs to this very source.
// So the file's name holds a hash of the bundle, and its contents are stored twice: comparing costs less than hashing.
import * as fs from "node:fs";
import { dirname, join } from "node:path";

/** A hash of the bundle, filled in by the build. */
declare const BUNDLE_HASH: string;

/** Given this environment variable, slsh saves to that path the code that its script made it compile. */
export const CACHE_TO_WRITE = "SLSH_CODE_CACHE_TO_WRITE";

const STALE_AFTER_MS = 30 * 24 * 60 * 60 * 1000;
const WARM_UP_LIMIT_MS = 20_000;

const cacheFileName = (): string => `slsh-${BUNDLE_HASH}-${process.arch}-${process.versions.v8}.cache`;

function readCodeCache(path: string): Buffer | undefined {
  if (!fs.existsSync(path)) return undefined;
  const contents = fs.readFileSync(path);
  const half = contents.length >> 1;
  const data = contents.subarray(0, half);
  return half > 0 && data.equals(contents.subarray(half)) ? data : undefined;
}

/** Others may be reading, so the file appears whole or not at all. */
export function writeCodeCache(path: string, data: Buffer): void {
  const draft = `${path}.${process.pid}`;
  try {
    fs.writeFileSync(draft, Buffer.concat([data, data]), { flag: "wx" });
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** The user's folder for caches, if it is safe to run code from: theirs, and closed to others. */
function privateFolder(): string | undefined {
  const base = process.env.XDG_CACHE_HOME || join(process.env.HOME ?? "", ".cache");
  if (!base.startsWith("/") || !fs.existsSync(dirname(base))) return undefined;
  const folder = join(base, "slang-tui");
  if (!fs.existsSync(folder)) {
    // Under sudo, HOME may be another's, and a folder made there would lock them out.
    if (fs.statSync(fs.existsSync(base) ? base : dirname(base)).uid !== process.geteuid?.()) return undefined;
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  }
  const { uid, mode } = fs.statSync(folder);
  return uid === process.geteuid?.() && (mode & 0o022) === 0 ? folder : undefined;
}

/** Runs a sample script in another process, so that the cache does not depend on what the user happens to run first. */
function makeCodeCache(launcherPath: string, path: string): void {
  const folder = dirname(path);
  // If the cache cannot be written this throws, before any time is spent.
  writeCodeCache(path, Buffer.alloc(0));
  for (const name of fs.readdirSync(folder).filter((each) => each.includes(".cache"))) {
    if (Date.now() - fs.statSync(join(folder, name)).mtimeMs > STALE_AFTER_MS) fs.rmSync(join(folder, name));
  }
  const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
  spawnSync(process.execPath, [launcherPath, "-n", join(dirname(launcherPath), "slsh-warm-up.sl")], {
    env: { LC_ALL: "C.UTF-8", [CACHE_TO_WRITE]: path },
    stdio: "ignore",
    timeout: WARM_UP_LIMIT_MS,
  });
}

/** The build's cache if it suits this Node, or else the user's, which is made on first need. */
export function findCodeCache(launcherPath: string): Buffer | undefined {
  try {
    const built = readCodeCache(`${__dirname}/${cacheFileName()}`);
    const folder = built ? undefined : privateFolder();
    if (folder === undefined) return built;
    const path = join(folder, cacheFileName());
    const saved = readCodeCache(path);
    if (!saved) makeCodeCache(launcherPath, path);
    return saved ?? readCodeCache(path);
  } catch {
    // Without a cache slsh is only slower.
    return undefined;
  }
}
