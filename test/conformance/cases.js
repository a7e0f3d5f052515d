// A case is a script NAME.sl with a NAME.out beside it, in any folder below this one.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { runSlsh } from "../support/slsh.js";

export const CASES_FOLDER = fileURLToPath(new URL(".", import.meta.url));

export const outputPath = (scriptPath) => scriptPath.replace(/\.sl$/, ".out");

/** Paths from this folder. */
export function listCases() {
  const scripts = readdirSync(CASES_FOLDER, { recursive: true }).filter((path) => path.endsWith(".sl"));
  return scripts.filter((path) => existsSync(join(CASES_FOLDER, outputPath(path)))).sort();
}

/** Runs a script in its own folder, and outside UTF-8 mode if it is named NAME.bytes.sl. */
export function runCase(scriptPath, command, moreEnv) {
  const env = { ...moreEnv, LC_ALL: scriptPath.endsWith(".bytes.sl") ? "C" : "C.UTF-8" };
  return runSlsh(["-n", basename(scriptPath)], { command, cwd: dirname(scriptPath), env });
}
