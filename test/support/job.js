import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { drive, projectPath } from "./drive.js";

export const terminalSettings = ({ ttyPath }, format = "-g") =>
  execFileSync("stty", ["-F", ttyPath, format], { encoding: "utf8" });

/** The fields of /proc/PID/stat from the state on, or none once the process has gone. */
export function processStatus(pid) {
  try {
    return readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  } catch {
    return [];
  }
}

/**
 * Runs `node PATH ARGS` as a job of a shell that does not itself mend the terminal. `program.expectRestored(status)`
 * waits for the job to end or stop, and checks the terminal; after a stop, Enter continues the job.
 */
export async function driveJob(path, args = [], { pipeline = '"$@"', ...options } = {}) {
  const script = `set -m; trap : INT; echo shell; read go; ${pipeline}; while echo "status $?"; read go; do fg >/dev/null; done`;
  const program = drive("/bin/sh", ["-c", script, "sh", process.execPath, projectPath(path), ...args], options);
  await program.waitForText("shell");
  const before = { settings: terminalSettings(program), modes: program.screen.modes };
  program.press("enter");
  return Object.assign(program, {
    jobPid: () => Number(processStatus(program.pid)[5]),
    async expectRestored(status) {
      await program.waitForText(`status ${status}`);
      expect({ settings: terminalSettings(program), modes: program.screen.modes }).toEqual(before);
    },
  });
}
