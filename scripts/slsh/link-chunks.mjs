// Turns the ES modules that esbuild's code splitting gives into functions, packed as src/cli/slsh/packs.ts describes.
// Unlike an ES module, a function can be loaded in the middle of a script, and from a code cache. Unlike a CommonJS
// bundle's lazy modules, its variables are assigned once, so V8 treats them as constants in hot code.
import { basename } from "node:path";
import { transform } from "esbuild";
import { BARE_IMPORT, CORE, mergeFirstChunks, NAMED_IMPORT, pairsOf } from "./merge-chunks.mjs";

const WHOLE_IMPORT = /^import (?:\* as )?([\w$]+) from "([^"]+)";/gm;
const EXPORT = /^export \{([^}]*)\};/m;

/** The real one takes a millisecond to load, and is mostly wanted for a `require` that each chunk already has. */
const NODE_MODULE =
  '{ createRequire: (from) => from === bundlePath ? require : require("node:module").createRequire(from) }';

/** An import is copied, unless it `isMutable`: then each use asks the chunk that owns it. */
async function functionBodyOf(source, loadOf, isMutable) {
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

/** The source of each pack. `mutableNames` are those that the source exports with `let`. */
export async function linkChunks(files, entry, mutableNames) {
  // esbuild numbers a name that would clash.
  const isMutable = (name) => mutableNames.has(name) || mutableNames.has(name.replace(/\d+$/, ""));
  const sources = await mergeFirstChunks(
    new Map(files.map(({ path, text }) => [basename(path), text])),
    entry,
    isMutable,
  );
  const first = [entry, CORE];
  const names = [...new Set([...first, ...sources.keys()])];
  const loadOf = (path) => {
    if (path === "node:module") return NODE_MODULE;
    return path.startsWith("./") ? `$load(${names.indexOf(basename(path))})` : `require("${path}")`;
  };
  const bodies = await Promise.all(names.map((name) => functionBodyOf(sources.get(name), loadOf, isMutable)));
  const chunks = bodies.map((body) => `(function ($load, require, bundlePath) {\n${body}\n})`);
  return [chunks.splice(0, first.length), ...chunks.map((chunk) => [chunk])].map((pack) => `"use strict";[${pack}];`);
}
