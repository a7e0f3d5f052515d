import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { driveNode, projectPath } from "./drive.js";

/** A megabyte, in 65,536 lines with wide characters and tabs. */
export const MEGABYTE = "a字\tbcdefghijk\n".repeat(1 << 16);

/** A new folder that holds `files` (contents by relative path) until the current test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "slang-tui-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

/** Runs slsh on a pty, with `home` as both its home and its current folder. */
export function driveSlsh(args, { home = folderWith(), env, ...options } = {}) {
  const program = driveNode("dist/slsh.cjs", args, { cwd: home, env: { HOME: home, ...env }, ...options });
  return Object.assign(program, { home });
}

export const driveDemo = (name, args = [], options = {}) => driveSlsh([projectPath(`demos/${name}`), ...args], options);

/** Waits until these are the last lines on the screen. */
export function waitForEnding(program, ...lines) {
  return program.waitFor((screen) => `\n${screen.text().trimEnd()}`.endsWith(`\n${lines.join("\n")}`));
}

/** A script asks for pastes to be announced when it first reads an event, which is after its first frame. */
export async function pasteWhenReady(program, text) {
  await program.waitFor((screen) => screen.modes.bracketedPaste);
  program.paste(text);
}

export async function expectCleanExit(program, code = 0) {
  expect(await program.waitForExit()).toEqual({ code, signal: null });
  expect(program.screen.modes).toMatchObject({ alternateScreen: false, cursorVisible: true, mouse: "none" });
}
