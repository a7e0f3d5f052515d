// Bundles the entry points and commands into dist/, and the TypeScript demos into build/demos/.
// With --keep-names, the functions of slsh and of the screen's engine keep their names, for profiling.
import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildEngine } from "./build-engine.mjs";
import { buildSlsh } from "./slsh/build.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  packages: "external",
  loader: { ".sl": "text" },
  logLevel: "warning",
};

const entryPoints = {
  index: "src/index.ts",
  classic: "src/classic/index.ts",
  interpreter: "src/interpreter/index.ts",
  widgets: "src/widgets/index.ts",
  charts: "src/charts/index.ts",
  pane: "src/pane/index.ts",
  testing: "src/testing/index.ts",
};

/** Keeps dist/types, which the slower `tsc` step writes. */
function removeOldBundles() {
  const names = existsSync("dist") ? readdirSync("dist") : [];
  for (const name of names.filter((name) => name !== "types")) rmSync(`dist/${name}`, { recursive: true });
}

/** The entry points share chunks, so that a class is the same class whichever one it came from. */
async function buildLibrary() {
  await build({
    ...common,
    entryPoints,
    format: "esm",
    splitting: true,
    outdir: "dist",
  });
}

/** In one file, with only the code that it uses: finding and linking the library's chunks would delay its first screen. */
async function buildPager() {
  await build({
    ...common,
    entryPoints: ["src/cli/slpager.ts"],
    packages: "bundle",
    format: "esm",
    minifyWhitespace: true,
    outfile: "dist/slpager.js",
  });
  chmodSync("dist/slpager.js", 0o755);
}

/** Demos import the package by its name, as a user's program does. */
async function buildDemos() {
  const sources = readdirSync("demos").filter((name) => name.endsWith(".ts"));
  await build({
    ...common,
    entryPoints: sources.map((name) => `demos/${name}`),
    tsconfigRaw: "{}",
    format: "esm",
    outdir: "build/demos",
  });
}

await buildEngine({ keepsNames: process.argv.includes("--keep-names") });
removeOldBundles();
await Promise.all([buildLibrary(), buildPager(), buildDemos(), buildSlsh(common)]);
