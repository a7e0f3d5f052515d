// Descriptions of common terminals that need no database, and so no file system.
import { compiledEntries } from "../../terminfo/database.generated.js";
import { parseTerminfo, type Terminfo } from "./terminfo.js";

export function builtinTerminalNames(): string[] {
  return Object.keys(compiledEntries);
}

/** The built-in description with exactly this name. */
export function builtinTerminfo(name: string): Terminfo | undefined {
  return Object.hasOwn(compiledEntries, name) ? decodeEntry(name) : undefined;
}

/**
 * The built-in description closest to any value of TERM. `screen-256color-bce` gets `screen-256color`; a name that
 * says nothing gets `xterm`, since every terminal in use today imitates it.
 */
export function fallbackTerminfo(name: string | undefined): Terminfo {
  return decodeEntry(closestName(name ?? ""));
}

function closestName(name: string): string {
  if (Object.hasOwn(compiledEntries, name)) return name;
  if (/^vt[01]\d\d/.test(name)) return "vt100";
  if (/^vt[2-5]\d\d/.test(name)) return "vt220";
  const hasManyColors = /256|direct|truecolor|kitty|ghostty|wezterm|iterm|konsole|contour/i.test(name);
  const family = name.split(/[-.+]/)[0];
  const candidates = hasManyColors ? [`${family}-256color`, family] : [family];
  return (
    candidates.find((candidate) => Object.hasOwn(compiledEntries, candidate)) ??
    (hasManyColors ? "xterm-256color" : "xterm")
  );
}

function decodeEntry(name: string): Terminfo {
  return parseTerminfo(Uint8Array.from(atob(compiledEntries[name]), (byte) => byte.charCodeAt(0)));
}
