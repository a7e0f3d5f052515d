// Plays every scene through this library and its peers, checks the screens, and prints bytes and times.
// Times include warm-up, during which V8 compiles on other threads, so they need an otherwise idle machine.
// Usage: npm run bench:screens -- [--runs N] [--seed N] [--blessed] [--players A,B] [--term NAME] [--no-check]
//   [SCENE...]
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Screen } from "../../dist/index.js";
import { Emulator } from "../../dist/testing.js";
import { checkFrames, checkLastFrame } from "./check.mjs";
import { recordFrames } from "./players.mjs";
import { sceneNames, sceneSource } from "./scenes.mjs";
import { COLS, parseScript, ROWS } from "./script.mjs";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string" },
    seed: { type: "string", default: "1" },
    players: { type: "string", default: "Screen,classic,libslang,ncurses,script,slsh" },
    blessed: { type: "boolean" },
    term: { type: "string", default: "xterm-256color" },
    "no-check": { type: "boolean" },
  },
});
/** "script" is play.sl on our slsh, and "slsh" is the same on the C one. */
const OURS = ["Screen", "classic", "script"];
/** No ratio takes their times, so they play once. */
const UNTIMED = ["ncurses", "blessed"];
/** They take far longer to read a scene than to play it, so they play once unless --runs says otherwise. */
const SCRIPTS = ["script", "slsh"];
const USUAL_RUNS = 3;
const REFERENCE_SLSH = "/usr/bin/slsh";
const env = { PATH: process.env.PATH, TERM: options.term, LANG: "C.UTF-8", LINES: ROWS, COLUMNS: COLS };
const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "slang-tui-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** The command that plays a scene; undefined for a C peer that cannot be built here. */
function commandOf(player) {
  if (player === "script") return [process.execPath, here("../../dist/slsh.cjs"), "-n", here("play.sl")];
  if (player === "slsh") {
    if (existsSync(REFERENCE_SLSH)) return [REFERENCE_SLSH, "-n", here("play.sl")];
    console.error("Leaving out slsh: it needs the Debian package slsh.");
    return undefined;
  }
  const flags = { libslang: ["-DSLANG", "-lslang"], ncurses: ["-lncursesw"] }[player];
  if (!flags) return [process.execPath, "--expose-gc", here("play.mjs"), player];
  const program = join(folder, player);
  if (spawnSync("cc", ["-O2", here("play.c"), "-o", program, ...flags]).status === 0) return [program];
  console.error(`Leaving out ${player}: it needs a C compiler, libslang2-dev and libncurses-dev.`);
  return undefined;
}

/** Output goes to a file, so that no player waits for a reader. */
function playOnce([command, ...args]) {
  const files = [openSync(join(folder, "scene"), "r"), openSync(join(folder, "output"), "w")];
  const start = performance.now();
  const { status, stderr } = spawnSync(command, args, { env, stdio: [...files, "pipe"], encoding: "utf8" });
  const processMs = performance.now() - start;
  files.forEach(closeSync);
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${stderr}`);
  const output = readFileSync(join(folder, "output"));
  const end = args.at(-1)?.endsWith(".sl") ? output.lastIndexOf(0) : output.length;
  const [ms, processorMs] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  return { ms, processorMs, processMs, output: output.subarray(0, end) };
}

function runsOf(player) {
  if (UNTIMED.includes(player)) return 1;
  return Number(options.runs ?? (SCRIPTS.includes(player) ? 1 : USUAL_RUNS));
}

function checkScreens(player, script, output) {
  const emulator = new Emulator(script);
  if (player !== "Screen") return checkLastFrame(script, emulator, output);
  const frames = recordFrames(script, Screen, env);
  return Buffer.concat(frames).equals(output) ? checkFrames(script, emulator, frames) : "two runs gave different bytes";
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

function measure(scene, commands) {
  const source = sceneSource(scene, Number(options.seed));
  writeFileSync(join(folder, "scene"), source);
  // The players take turns, so that a busy spell on the machine falls on all of them.
  const plays = commands.map(() => []);
  for (let run = 0; commands.some(([player]) => run < runsOf(player)); run++) {
    for (const [index, [player, command]] of commands.entries()) {
      if (run < runsOf(player)) plays[index].push(playOnce(command));
    }
  }
  const script = parseScript(source);
  const checked = [];
  const results = commands.map(([player], index) => {
    const { output } = plays[index][0];
    const needsCheck = !options["no-check"] && !checked.some((other) => other.equals(output));
    const problem = needsCheck ? checkScreens(player, script, output) : undefined;
    checked.push(output);
    if (problem) console.error(`${player} is wrong in ${scene}, ${problem}`);
    if (problem && OURS.includes(player)) process.exitCode = 1;
    const times = ["ms", "processorMs", "processMs"].map((time) => [
      time,
      median(plays[index].map((play) => play[time])),
    ]);
    return [player, { bytes: output.length, ...Object.fromEntries(times) }];
  });
  return Object.fromEntries(results);
}

function printRatio(what, values) {
  if (values.some(Number.isNaN)) return;
  const [mean, worst] = [geometricMean(values), Math.max(...values)].map((value) => value.toFixed(2));
  console.log(`| ${what} | ${mean} | ${worst} |`);
}

/** A ratio whose players have not both played is left out. */
function printRatios(measured) {
  const ratios = (ratioOf) => measured.map(ratioOf);
  const thriftier = ({ libslang, ncurses }) => Math.min(libslang?.bytes, ncurses?.bytes ?? Infinity);
  console.log("\n| Ratio | Geometric mean | Worst scene |\n|---|--:|--:|");
  for (const player of ["Screen", "classic"]) {
    printRatio(
      `${player} bytes to the thriftier C library's`,
      ratios((all) => all[player]?.bytes / thriftier(all)),
    );
    printRatio(
      `${player} time to libslang's`,
      ratios((all) => all[player]?.ms / all.libslang?.ms),
    );
    printRatio(
      `${player} processor time to libslang's`,
      ratios((all) => all[player]?.processorMs / all.libslang?.processorMs),
    );
  }
  printRatio(
    "The script's time to its time on the C slsh",
    ratios((all) => all.script?.ms / all.slsh?.ms),
  );
  printRatio(
    "The same for the whole process",
    ratios((all) => all.script?.processMs / all.slsh?.processMs),
  );
}

const commands = [...new Set([...options.players.split(","), ...(options.blessed ? ["blessed"] : [])])]
  .map((player) => [player, commandOf(player)])
  .filter(([, command]) => command);
const names = commands.map(([player]) => player);
console.log(`| Scene | ${names.map((player) => `${player} bytes | ms`).join(" | ")} |`);
console.log(`|---|${"--:|--:|".repeat(names.length)}`);
const measured = (positionals.length > 0 ? positionals : sceneNames).map((scene) => {
  const results = measure(scene, commands);
  const cells = Object.values(results).map(({ bytes, ms }) => `${bytes.toLocaleString("en")} | ${ms.toFixed(0)}`);
  console.log(`| ${scene} | ${cells.join(" | ")} |`);
  return results;
});
printRatios(measured);
