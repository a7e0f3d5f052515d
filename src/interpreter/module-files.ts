// Loading a module's file in the middle of a script, where nothing can be awaited. Node's `require` does it when it
// can. What it cannot load (TypeScript on Node 20, ES modules before 20.19) is first turned into CommonJS by esbuild.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { Errors, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter as Core } from "../lang/runtime/interpreter.js";
import type { Namespace as Names } from "../lang/runtime/namespace.js";
import { isInstalled, requireOptionalPeer } from "../os/optional-peer.js";
import { decodeUtf8, encodeUtf8 } from "../text/byte-string.js";
import { bridgeOf } from "./bridge.js";
import * as errors from "./errors.js";
import { type Module, Namespace } from "./namespace.js";

const OWN_ENTRY = "slang-tui/interpreter";

const loadedSlot = () => new Map<string, unknown>();
const installedSlot = () => new WeakMap<Names, Set<Module>>();

function translateAndRun(path: string): unknown {
  const esbuild = requireOptionalPeer<typeof import("esbuild")>("esbuild", `On Node ${process.versions.node}, it`);
  const { outputFiles } = esbuild.buildSync({
    entryPoints: [path],
    bundle: true,
    packages: "external",
    external: [OWN_ENTRY],
    platform: "node",
    format: "cjs",
    target: `node${process.versions.node}`,
    define: { "import.meta.url": JSON.stringify(pathToFileURL(path).href) },
    logLevel: "silent",
    write: false,
  });
  const nodeRequire = createRequire(path);
  const module = { exports: {} };
  const scope = {
    module,
    exports: module.exports,
    require: (name: string) => (name === OWN_ENTRY ? errors : nodeRequire(name)),
    __filename: path,
    __dirname: dirname(path),
  };
  compileFunction(outputFiles[0].text, Object.keys(scope), { filename: path })(...Object.values(scope));
  return module.exports;
}

function needsTranslation(path: string): boolean {
  const features = process.features as { require_module?: boolean; typescript?: string | false };
  // Node's own TypeScript leaves out part of the language, so esbuild has the first turn.
  if (path.endsWith("ts")) return !features.typescript || isInstalled("esbuild");
  return (
    !features.require_module && (path.endsWith(".mjs") || /(^|[;}])\s*export[\s{]/m.test(readFileSync(path, "utf8")))
  );
}

function exportsOf(path: string, core: Core): unknown {
  const loaded = core.state(loadedSlot);
  if (!loaded.has(path)) loaded.set(path, needsTranslation(path) ? translateAndRun(path) : createRequire(path)(path));
  return loaded.get(path);
}

/** Runs a module once for each namespace that imports it. */
export function installModule(module: Module, names: Names): void {
  const bridge = bridgeOf(names.interp);
  const installed = names.interp.state(installedSlot);
  const modules = installed.get(names) ?? new Set();
  installed.set(names, modules);
  if (modules.has(module)) return;
  bridge.guard(() => module(new Namespace(bridge, names)));
  modules.add(module);
}

/** @lazy */
export function importModuleFile(path: string, names: Names): void {
  let module: unknown;
  try {
    const exported = exportsOf(resolve(decodeUtf8(path)), names.interp);
    module = typeof exported === "function" ? exported : (exported as { default?: unknown } | null)?.default;
    if (typeof module !== "function") throw new TypeError("Its default export must be a function");
  } catch (thrown) {
    const cause = thrown instanceof Error ? thrown.message : String(thrown);
    throw new SlangError(Errors.Import, `Unable to load ${path}. ${encodeUtf8(cause)}`);
  }
  installModule(module as Module, names);
}
