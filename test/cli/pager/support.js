import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { drive, projectPath } from "../../support/drive.js";
import { numbered } from "../../widgets/pager/support.js";

export const SLPAGER = projectPath("dist/slpager.js");
const SIZE = { rows: 6, cols: 60 };

/** A folder, for the current test, with `long` (200 lines), `short` (2 lines) and the given files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "slpager-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries({ long: numbered(200), short: "one\ntwo\n", ...files })) {
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

function optionsWith({ env, cwd = folderWith(), ...rest }) {
  return { ...SIZE, cwd, ...rest, env: { LESS: undefined, NODE: process.execPath, SLPAGER, ...env } };
}

export const slpager = (args, options = {}) => drive(process.execPath, [SLPAGER, ...args], optionsWith(options));

/** Runs a shell script in which `slpager` is the command under test. */
export const inShell = (script, options = {}) =>
  drive("/bin/sh", ["-c", `slpager() { "$NODE" "$SLPAGER" "$@"; }; ${script}`], optionsWith(options));

/** An interactive shell, with job control, whose prompt is `ready>`. */
export const interactiveShell = () =>
  drive("/bin/sh", ["-i"], optionsWith({ rows: 12, env: { PS1: "ready>", ENV: undefined } }));

export const topIs = (program, text) => program.waitFor((screen) => screen.lines()[0] === text, `${text} at the top`);
