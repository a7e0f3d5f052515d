import { existsSync, readdirSync } from "node:fs";
import { testNeeding } from "../support/reference.js";

export const testWithDatabase = testNeeding("/usr/share/terminfo/a/aaa", "ncurses-term");

/** Every entry of the system's database, without the links that stand for its aliases. */
export function databaseEntries() {
  return ["/lib/terminfo", "/usr/share/terminfo"].filter(existsSync).flatMap((root) =>
    readdirSync(root, { recursive: true, withFileTypes: true })
      .filter((file) => file.isFile())
      .map(({ name }) => ({ name, root, path: `${root}/${name[0]}/${name}` })),
  );
}
