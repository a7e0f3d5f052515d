import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { Accepts, drawText } from "../../src/screen/draw-text.js";
import { Screen } from "../../src/screen/screen.js";
import { projectPath } from "../support/drive.js";
import { stage } from "./stage.js";

const blankScreen = (rows, cols) => new Screen({ size: () => ({ rows, cols }), write() {} });
const textsOfRow = (screen) => Array.from({ length: screen.cols }, (_, col) => screen.cellAt({ row: 0, col }).text);

/** Runs a module in a process of its own, where `Screen` is defined. */
function run(program, { gigabytes = "", flags = [] }) {
  const source = `const { Screen } = await import(${JSON.stringify(projectPath("dist/index.js"))}); ${program}`;
  const limit = gigabytes && `ulimit -v ${gigabytes << 20};`;
  const node = [process.execPath, ...flags, "--input-type=module", "-e", source];
  return spawnSync("/bin/sh", ["-c", `${limit} exec "$@"`, "sh", ...node], { cwd: projectPath("."), encoding: "utf8" })
    .stdout;
}

test("screens that have been dropped give back their address space", () => {
  const program = `
    let instances = 0;
    WebAssembly.Instance = class extends WebAssembly.Instance { number = ++instances; };
    for (let made = 0; made < 100; made++) new Screen({ size: () => ({ rows: 2, cols: 9 }), write() {} }).refresh();
    console.log(instances);`;
  expect(run(program, { gigabytes: 200 })).toBe("100\n");
});

test("a process that cannot have WebAssembly sends the same bytes", () => {
  const program = (scenes) => `
    const { createHash } = await import("node:crypto");
    const { recordFrames } = await import("./bench/screens/players.mjs");
    const { sceneSource } = await import("./bench/screens/scenes.mjs");
    const { parseScript } = await import("./bench/screens/script.mjs");
    const hash = createHash("sha256");
    for (const scene of ${JSON.stringify(scenes)}) {
      const script = parseScript(sceneSource(scene, 1, 8));
      for (const frame of recordFrames(script, Screen, { TERM: "xterm-256color" })) hash.update(frame);
    }
    console.log(hash.digest("hex"));`;
  for (const [scenes, limits] of [
    [["wide", "monitor", "sideways", "panels", "progress", "charts", "sprites"], { gigabytes: 6 }],
    [["sheet"], { flags: ["--jitless"] }],
  ]) {
    const usual = run(program(scenes), {});
    expect(usual).toMatch(/^\w{64}$/m);
    expect(run(program(scenes), limits)).toBe(usual);
  }
});

test.each([
  [1, 1],
  [100_000, 1],
  [1, 100_000],
  [20_000, 9],
])("the engine has room for its tables at %i rows by %i columns", (rows, cols) => {
  const screen = blankScreen(rows, cols);
  screen.fill("x");
  screen.refresh();
  expect(screen.cellAt({ row: rows - 1, col: cols - 1 }).text).toBe("x");
});

test("a frame that outgrows the engine's buffer arrives whole, and so does the next", () => {
  const { screen, emulator, refresh } = stage(20, 30);
  const linkAt = (index) => `https://example.com/${index}/${"x".repeat(index % 2 ? 1 : 1500)}`;
  for (const letter of "ab") {
    for (let index = 0; index < 600; index++) {
      screen.write({ row: Math.floor(index / 30), col: index % 30 }, letter, { link: linkAt(index) });
    }
    const links = refresh().match(/https:[^\x1b]*/g);
    expect(links).toEqual(Array.from({ length: 600 }, (_, index) => linkAt(index)));
    expect(emulator.lines()).toEqual(new Array(20).fill(letter.repeat(30)));
  }
});

test("simple text goes on in its right place after clusters, tabs and the left edge", () => {
  const screen = blankScreen(1, 22);
  screen.write({ row: 0, col: -2 }, "<<abe\u0301cd😀ef\tgh\x01ij天klmno\u0301");
  expect(textsOfRow(screen).join("|")).toBe("a|b|e\u0301|c|d|😀||e|f| | | | | | | |g|h|^|A|i|j");
});

function drawUtf8(bytes, cols = 12) {
  const screen = blankScreen(1, cols);
  const clip = { top: 0, left: 0, bottom: 1, right: cols };
  const end = drawText(screen.canvas, clip, 0, 0, 0, bytes, 0, Accepts.SimpleUtf8);
  return end < 0 ? undefined : textsOfRow(screen).slice(0, end).join("");
}

const utf8 = (text) => Buffer.from(text).toString("latin1");

test("the engine decodes simple UTF-8, as far as the right edge", () => {
  for (const text of ["", "ascii only", "é", "12345678é─天"]) expect(drawUtf8(utf8(text))).toBe(text);
  expect(drawUtf8(utf8("─".repeat(40)), 5)).toBe("─────");
});

test("the engine leaves all other bytes alone", () => {
  const malformed = ["\x80", "\xc3", "\xc3x", "\xc1\x81", "\xe2\x94", "\xe0\x81\x81", "\xed\xa0\x80", "\xff\x94\x80"];
  for (const bytes of [...malformed, ...["😀", "e\u0301", "\n", "\x9b"].map(utf8)]) {
    expect([drawUtf8(bytes), drawUtf8(`abc${bytes}`)]).toEqual([undefined, undefined]);
  }
  expect(drawUtf8(utf8("────e\u0301"), 5)).toBeUndefined();
});
