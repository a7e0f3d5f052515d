// Plays every scene through this library and its peers, checks the screens, and prints bytes and times.
// Usage: npm run bench:screens -- [--runs N] [--seed N] [--players A,B] [--no-check] [SCENE...]
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Screen } from "../../dist/index.js";
import { Emulator } from "../../dist/testing.js";
import { checkFrames, checkLastFrame } from "./check.mjs";
import { recordFrames } from "./players.mjs";
import { sceneNames, sceneSource } from "./scenes.mjs";
import { parseScript } from "./script.mjs";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "5" },
    seed: { type: "string", default: "1" },
    players: { type: "string", default: "Screen,classic,libslang,ncurses,blessed" },
    "no-check": { type: "boolean" },
  },
});
const OURS = ["Screen", "classic"];
const env = { PATH: process.env.PATH, TERM: "xterm-256color", LANG: "C.UTF-8" };
const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "slang-tui-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** The command that plays a scene; undefined for a C peer that cannot be built here. */
function commandOf(player) {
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
  const { status, stderr } = spawnSync(command, args, { env, stdio: [...files, "pipe"], encoding: "utf8" });
  files.forEach(closeSync);
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${stderr}`);
  return { ms: Number(stderr.trim().split("\n").at(-1)), output: readFileSync(join(folder, "output")) };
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
  const rounds = Array.from({ length: Number(options.runs) }, () => commands.map(([, command]) => playOnce(command)));
  const results = commands.map(([player], index) => {
    const { output } = rounds[0][index];
    const problem = options["no-check"] ? undefined : checkScreens(player, parseScript(source), output);
    if (problem) console.error(`${player} is wrong in ${scene}, ${problem}`);
    if (problem && OURS.includes(player)) process.exitCode = 1;
    return [player, { bytes: output.length, ms: median(rounds.map((round) => round[index].ms)) }];
  });
  return Object.fromEntries(results);
}

function printRatios(player, measured) {
  const thriftier = ({ libslang, ncurses }) => Math.min(libslang.bytes, ncurses?.bytes ?? Infinity);
  const ratios = {
    "bytes, to the thriftier C library's": measured.map((results) => results[player].bytes / thriftier(results)),
    "time, to libslang's": measured.map((results) => results[player].ms / results.libslang.ms),
  };
  for (const [what, values] of Object.entries(ratios)) {
    const [mean, worst] = [geometricMean(values), Math.max(...values)].map((value) => value.toFixed(2));
    console.log(`${player} ${what}: geometric mean ${mean}, worst ${worst}`);
  }
}

const commands = options.players
  .split(",")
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
console.log();
if (names.includes("libslang")) for (const player of OURS) if (names.includes(player)) printRatios(player, measured);
