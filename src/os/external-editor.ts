import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { decodeText, withUnixLineEnds } from "../text/encoding.js";
import { deliverSignals, watchSignal } from "./signals.js";

/** Lets the user change `text` in $VISUAL or $EDITOR, which draws on `outputFd`. Throws if the editor fails. */
export function editInExternalEditor(
  text: string,
  outputFd: number,
  file: { name?: string; folder?: string | undefined } = {},
): string {
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof import("node:child_process");
  const command = process.env.VISUAL || process.env.EDITOR || "vi";
  const folder = mkdtempSync(join(file.folder ?? tmpdir(), "slang-tui-"));
  // Ctrl+C in the editor reaches the whole job.
  const unwatch = watchSignal(constants.signals.SIGINT, () => {});
  try {
    const path = join(folder, file.name ?? "input.txt");
    writeFileSync(path, `${text}\n`, { mode: 0o600 });
    // The variable may hold arguments, so a shell reads it. The path stays a parameter.
    const { status, signal, error } = spawnSync("/bin/sh", ["-c", `${command} "$1"`, "sh", path], {
      stdio: [0, outputFd, 2],
    });
    if (status !== 0)
      throw new Error(`${command} failed (${error?.message ?? signal ?? `status ${status}`}); the text is unchanged`);
    return withUnixLineEnds(decodeText(readFileSync(path))).replace(/\n$/, "");
  } finally {
    deliverSignals();
    unwatch();
    rmSync(folder, { recursive: true, force: true });
  }
}
