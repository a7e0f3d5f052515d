// Builds the slsh command for a quick start: a launcher, the program in lazily run chunks, and V8's code cache for it.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { build, transform } from "esbuild";
import { lazyImports } from "./lazy-imports.mjs";
import { linkChunks } from "./link-chunks.mjs";
import { findExports } from "./source-exports.mjs";

/** Short names make a smaller code cache, and a profile that cannot be read. */
const KEEPS_NAMES = process.argv.includes("--keep-names");

const escapeNonAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

async function bundleProgram(common) {
  // Dependencies are bundled, because a script cannot `require` an ES module. `createRequire` takes a path as a URL.
  const options = { ...common, packages: "bundle", define: { "import.meta.url": "bundlePath" } };
  const { outputFiles } = await build({
    ...options,
    entryPoints: ["src/cli/slsh/main.ts"],
    plugins: [await lazyImports(options)],
    format: "esm",
    splitting: true,
    outdir: "dist",
    write: false,
  });
  const mutableNames = new Set(findExports(/^export let (\w+)/gm).map(({ name }) => name));
  const packs = await linkChunks(outputFiles, "main.js", mutableNames);
  const shrink = async (pack) =>
    escapeNonAscii((await transform(pack, { minifyWhitespace: true, minifyIdentifiers: !KEEPS_NAMES })).code);
  return Promise.all(packs.map(shrink));
}

export async function buildSlsh(common) {
  const packs = await bundleProgram(common);
  const offsets = [0];
  for (const pack of packs) offsets.push(offsets.at(-1) + pack.length);
  const hash = createHash("sha256").update(packs.join("")).digest("hex").slice(0, 16);
  mkdirSync("dist", { recursive: true });
  writeFileSync(`dist/slsh-${hash}.js`, packs.join(""));
  copyFileSync("src/cli/slsh/warm-up.sl", "dist/slsh-warm-up.sl");
  await build({
    ...common,
    entryPoints: ["src/cli/slsh/launcher.ts"],
    define: { BUNDLE: JSON.stringify({ hash, offsets }) },
    banner: { js: "#!/usr/bin/env node" },
    format: "cjs",
    outfile: "dist/slsh.cjs",
  });
  chmodSync("dist/slsh.cjs", 0o755);
  const cachePath = `dist/slsh-${hash}-${process.arch}-${process.versions.v8}.cache`;
  const { status } = spawnSync(process.execPath, ["dist/slsh.cjs", "-n", "dist/slsh-warm-up.sl"], {
    env: { LC_ALL: "C.UTF-8", SLSH_CODE_CACHE_TO_WRITE: cachePath },
    stdio: ["ignore", "ignore", "inherit"],
  });
  if (status !== 0) console.warn("slsh failed on its warm-up script.");
}
