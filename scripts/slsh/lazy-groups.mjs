// An esbuild plugin that keeps each group of intrinsics out of memory until a script uses one of its names.
// Wherever a file imports a group, it gets a stand-in that knows the group's names and loads its file on demand.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { build } from "esbuild";
import { findExports } from "./source-exports.mjs";

const GROUP_EXPORT = /^export const (\w+): Group =/gm;
const RELATIVE_IMPORT = /^import \{([^}]*)\} from "(\.[^"]*)\.js";/gm;

/** Builds every group once, to learn its names. The keys are "path#export". */
async function indexGroups(common) {
  const lines = findExports(GROUP_EXPORT).map(
    ({ path, name }) => `export { ${name} as ${JSON.stringify(`${path}#${name}`)} } from ${JSON.stringify(path)};`,
  );
  const stdin = { contents: lines.join("\n"), resolveDir: "." };
  const { outputFiles } = await build({ ...common, stdin, format: "cjs", write: false });
  const module = {};
  const run = new Function("module", "require", "bundlePath", outputFiles[0].text);
  run(module, createRequire(import.meta.url), resolve("dist/index.js"));
  return new Map(Object.entries(module.exports));
}

function standIn(group, exportName, specifier) {
  const names = group.members().map((member) => member.name);
  return `const ${exportName} = {
    name: ${JSON.stringify(group.name)},
    get names() { return ${JSON.stringify(names)}; },
    members: () => importNow(import("${specifier}.js")).${exportName}.members(),
  };`;
}

export async function lazyGroups(common) {
  const groups = await indexGroups(common);
  const rewrite = (source, folder) =>
    source.replace(RELATIVE_IMPORT, (statement, list, specifier) => {
      const groupOf = (name) => groups.get(`${resolve(folder, specifier)}.ts#${name}`);
      const names = list.split(",").map((name) => name.trim());
      if (!names.some(groupOf)) return statement;
      const others = names.filter((name) => name !== "" && !groupOf(name));
      const standIns = names.filter(groupOf).map((name) => standIn(groupOf(name), name, specifier));
      const rest = others.length === 0 ? "" : `import { ${others.join(", ")} } from "${specifier}.js";`;
      return [rest, ...standIns].join("\n");
    });
  return {
    name: "lazy-groups",
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        contents: rewrite(readFileSync(path, "utf8"), dirname(path)),
        loader: "ts",
      }));
    },
  };
}
