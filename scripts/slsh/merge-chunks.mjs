// esbuild cuts the code that every run needs into dozens of chunks, by which of the lazy ones share each part. Joined
// into one, they need not export and import each other's names at every start.
import { basename } from "node:path";
import { build } from "esbuild";

// esbuild prints each of these statements from the start of a line.
export const BARE_IMPORT = /^import "([^"]+)";/gm;
export const NAMED_IMPORT = /^import \{([^}]*)\} from "([^"]+)";/gm;

export const CORE = "core.js";

/** "a, b as c" gives [["a", "a"], ["b", "c"]]. */
export const pairsOf = (list) =>
  Array.from(list.matchAll(/([\w$]+)(?: as ([\w$]+))?/g), ([, from, to]) => [from, to ?? from]);

/** All that the entry imports at once. */
function chunksNeededBy(entry, sources) {
  const needed = new Set([entry]);
  for (const name of needed) {
    for (const [, path] of sources.get(name).matchAll(/^(?:import|\}) .*"\.\/([^"]+)";$/gm)) needed.add(path);
  }
  needed.delete(entry);
  return needed;
}

async function bundle(contents, sources) {
  const setup = (bundler) => {
    bundler.onResolve({ filter: /./ }, ({ path, kind }) =>
      kind === "import-statement" && path.startsWith("./") ? { path, namespace: "chunk" } : { path, external: true },
    );
    bundler.onLoad({ filter: /./, namespace: "chunk" }, ({ path }) => ({ contents: sources.get(basename(path)) }));
  };
  const plugins = [{ name: "chunks", setup }];
  const { outputFiles } = await build({ stdin: { contents }, bundle: true, format: "esm", write: false, plugins });
  return outputFiles[0].text;
}

/** The same sources by name, with CORE in place of those that `entry` imports. Only mutable exports keep their names. */
export async function mergeFirstChunks(sources, entry, isMutable) {
  const merged = chunksNeededBy(entry, sources);
  const aliases = new Map();
  const aliasOf = (name, path) => {
    const key = `${name} ${path}`;
    if (!aliases.has(key)) aliases.set(key, `${isMutable(name) ? name : "e"}${aliases.size}`);
    return aliases.get(key);
  };
  const redirect = (source) => {
    const imports = [];
    const rest = source
      .replace(BARE_IMPORT, (statement, path) => (merged.has(basename(path)) ? "" : statement))
      .replace(NAMED_IMPORT, (statement, list, path) => {
        if (!merged.has(basename(path))) return statement;
        imports.push(...pairsOf(list).map(([name, local]) => `${aliasOf(name, path)} as ${local}`));
        return "";
      });
    return imports.length === 0 ? rest : `import { ${imports.join(", ")} } from "./${CORE}";\n${rest}`;
  };
  const others = [...sources].filter(([name]) => !merged.has(name)).map(([name, source]) => [name, redirect(source)]);
  const lines = [
    ...Array.from(merged, (name) => `import "./${name}";`),
    ...Array.from(aliases, ([key, alias]) =>
      key.replace(/(.*) (.*)/, (_, name, path) => `export { ${name} as ${alias} } from "${path}";`),
    ),
  ];
  return new Map([[CORE, await bundle(lines.join("\n"), sources)], ...others]);
}
