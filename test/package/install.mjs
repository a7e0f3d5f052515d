// Installs the package in empty folders, in each way that a user might, and uses it there. It needs the npm registry,
// so it is a step of .ci/run and not of `npm test`. The git URL gives the last commit.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const project = fileURLToPath(new URL("../..", import.meta.url));
const manifest = JSON.parse(readFileSync(join(project, "package.json"), "utf8"));
const scratch = mkdtempSync(join(tmpdir(), "slang-tui-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${command} ${args.join(" ")} failed:\n${error.stdout}${error.stderr}`);
  }
}

function checkContents(folder) {
  const peers = Object.keys(manifest.peerDependencies);
  assert.deepEqual(
    peers.filter((name) => existsSync(join(folder, "node_modules", name))),
    [],
  );
  const installed = readdirSync(join(folder, "node_modules/slang-tui")).filter((name) => name !== "node_modules");
  assert.deepEqual(installed.sort(), ["LICENSE", "README.md", "dist", "docs", "package.json"]);
}

async function checkCommand(folder, [command, ...args], shown) {
  const { runCommand } = await import("slang-tui/testing");
  const program = runCommand(join(folder, "node_modules/.bin", command), args, { cwd: folder });
  await program.waitForText(shown);
  program.press("q");
  assert.deepEqual(await program.waitForExit(), { code: 0, signal: null });
}

function checkProgram(folder) {
  run(folder, join(project, "node_modules/.bin/tsc"));
  assert.deepEqual(run(folder, process.execPath, "program.js").trimEnd().split("\n"), [
    "42",
    "hello",
    "0",
    "Drawing a chart needs blessed-contrib and blessed. Run: npm install blessed-contrib blessed",
    "Running a program in a pane needs node-pty and @xterm/headless. Run: npm install node-pty @xterm/headless",
    "Terminal emulation needs @xterm/headless. Run: npm install @xterm/headless",
  ]);
}

run(project, "npm", "pack", "--pack-destination", scratch);
const tarball = join(scratch, `${manifest.name}-${manifest.version}.tgz`);
const ways = {
  tarball: [tarball],
  "tarball without scripts": [tarball, "--ignore-scripts"],
  git: [`git+${pathToFileURL(project)}`],
};

for (const [way, args] of Object.entries(ways)) {
  const folder = join(scratch, way);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...args);
  cpSync(join(project, "test/package/user"), folder, { recursive: true });
  checkContents(folder);
  await checkCommand(folder, ["slsh", "script.sl"], '{"answer":42}');
  await checkCommand(folder, ["slpager", "script.sl"], "slkm_read_event");
  checkProgram(folder);
  console.log(`Installed and used: ${way}`);
}
