// Shows what a steady frame allocates, and that memory stays flat while graphemes and styles keep changing.
// Usage: npm run bench:screen-memory. Its flags give Node a young generation that a scene cannot fill.
import { Screen } from "../../dist/index.js";
import { screenPlayer } from "./players.mjs";
import { sceneSource } from "./scenes.mjs";
import { COLS, FRAMES, parseScript, playScript, ROWS } from "./script.mjs";

const device = { size: () => ({ rows: ROWS, cols: COLS }), write() {} };

function bytesInUse() {
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** Twice, since a collection frees buffers on another thread, and only the next one waits for that. */
function collectGarbage() {
  globalThis.gc();
  globalThis.gc();
}

function allocationPerFrame(scene) {
  const script = parseScript(sceneSource(scene));
  const player = screenPlayer(new Screen(device));
  for (let warmUp = 0; warmUp < 10; warmUp++) playScript(script, player);
  collectGarbage();
  const before = bytesInUse();
  playScript(script, player);
  return (bytesInUse() - before) / FRAMES;
}

/** No two numbers give the same cluster, colour or link. */
function drawNovelty(screen, number) {
  const cluster = String.fromCharCode(0x4e00 + (number % 20_000), 0x300 + Math.floor(number / 20_000));
  const style = { fg: `#${number.toString(16).padStart(6, "0")}`, link: `https://example.com/${number}` };
  screen.write({ row: number % ROWS, col: 2 * (number % 79) }, cluster, style);
}

console.log("| Scene | Bytes allocated in a frame |\n|---|--:|");
for (const scene of ["idle", "editor", "scroll", "monitor", "life", "progress"]) {
  console.log(`| ${scene} | ${allocationPerFrame(scene).toFixed(0)} |`);
}

console.log("\n| Frames, each with 10 new graphemes, colours and links | MB in use |\n|--:|--:|");
const screen = new Screen(device, { env: { TERM: "xterm-direct" } });
for (let frame = 1; frame <= 100_000; frame++) {
  for (let count = 0; count < 10; count++) drawNovelty(screen, 10 * frame + count);
  screen.refresh();
  if (frame % 20_000 !== 0) continue;
  collectGarbage();
  console.log(`| ${frame.toLocaleString("en")} | ${(bytesInUse() / 2 ** 20).toFixed(1)} |`);
}
