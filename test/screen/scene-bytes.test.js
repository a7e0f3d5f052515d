// Guards the benchmark's byte counts, which are exact. After a change that lowers them: vitest -u.
import { expect, test } from "vitest";
import { recordFrames } from "../../bench/screens/players.mjs";
import { sceneNames, sceneSource } from "../../bench/screens/scenes.mjs";
import { parseScript } from "../../bench/screens/script.mjs";
import { Screen } from "../../src/screen/screen.js";

const FRAMES = 120;
const TERMINALS = ["xterm-256color", "tmux-256color", "vt100"];

test("the start of each scene takes the bytes on record", async () => {
  const rows = sceneNames.map((name) => {
    const script = parseScript(sceneSource(name, 1, FRAMES));
    const bytesOn = (TERM) => recordFrames(script, Screen, { TERM }).reduce((sum, frame) => sum + frame.length, 0);
    return [name, ...TERMINALS.map(bytesOn)];
  });
  const table = [["scene", ...TERMINALS], ...rows].map((row) => row.map((cell) => `${cell}`.padStart(16)).join(""));
  await expect(`${table.join("\n")}\n`).toMatchFileSnapshot("scene-bytes.txt");
}, 120_000);
