// Plays the scene on standard input through a JavaScript player, as play.c does through the C libraries: the
// terminal's bytes go to standard output, and the milliseconds spent in the calls, warm-up included, to standard error:
// elapsed time, and then the processor time of all threads.
import { readFileSync, writeSync } from "node:fs";
import { players } from "./players.mjs";
import { parseScript, playScript } from "./script.mjs";

const script = parseScript(readFileSync(0, "utf8"));
Object.assign(process.env, { LINES: script.rows, COLUMNS: script.cols });
const player = await players[process.argv[2]](script);
// The garbage of reading the scene is not the player's to collect.
globalThis.gc?.();

const usageBefore = process.cpuUsage();
const start = performance.now();
playScript(script, player);
const elapsed = performance.now() - start;
const { user, system } = process.cpuUsage(usageBefore);
writeSync(2, `${elapsed.toFixed(1)} ${((user + system) / 1000).toFixed(1)}\n`);
// Like play.c, it leaves the last frame on the terminal.
process.reallyExit(0);
