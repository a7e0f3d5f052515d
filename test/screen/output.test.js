// What a refresh sends, on the terminals where that is easy to get wrong.
import { expect, test } from "vitest";
import { Emulator } from "../../src/emulator/emulator.js";
import { Screen } from "../../src/screen/screen.js";
import { stage } from "./stage.js";

const at = (row, col) => ({ row, col });
const sentence = (number) => `${number * 7919} is line ${"abcdefghijklmnopqrstuvwxyz".slice(number % 9)} ${number}`;
const sentences = (first, count) => Array.from({ length: count }, (_, index) => sentence(first + index));

test("one changed cell is one short write, and no change is none", () => {
  const { screen, refresh, writes, writeLines } = stage(10, 60);
  writeLines(sentences(1, 10));
  refresh();
  screen.write(at(4, 20), "X");
  expect(refresh()).toBe("\x1b[5;21HX");
  expect(writes).toHaveLength(1);
  screen.write(at(4, 21), "Y");
  expect(refresh()).toBe("Y");
  screen.write(at(4, 21), "Z");
  screen.write(at(4, 21), "Y");
  refresh();
  expect(writes).toEqual([]);
});

test("frames are synchronized where the entry, the environment or the terminal's answer says so", () => {
  const frame = ({ screen, refresh }) => screen.write(at(0, 0), "a") && refresh();
  const synchronized = /^\x1b\[\?2026h.*a\x1b\[\?2026l$/s;
  expect(frame(stage(2, 4, { env: { TERM_PROGRAM: "WezTerm" } }))).toMatch(synchronized);
  expect(frame(stage(2, 4))).not.toContain("2026");
  const answered = stage(2, 4);
  answered.screen.synchronizeOutput();
  expect(frame(answered)).toMatch(synchronized);
  expect(answered.refresh()).toBe("");
});

test.each(["xterm-256color", "vt100"])("blocks that move both ways are scrolled, not sent again: %s", (term) => {
  const { refresh, emulator, writeLines } = stage(18, 60, { term });
  const page = (step) => ["top", ...sentences(10 + step, 8), ...sentences(50 - step, 8), "bottom"];
  writeLines(page(0));
  refresh();
  writeLines(page(1));
  const sent = refresh();
  expect(emulator.lines()).toEqual(page(1));
  expect(sent.match(/is line/g)).toHaveLength(2);
  if (term === "vt100") expect(sent).toMatch(/\x1b\[2;9r.*\x1b\[r\x1b\[\d+(;\d+)?H/s);
});

test("rows whose hashes match are still compared", () => {
  const { screen, refresh, emulator, writeLines } = stage(8, 60);
  screen.scrollHashBorder = 3;
  const page = (first) => sentences(first, 8).map((line, row) => `${row}: ${line}`);
  writeLines(page(1));
  refresh();
  writeLines(page(2));
  expect(refresh().match(/is line/g)).toHaveLength(1);
  expect(emulator.lines()).toEqual(page(2));
});

test("text typed into a line, and a view that pans, are shifted", () => {
  const { refresh, emulator, writeLines } = stage(1, 60);
  const line = "the quick brown fox jumps over the lazy dog and runs off";
  writeLines([line]);
  refresh();
  for (const next of [`the very ${line.slice(4)}`.slice(0, 60), line.slice(10)]) {
    writeLines([next]);
    expect(refresh()).not.toContain("jumps");
    expect(emulator.lines()).toEqual([next.trimEnd()]);
  }
});

test("a repaint never erases the scrollback", () => {
  const { screen, emulator, refresh } = stage(2, 8, { term: "linux" });
  emulator.write("kept\r\n\r\n");
  const first = refresh();
  screen.invalidate();
  expect(first + refresh()).not.toContain("\x1b[3J");
  expect(emulator.scrollback()).toEqual(["kept"]);
});

test.each([
  [["xenl"], /\x1b\[\?7lZ\x1b\[\?7h/, "wxyZ"],
  [["xenl", "rmam"], /Z.*\x1b\[@y/, "wxyZ"],
  [["xenl", "rmam", "ich", "smir"], /^[^Z]*$/, "wxy"],
])("the last cell cannot scroll a terminal without %j", (without, sequence, lastRow) => {
  const { refresh, emulator, writeLines } = stage(2, 4, { without });
  writeLines(["ab", "wxyZ"]);
  expect(refresh()).toMatch(sequence);
  expect(emulator.lines()).toEqual(["ab", lastRow]);
});

test("after the last column the cursor is addressed afresh", () => {
  const { refresh, writeLines } = stage(3, 4);
  writeLines(["abcd", "ef"]);
  expect(refresh()).toContain("abcd\x1b[2Hef");
});

test.each([
  ["xterm-256color", "\x1b[44m\x1b[K"],
  ["screen-256color", `\x1b[44m${" ".repeat(20)}`],
  ["tmux-256color", "\x1b[44m "],
])("coloured blanks are erased only where that keeps the colour: %s", (term, sequence) => {
  const { screen, refresh } = stage(3, 20, { term });
  refresh();
  screen.eraseToLineEnd(at(0, 0), { bg: "blue" });
  expect(refresh()).toContain(sequence);
});

test("a blank whose foreground changes is left alone", () => {
  const { screen, refresh } = stage(2, 20);
  screen.clear({ fg: "red" });
  refresh();
  screen.clear({ fg: "green", bold: true });
  expect(refresh()).toBe("");
});

test("a line feed is used only where a tty that adds a return changes nothing", () => {
  const emulator = new Emulator({ rows: 4, cols: 20 });
  const write = (bytes) => emulator.write(Buffer.from(bytes).toString().replaceAll("\n", "\r\n"));
  const screen = new Screen({ size: () => emulator.size(), write });
  for (let row = 0; row < 4; row++) screen.write(at(row, 10 + row), "x");
  screen.refresh();
  expect(emulator.lines().map((line) => line.indexOf("x"))).toEqual([10, 11, 12, 13]);
});

test.each([
  [{ env: { COLORTERM: "24bit" } }, { fg: "#ff8700", bold: true, reverse: true }],
  [{ term: "xterm-direct" }, { fg: "#ff8700", bold: true, reverse: true }],
  [{}, { fg: 208, bold: true, reverse: true }],
  [{ term: "xterm" }, { fg: 3, bold: true, reverse: true }],
  [{ env: { NO_COLOR: "1" } }, { bold: true, reverse: true }],
])("colour is as near as the terminal can show: %j", (description, style) => {
  const { screen, refresh, styleAt } = stage(1, 4, description);
  screen.write(at(0, 0), "a", { fg: "#ff8700", bold: true, reverse: true });
  refresh();
  expect(styleAt(0, 0)).toEqual(style);
});

test.each([
  [{}, "┌─┐", "┌─┐"],
  [{ env: { LANG: "C" } }, "\x1b(0lqk", "┌─┐"],
  [{ env: { LANG: "C" }, without: ["acsc"] }, "+-+", "+-+"],
])("lines are Unicode, else the alternate set, else ASCII: %j", (description, sent, shown) => {
  const { screen, refresh, emulator } = stage(2, 4, description);
  screen.region({ cols: 3 }).drawBox();
  expect(refresh()).toContain(sent);
  emulator.write("\x1b[2;4Hq");
  expect(emulator.lines().map((line, row) => (row ? line.at(-1) : line))).toEqual([shown, "q"]);
});

test("control characters in text and links never reach the terminal", () => {
  const { screen, refresh, emulator, styleAt } = stage(1, 30);
  screen.write(at(0, 0), "\x1b[2J\0\x7f\x9b\r\n\x07", { link: "a\x1b\\\x07b" });
  refresh();
  expect(emulator.lines()).toEqual(["^[[2J^@^?<9B>^M^J^G"]);
  expect([styleAt(0, 0).link, emulator.bells]).toEqual(["a%1B\\%07b", 0]);
});

test("a slow link skips whole frames, and gets the latest when it drains", () => {
  const emulator = new Emulator({ rows: 1, cols: 10 });
  const waiting = [];
  let isBackedUp = true;
  const whenDrained = (resume) => isBackedUp && waiting.push(resume) > 0;
  const screen = new Screen({ size: () => emulator.size(), write: (bytes) => emulator.write(bytes), whenDrained });
  for (const text of ["first", "second", "third!"]) {
    screen.write(at(0, 0), text);
    screen.refresh();
  }
  expect([emulator.bytesReceived, waiting.length]).toEqual([0, 1]);
  isBackedUp = false;
  waiting[0]();
  expect(emulator.lines()).toEqual(["third!"]);
});

test("after a write that fails, the next refresh repaints", () => {
  const { screen, emulator, picture } = stage(1, 10);
  const { write } = emulator;
  emulator.write = () => {
    throw new Error("broken");
  };
  screen.write(at(0, 0), "kept");
  expect(picture).toThrow("broken");
  emulator.write = write;
  expect(picture()).toEqual(["kept"]);
});

test("a dumb terminal gets plain lines and no escape sequence", () => {
  const { refresh, writeLines } = stage(3, 10, { term: "dumb" });
  writeLines(["one", "two"], { bold: true });
  expect([refresh(), refresh()]).toEqual(["one\r\ntwo\r\n", ""]);
});
