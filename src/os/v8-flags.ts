// V8's settings, as slsh changes them while it runs. V8 refuses a code cache that was made under other settings, so
// they must be as they started whenever a part of slsh is loaded.
import { createRequire } from "node:module";

let loaded: typeof import("node:v8") | undefined;
let isUsersChoice: boolean | undefined;

/** It is slow to load. */
export function v8(): typeof import("node:v8") {
  loaded ??= createRequire(import.meta.url)("node:v8") as typeof import("node:v8");
  return loaded;
}

/** Whoever has started Node with a choice of compilers keeps it. @lazy */
export function pauseOptimiser(isPaused: boolean): void {
  isUsersChoice ??= /jitless|lite.mode|opt\b|turbofan/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`);
  if (!isUsersChoice) v8().setFlagsFromString(isPaused ? "--no-opt" : "--opt");
}
