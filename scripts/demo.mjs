// Runs one of demos/ by name, or lists them.
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readdirSync } from "node:fs";
import { isatty } from "node:tty";
import { fileURLToPath } from "node:url";

const projectPath = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

function hasTerminal() {
  try {
    if (!isatty(0)) closeSync(openSync("/dev/tty"));
    return true;
  } catch {
    return false;
  }
}

const files = readdirSync(projectPath("demos")).filter((file) => /\.(ts|sl)$/.test(file));
const [name, ...args] = process.argv.slice(2);
// Where both languages have a demo of one name, the S-Lang one is asked for with its extension.
const file = [name, `${name}.ts`, `${name}.sl`].find((candidate) => files.includes(candidate));

if (!file) {
  const shortName = (file) =>
    file.endsWith(".sl") && files.includes(file.replace(/sl$/, "ts")) ? file : file.slice(0, -3);
  const usage = `Usage: npm run demo -- NAME [ARGUMENT...]\nDemos: ${files.map(shortName).join(", ")}`;
  if (name === undefined) console.log(usage);
  else console.error(`There is no demo named "${name}".\n${usage}`);
  process.exit(name === undefined ? 0 : 2);
}

// The other demos read plain lines, or say for themselves that they need a terminal.
const needsTerminal = file.endsWith(".ts") && file !== "shell.ts";
if (needsTerminal && !hasTerminal()) {
  console.error(`The ${name} demo needs a terminal, and is not running in one.`);
  process.exit(1);
}

const command = file.endsWith(".ts")
  ? [`build/demos/${file.replace(/ts$/, "js")}`]
  : ["dist/slsh.cjs", `demos/${file}`];
if (!existsSync(projectPath(command[0]))) await import("./build.mjs");
// Ctrl+C reaches the whole job, and what it means is for the demo to say.
process.on("SIGINT", () => {});
const { status, signal } = spawnSync(process.execPath, [...command.map(projectPath), ...args], {
  stdio: "inherit",
  cwd: process.env.INIT_CWD,
});
process.removeAllListeners("SIGINT");
if (signal) process.kill(process.pid, signal);
process.exitCode = status ?? 1;
