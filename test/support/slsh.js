import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Commands, each with its first arguments. */
export const OUR_SLSH = [process.execPath, fileURLToPath(new URL("../../dist/slsh.cjs", import.meta.url))];
export const REFERENCE_SLSH = ["/usr/bin/slsh"];

/** Runs slsh to its end in a bare environment. `stdout` and `stderr` come back as byte strings, beside `status`. */
export function runSlsh(args, { command = OUR_SLSH, env, ...options } = {}) {
  const [program, ...firstArgs] = command;
  const { status, stdout, stderr, error } = spawnSync(program, [...firstArgs, ...args], {
    env: { PATH: process.env.PATH, HOME: "/nonexistent", LC_ALL: "C.UTF-8", ...env },
    encoding: "latin1",
    maxBuffer: 1 << 28,
    timeout: 110_000,
    ...options,
  });
  if (error && error.code !== "EPIPE") throw error;
  return { status, stdout, stderr };
}

/** Calls `use` with a new folder that holds `files` (contents by relative path), and removes it afterwards. */
export function withFiles(files, use) {
  const folder = mkdtempSync(join(tmpdir(), "slang-tui-"));
  const remove = () => rmSync(folder, { recursive: true });
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  let result;
  try {
    result = use(folder);
    return result instanceof Promise ? result.finally(remove) : result;
  } finally {
    if (!(result instanceof Promise)) remove();
  }
}
