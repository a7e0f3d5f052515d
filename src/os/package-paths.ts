import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export function packageFolder(): string {
  return dirname(createRequire(import.meta.url).resolve("slang-tui/package.json"));
}

/** The slsh command of this installation, to be run by `process.execPath`. */
export function slshPath(): string {
  return join(packageFolder(), "dist", "slsh.cjs");
}

export function packageVersion(): string {
  return (createRequire(import.meta.url)("slang-tui/package.json") as { version: string }).version;
}
