import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { runCommand } from "../../src/testing/index.js";

/** The absolute path of a file of the project. */
export const projectPath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Runs a command on a pty until the current test ends. */
export function drive(command, args, options) {
  const program = runCommand(command, args, options);
  onTestFinished(() => program.close());
  return program;
}

/** Runs a JavaScript file of the project, such as "dist/slpager.js", on a pty until the current test ends. */
export const driveNode = (path, args = [], options = {}) =>
  drive(process.execPath, [projectPath(path), ...args], options);
