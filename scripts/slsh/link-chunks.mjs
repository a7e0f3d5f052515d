// Joins the ES modules that esbuild's code splitting gives into one script, with a function for each. One script needs
// one read and one code cache; a chunk that is never imported is never run; and, unlike a CommonJS bundle's lazy
// modules, a chunk's variables are assigned once, so V8 treats them as constants in hot code.
import { basename } from "node:path";
import { transform } from "esbuild";

// esbuild prints each of these statements from the start of a line.
const BARE_IMPORT = /^import "([^"]+)";/gm;
const WHOLE_IMPORT = /^import (?:\* as )?([\w$]+) from "([^"]+)";/gm;
const NAMED_IMPORT = /^import \{([^}]*)\} from "([^"]+)";/gm;
const EXPORT = /^export \{([^}]*)\};/m;

const loadOf = (path) => (path.startsWith("./") ? `$load("${basename(path)}")` : `require("${path}")`);

/** "a, b as c" gives [["a", "a"], ["b", "c"]]. */
const pairsOf = (list) => Array.from(list.matchAll(/([\w$]+)(?: as ([\w$]+))?/g), ([, from, to]) => [from, to ?? from]);

/** An import is copied, unless it `isMutable`: then each use asks the chunk that owns it. */
async function functionBodyOf(source, isMutable) {
  const define = {};
  const body = source
    .replace(BARE_IMPORT, (_, path) => `${loadOf(path)};`)
    .replace(WHOLE_IMPORT, (_, name, path) => `var ${name} = ${loadOf(path)};`)
    .replace(NAMED_IMPORT, (_, list, path, offset) => {
      const imported = `imported$${offset}`;
      const declarations = [`${imported} = ${loadOf(path)}`];
      for (const [name, local] of pairsOf(list)) {
        if (isMutable(name)) define[local] = `${imported}.${name}`;
        else declarations.push(`${local} = ${imported}.${name}`);
      }
      return `var ${declarations.join(", ")};`;
    })
    .replace(EXPORT, (_, list) => {
      const property = ([local, name]) =>
        isMutable(name) ? `get ${name}() { return ${local}; }` : `${name}: ${local}`;
      return `return { ${pairsOf(list).map(property).join(", ")} };`;
    })
    .replace(/importNow\(import\("(\.\/[^"]+)"\)\)/g, (_, path) => loadOf(path))
    .replace(/\bimport\("(\.\/[^"]+\.js|node:\w+)"\)/g, (_, path) => `Promise.resolve(${loadOf(path)})`);
  return Object.keys(define).length === 0 ? body : (await transform(body, { define })).code;
}

/**
 * The script's value is a function of `require` and the script's own path, which runs the entry chunk.
 * `mutableNames` are those that the source exports with `let`.
 */
export async function linkChunks(files, entryName, mutableNames) {
  // esbuild numbers a name that would clash.
  const isMutable = (name) => mutableNames.has(name) || mutableNames.has(name.replace(/\d+$/, ""));
  const chunkOf = async ({ path, text }) => `"${basename(path)}"() {\n${await functionBodyOf(text, isMutable)}\n}`;
  return `(function (require, bundlePath) {
    "use strict";
    const $chunks = { ${(await Promise.all(files.map(chunkOf))).join(",\n")} };
    const $loaded = new Map();
    function $load(name) {
      if (!$loaded.has(name)) $loaded.set(name, $chunks[name]());
      return $loaded.get(name);
    }
    $load("${entryName}");
  });`;
}
