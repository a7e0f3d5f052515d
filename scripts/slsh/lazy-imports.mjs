// An esbuild plugin that keeps code out of memory until a script needs it. Wherever a file imports a group of
// intrinsics, or a function whose comment says `@lazy`, it gets a stand-in that loads the real one on first use.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { build } from "esbuild";
import { findExports } from "./source-exports.mjs";

const GROUP_EXPORT = /^export const (\w+): Group =/gm;
const LAZY_EXPORT = /@lazy\s+\*\/\nexport function (\w+)/g;
const SCRIPT_IMPORT = /^import (\w+) from "(.*\.sl\?raw)";/gm;
const RELATIVE_IMPORT = /^import \{([^}]*)\} from "(\.[^"]*)\.js";/gm;

/** Builds every group once, to learn its names. The keys are "path#export". */
async function loadGroups(common) {
  const lines = findExports(GROUP_EXPORT).map(
    ({ path, name }) => `export { ${name} as ${JSON.stringify(`${path}#${name}`)} } from ${JSON.stringify(path)};`,
  );
  const stdin = { contents: lines.join("\n"), resolveDir: "." };
  const { outputFiles } = await build({ ...common, stdin, format: "cjs", write: false });
  const module = {};
  const run = new Function("module", "require", "bundlePath", outputFiles[0].text);
  run(module, createRequire(import.meta.url), resolve("dist/index.js"));
  return module.exports;
}

const groupStandIn = (group) => (real) =>
  `{
    name: ${JSON.stringify(group.name)},
    get names() { return ${JSON.stringify(group.members().map((member) => member.name))}; },
    members: () => ${real}.members(),
  }`;

const functionStandIn = (real) => `(...args) => ${real}(...args)`;

/** In the table of the S-Lang library, each `source: text` becomes a getter. */
function withLazySources(code) {
  let result = code;
  for (const [statement, name, specifier] of code.matchAll(SCRIPT_IMPORT)) {
    const getter = `get source() { return importNow(import("${specifier}")).default; }`;
    if (code.includes(`source: ${name}`)) result = result.replace(statement, "").replace(`source: ${name}`, getter);
  }
  return result;
}

export async function lazyImports(common) {
  const standIns = new Map([
    ...Object.entries(await loadGroups(common)).map(([key, group]) => [key, groupStandIn(group)]),
    ...findExports(LAZY_EXPORT).map(({ path, name }) => [`${path}#${name}`, functionStandIn]),
  ]);
  const rewrite = (source, folder) =>
    source.replace(RELATIVE_IMPORT, (statement, list, specifier) => {
      const standInFor = (name) => standIns.get(`${resolve(folder, specifier)}.ts#${name}`);
      const names = list.split(",").map((name) => name.trim());
      if (!names.some(standInFor)) return statement;
      const others = names.filter((name) => name !== "" && !name.startsWith("type ") && !standInFor(name));
      const declare = (name) => `const ${name} = ${standInFor(name)(`importNow(import("${specifier}.js")).${name}`)};`;
      const rest = others.length === 0 ? "" : `import { ${others.join(", ")} } from "${specifier}.js";`;
      return [rest, ...names.filter(standInFor).map(declare)].join("\n");
    });
  return {
    name: "lazy-imports",
    setup(bundler) {
      // Only the version is wanted.
      bundler.onLoad({ filter: /package\.json$/ }, ({ path }) => ({
        contents: JSON.stringify(JSON.parse(readFileSync(path, "utf8")), ["version"]),
        loader: "json",
      }));
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        contents: rewrite(withLazySources(readFileSync(path, "utf8")), dirname(path)),
        loader: "ts",
      }));
    },
  };
}
