import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The slsh command of this installation, to be run by `process.execPath`. */
export function slshPath(): string {
  return join(dirname(createRequire(import.meta.url).resolve("slang-tui/package.json")), "dist", "slsh.cjs");
}

export function packageVersion(): string {
  return (createRequire(import.meta.url)("slang-tui/package.json") as { version: string }).version;
}
