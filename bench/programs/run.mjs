// Runs S-Lang programs on our slsh and on the reference, as whole processes, checks their output, and prints tables.
// Usage: npm run bench:programs -- [--runs N] [--cpu] [--tenfold] [--ours] [start | PROGRAM...]
//   --cpu       count processor time (user and system, all threads) instead of elapsed time, for a busy machine
//   --tenfold   also run each program at ten times its size
//   --ours      leave the reference out
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { librarySource, ONE_LINE, TENFOLD } from "./workloads.mjs";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    cpu: { type: "boolean" },
    tenfold: { type: "boolean" },
    ours: { type: "boolean" },
  },
});
const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "slang-tui-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

const GNU_TIME = "/usr/bin/time";
const OURS = [process.execPath, here("../../dist/slsh.cjs"), "-n"];
const REFERENCE = ["/usr/bin/slsh", "-n"];
const START_UP_RUNS = 40;
const env = { PATH: process.env.PATH, HOME: folder, LC_ALL: "C.UTF-8" };
const hasReference = !options.ours && existsSync(REFERENCE[0]);
if (!hasReference && !options.ours) console.error("Leaving out the reference: it needs Debian's slsh package.");
if (!existsSync(GNU_TIME)) {
  console.error(`Measuring memory needs ${GNU_TIME}, from Debian's time package.`);
  process.exit(1);
}

function runOnce(command) {
  const start = performance.now();
  const spawning = { cwd: folder, env, encoding: "latin1" };
  const { status, stdout, stderr } = spawnSync(GNU_TIME, ["-f", "%U %S %M", ...command], spawning);
  const elapsedMs = performance.now() - start;
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
  const [user, system, kibibytes] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  return { ms: options.cpu ? 1000 * (user + system) : elapsedMs, mebibytes: kibibytes / 1024, output: stdout };
}

/** The median run of each command. They take turns, so that a slow spell hits them alike. */
function race(commands, runs) {
  const rounds = Array.from({ length: runs }, () => commands.map(runOnce));
  return commands.map((_, index) => rounds.map((round) => round[index]).sort((a, b) => a.ms - b.ms)[runs >> 1]);
}

function commandsFor(name, source) {
  const path = join(folder, `${name}.sl`);
  writeFileSync(path, source, "latin1");
  return (hasReference ? [OURS, REFERENCE] : [OURS]).map((command) => [...command, path]);
}

function check(name, results, expected = results.at(-1).output) {
  for (const { output } of results.filter((result) => result.output !== expected)) {
    console.error(`${name} printed ${JSON.stringify(output)} instead of ${JSON.stringify(expected)}`);
    process.exitCode = 1;
  }
}

const shown = (value, digits = 0) => (Number.isFinite(value) ? value.toFixed(digits) : "");
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function printHeading(...cells) {
  console.log();
  printRow(...cells);
  console.log(`|---|${"--:|".repeat(cells.length - 1)}`);
}

function comparePrograms(names, isTenfold) {
  const title = isTenfold ? "Ten times the size" : "Program";
  printHeading(title, "Ours, ms", "Reference, ms", "Times as fast", "Ours, MiB", "Reference, MiB");
  let logSum = 0;
  for (const name of names) {
    const source = readFileSync(here(`${name}.sl`), "latin1");
    if (!source.includes(TENFOLD[name][0])) throw new Error(`${name}.sl lacks "${TENFOLD[name][0]}"`);
    const commands = commandsFor(name, isTenfold ? source.replace(...TENFOLD[name]) : source);
    const results = race(commands, isTenfold ? 1 : Number(options.runs));
    check(name, results, isTenfold ? undefined : readFileSync(here(`${name}.out`), "latin1"));
    const [ours, theirs] = results;
    const speedUp = theirs?.ms / ours.ms;
    logSum += Math.log(speedUp);
    printRow(
      name,
      shown(ours.ms),
      shown(theirs?.ms),
      shown(speedUp, 1),
      shown(ours.mebibytes),
      shown(theirs?.mebibytes),
    );
  }
  if (hasReference) printRow("Geometric mean", "", "", shown(Math.exp(logSum / names.length), 1), "", "");
}

function compareStartUp() {
  printHeading("Start-up", "Ours, ms", "Empty Node, ms", "Ratio", "Reference, ms");
  const emptyProgram = join(folder, "empty.cjs");
  writeFileSync(emptyProgram, "");
  for (const [title, source] of Object.entries({ "One line": ONE_LINE, "5,000-line library": librarySource() })) {
    const [node, ...results] = race([[process.execPath, emptyProgram], ...commandsFor("start", source)], START_UP_RUNS);
    check(title, results);
    const [ours, theirs] = results;
    printRow(title, shown(ours.ms, 1), shown(node.ms, 1), shown(ours.ms / node.ms, 2), shown(theirs?.ms, 1));
  }
}

const chosen = positionals.length > 0 ? positionals : [...Object.keys(TENFOLD), "start"];
const programs = chosen.filter((name) => name !== "start");
const unknown = programs.find((name) => !Object.hasOwn(TENFOLD, name));
if (unknown) {
  console.error(`There is no program "${unknown}". Choose from: start ${Object.keys(TENFOLD).join(" ")}`);
  process.exit(2);
}
if (programs.length > 0) comparePrograms(programs, false);
if (programs.length > 0 && options.tenfold) comparePrograms(programs, true);
if (chosen.includes("start")) compareStartUp();
