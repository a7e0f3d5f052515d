// Random SLsmg calls, made on libslang and on ours: the virtual screens, the cursors and the terminals must agree.
// The calls keep clear of the differences that docs/screen.md lists, which slsmg.test.js has.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { Emulator } from "../../src/emulator/emulator.js";
import { seededRandom } from "../screen/random-frames.js";
import { projectPath } from "../support/drive.js";
import { testNeeding } from "../support/reference.js";

const test = testNeeding("/usr/include/slang.h", "libslang2-dev");
const SIZE = { rows: 5, cols: 16 };
/** Set SLSMG_CALLS for a longer search. */
const CALLS = Number(process.env.SLSMG_CALLS ?? 3000);

function randomCalls(seed, encoding) {
  const random = seededRandom(seed);
  const pick = (list) => list[random(list.length)];
  const text = (extras = [], words = ["a", "the", "quick", " ", "é", "======="]) => {
    const parts = Array.from({ length: random(6) }, () => pick([...words, ...extras]));
    return `|${Buffer.from(parts.join(""), encoding).toString("hex")}`;
  };
  const [row, col, count] = [() => random(8) - 1, () => random(22) - 3, () => random(9)];
  const kinds = [
    () => `gotorc ${row()} ${col()}`,
    () => `gotorc ${random(SIZE.rows)} ${random(SIZE.cols)}`,
    () => `forward ${random(7) - 3}`,
    () => `set_color ${random(9)}`,
    () => `write_string ${text()}`,
    () =>
      `gotorc ${random(3)} ${random(9)}\nwrite_string ${text(["\t", "\n", "\x01", "\x7f", "\x9b", "\x1b[3m"])}\nset_color 2`,
    () => `set_char_set 1\nwrite_string ${text([], ["lqk", "mxj", "tuvw", "a~f"])}\nset_char_set 0`,
    () => `write_char ${pick([65, 233, 1])}`,
    () => `write_nstring ${count()} ${text(["\n"])}`,
    () => `write_wrapped_string ${row()} ${col()} ${random(4)} ${count()} ${random(2)} ${text(["\n"])}`,
    // libslang erases and fills the wrong cells, or crashes, once the screen start has moved.
    () => `set_screen_start 0 0\n${pick(["erase_eol", "erase_eol", "erase_eos", "cls"])}`,
    () => `set_screen_start 0 0\nfill_region ${row()} ${col()} ${random(4)} ${count()} 35\ngotorc ${row()} ${col()}`,
    () => `${pick(["draw_hline", "draw_vline"])} ${count()}`,
    () => `draw_object ${row()} ${col()} ${pick([97, 110, 126])}`,
    () => `draw_box ${row()} ${col()} ${random(5)} ${count()}`,
    () => `set_color_in_region ${random(9)} ${row()} ${col()} ${random(4)} ${count()}`,
    () => `set_screen_start ${pick(["0 0", "0 0", "0 0", "1 2", "0 3"])}`,
    () => `${pick(["write_raw", "write_color_chars"])} ${count()} ${row()} ${col()}`,
    () => `gotorc 1 ${random(9)}\n${pick(["strwidth", `strbytes ${count()}`])} ${text(["\t", "\x01"])}`,
    () => pick([`Tab_Width ${random(6)}`, `Newline_Behavior ${random(2)}`, `embedded_escape_mode ${random(2)}`]),
    () => "refresh",
  ];
  return Array.from({ length: CALLS }, () => pick(kinds)());
}

function buildReference() {
  const folder = mkdtempSync(join(tmpdir(), "slsmg-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  execFileSync("cc", [projectPath("test/classic/slsmg-calls.c"), "-o", join(folder, "calls"), "-lslang"]);
  return join(folder, "calls");
}

function play([command, ...args], calls, locale) {
  const env = { TERM: "xterm-256color", LC_ALL: locale, LINES: SIZE.rows, COLUMNS: SIZE.cols };
  const input = `${calls.join("\nshow\n")}\nshow\nrefresh\n`;
  const { stdout, stderr, status } = spawnSync(command, args, { env, input, maxBuffer: 1 << 30 });
  expect(status, `${command} failed`).toBe(0);
  const emulator = new Emulator(SIZE);
  emulator.write(stdout);
  return { screens: String(stderr).trim().split("\n"), emulator };
}

/** What can be seen: a blank has no foreground. */
function visibleCells(emulator) {
  return Array.from({ length: SIZE.rows * SIZE.cols }, (_, index) => {
    const { text, style } = emulator.cell({ row: Math.floor(index / SIZE.cols), col: index % SIZE.cols });
    return [text, style.bg, text === " " || style.fg];
  });
}

for (const [locale, encoding] of [
  ["C.UTF-8", "utf8"],
  ["C", "latin1"],
]) {
  test(`random SLsmg calls give what libslang gives, in the locale ${locale}`, () => {
    const calls = randomCalls(1, encoding);
    const theirs = play([buildReference()], calls, locale);
    const ours = play([process.execPath, projectPath("test/classic/slsmg-calls.mjs")], calls, locale);
    expect(ours.screens).toHaveLength(calls.length);
    const wrong = theirs.screens.findIndex((screen, index) => screen !== ours.screens[index]);
    expect(ours.screens[wrong], calls.slice(Math.max(wrong - 4, 0), wrong + 1).join("\n")).toBe(theirs.screens[wrong]);
    if (encoding === "utf8") expect(visibleCells(ours.emulator)).toEqual(visibleCells(theirs.emulator));
  }, 600_000);
}
