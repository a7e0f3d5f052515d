import { test } from "vitest";
import { createRig, drawSomething, expectSameCells } from "./random-frames.js";

/** Set SCREEN_SEEDS for a longer search. */
const SEEDS = Number(process.env.SCREEN_SEEDS ?? 4);
const FRAMES = 50;

const descriptions = [
  { term: "xterm-256color" },
  { term: "xterm-256color", env: { COLORTERM: "truecolor" } },
  { term: "xterm-256color", env: { NO_COLOR: "1" } },
  { term: "xterm-direct" },
  { term: "xterm" },
  { term: "screen-256color" },
  { term: "tmux-256color" },
  { term: "linux" },
  { term: "vt100" },
  { term: "vt220" },
  { term: "alacritty" },
  { term: "xterm-256color", without: ["xenl", "msgr", "el", "ed", "clear", "rep"] },
  { term: "xterm-256color", without: ["il", "il1", "ich", "ech", "hpa", "vpa", "cuf", "cub", "cud", "bce"] },
];

for (const description of descriptions) {
  test(`the emulator shows the virtual screen after every random frame: ${JSON.stringify(description)}`, () => {
    for (let run = 0; run < SEEDS; run++) {
      const seed = run + 1000 * descriptions.indexOf(description);
      const rig = createRig({ ...description, seed });
      for (let frame = 0; frame < FRAMES; frame++) {
        for (let changes = 1 + rig.random(3); changes > 0; changes--) drawSomething(rig);
        rig.screen.refresh();
        expectSameCells(rig, `seed ${seed}, frame ${frame}`);
      }
    }
  }, 600_000);
}
