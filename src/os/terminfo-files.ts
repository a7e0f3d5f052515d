// Finds a terminal's entry in the terminfo database on disk.
import { readFileSync, statSync } from "node:fs";
import { builtinTerminfo, fallbackTerminfo } from "../terminal/builtin.js";
import type { Environment } from "../terminal/device.js";
import { parseTerminfo, type Terminfo } from "../terminal/terminfo.js";

const SYSTEM_DIRECTORIES = [
  "/etc/terminfo",
  "/lib/terminfo",
  "/usr/share/terminfo",
  "/usr/lib/terminfo",
  "/usr/local/share/terminfo",
  "/usr/share/lib/terminfo",
];

/** Far above the 32 KiB that ncurses allows an entry. */
const MAX_ENTRY_BYTES = 1 << 20;

function searchPath(environment: Environment): string[] {
  const { TERMINFO, HOME, TERMINFO_DIRS } = environment;
  // An empty member of TERMINFO_DIRS stands for the system's directories.
  const listed = TERMINFO_DIRS ? TERMINFO_DIRS.split(":").flatMap((directory) => directory || SYSTEM_DIRECTORIES) : [];
  return [...(TERMINFO ? [TERMINFO] : []), ...(HOME ? [`${HOME}/.terminfo`] : []), ...listed, ...SYSTEM_DIRECTORIES];
}

function readEntry(path: string): Terminfo | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size <= MAX_ENTRY_BYTES ? parseTerminfo(readFileSync(path)) : undefined;
  } catch {
    // An unreadable or damaged file must not stop start-up: the search goes on.
    return undefined;
  }
}

/** The entry with exactly this name, from the standard search path or else from the built-in ones. */
export function findTerminfo(name: string, environment: Environment): Terminfo | undefined {
  if (name === "" || name.includes("/")) return undefined;
  for (const directory of searchPath(environment)) {
    // File systems that ignore case keep entries under the hexadecimal code of the first letter.
    for (const folder of [name[0], name.charCodeAt(0).toString(16)]) {
      const entry = readEntry(`${directory}/${folder}/${name}`);
      if (entry) return entry;
    }
  }
  return builtinTerminfo(name);
}

/** The description of the terminal that TERM names, or the closest built-in one. Never fails. */
export function loadTerminfo(environment: Environment): Terminfo {
  return findTerminfo(environment.TERM ?? "", environment) ?? fallbackTerminfo(environment.TERM);
}
