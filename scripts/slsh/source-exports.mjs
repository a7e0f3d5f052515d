import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

/** The `path` and `name` of each export in src/ that matches `pattern`, whose first group is the name. */
export function findExports(pattern) {
  const files = readdirSync("src", { recursive: true }).filter((file) => file.endsWith(".ts"));
  return files.sort().flatMap((file) => {
    const path = resolve("src", file);
    return Array.from(readFileSync(path, "utf8").matchAll(pattern), ([, name]) => ({ path, name }));
  });
}
