// Random drawing, and the comparison of an emulator with the virtual screen that it should show.
import { expect } from "vitest";
import { Emulator } from "../../src/emulator/emulator.js";
import { Screen } from "../../src/screen/screen.js";
import { DEFAULT_COLOR, RGB_FLAG } from "../../src/terminal/color.js";
import { PenEncoder } from "../../src/terminal/pen-encoder.js";
import { penOf, styleOf } from "../../src/terminal/style.js";
import { describeTerminal } from "./stage.js";

const WORDS = [
  ..."the quick brown fox jumps over a lazy dog x 12345 -> ; {}".split(" "),
  ..."字 漢字かな é e\u0301 ปฏัก ─┼─ 😀 🪷 👩‍🔬 ♻️ 🇯🇵 \t \x1b[2J \x9b \ud800".split(" "),
  "          ",
  "==============",
];
const PLAIN_WORDS = WORDS.slice(0, 14);
const STYLES = [
  ...[0, 0, 0, 0, 1, 2, 3],
  { fg: "red" },
  { fg: "brightgreen", bold: true },
  { bg: "blue" },
  { fg: "yellow", bg: "blue" },
  { fg: 208, bg: 236, italic: true },
  { fg: "#12ab9f", bg: "#301020" },
  { underline: true },
  { reverse: true, fg: "cyan" },
  { dim: true, strike: true },
  { link: "https://example.com/a" },
];

/** Gives whole numbers below its argument. */
export function seededRandom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
}

/** A screen on an emulator whose tty turns LF into CR LF for odd seeds, as Node's raw mode does. */
export function createRig({ seed, ...description }) {
  const capabilities = describeTerminal(description);
  const emulator = new Emulator({ rows: 12, cols: 60 });
  const withReturns = (bytes) => Buffer.from(Buffer.from(bytes).toString("latin1").replaceAll("\n", "\r\n"), "latin1");
  const device = {
    size: () => emulator.size(),
    write: (bytes) => emulator.write(seed % 2 ? withReturns(bytes) : bytes),
  };
  const objects = new Map([[1, { reverse: true }]]);
  return { emulator, capabilities, objects, screen: new Screen(device, { capabilities }), random: seededRandom(seed) };
}

/** Makes one random change, of the kinds that the renderer has a special way to send. */
export function drawSomething({ screen, emulator, objects, random, words = WORDS }) {
  const pick = (list) => list[random(list.length)];
  const position = () => ({ row: random(screen.rows + 2) - 1, col: random(screen.cols + 4) - 3 });
  const area = () => screen.region({ ...position(), rows: random(screen.rows + 1), cols: random(screen.cols + 1) });
  const band = () => screen.region(random(2) ? {} : { row: random(screen.rows), rows: 1 + random(screen.rows) });
  const writeLine = (region, row, col = 0) => {
    const choice = random(3) ? PLAIN_WORDS : words;
    for (let count = random(16); count > 0; count--)
      col += region.write({ row, col }, `${pick(choice)} `, pick(STYLES));
    if (random(2)) region.eraseToLineEnd({ row, col }, random(3) ? 0 : pick(STYLES));
  };
  const pan = (region, rows, cols) => {
    const cells = [];
    for (let row = 0; row < region.rows; row++) {
      for (let col = 0; col < region.cols; col++) cells.push([row + rows, col + cols, region.cellAt({ row, col })]);
    }
    region.clear();
    for (const [row, col, cell] of cells) if (cell) region.write({ row, col }, cell.text, cell.style);
  };
  const fillPage = () => {
    for (let row = 0; row < screen.rows; row++) writeLine(screen, row);
  };
  const redefine = () => {
    const [object, style] = [random(4), pick(STYLES.slice(7))];
    objects.set(object, object === 0 && random(3) ? {} : style);
    screen.defineColor(object, objects.get(object));
  };
  const resize = () => {
    emulator.resize({ rows: 1 + random(16), cols: 2 + random(70) });
    screen.resize();
  };
  const rare = [
    redefine,
    resize,
    () => screen.clear(pick(STYLES)),
    () => screen.invalidate(),
    () => screen.hideCursor(),
    () => screen.renderer.forgetRows(random(screen.rows), screen.rows),
    () => Object.assign(screen, { scrollHashBorder: random(2) * random(12) }),
  ];
  pick([
    fillPage,
    () => writeLine(screen, position().row, position().col),
    () => writeLine(area(), 0),
    () => screen.write({ row: screen.rows - 1, col: screen.cols - 1 - random(3) }, pick(words), pick(STYLES)),
    () => band().scroll(random(7) - 3, pick(STYLES)),
    () => band().scroll(random(7) - 3),
    () => area().scroll(random(5) - 2),
    () => pan(band(), random(3) - 1, random(9) - 4),
    () => pan(area(), 0, random(9) - 4),
    () => area().fill(pick([" ", " ", "#", "字", "─"]), pick(STYLES)),
    () => area().drawBox(pick(STYLES)),
    () => area().restyle(pick(STYLES)),
    () => screen.region({ row: random(screen.rows) }).clear(pick(STYLES)),
    () => screen.setCursor(position()),
    () => pick(rare)(),
  ])();
}

function emulatedColor(code) {
  if (code === DEFAULT_COLOR) return undefined;
  return code >= RGB_FLAG ? `#${(code - RGB_FLAG).toString(16).padStart(6, "0")}` : code;
}

/**
 * A cell as text, without what does not show: a blank has no foreground. A link counts as underlined, which is all
 * that xterm.js remembers of it once rows have been deleted.
 */
function describe(text, { fg, bg, bold, dim, italic, underline, reverse, strike, link }) {
  const showsForeground = text !== " " || underline || reverse || strike || link;
  const foreground = showsForeground ? [fg, bold, dim, italic] : [];
  return JSON.stringify([text, bg, reverse, strike, Boolean(link || underline), ...foreground]);
}

export function expectSameCells({ screen, emulator, capabilities, objects }, context) {
  const encoder = new PenEncoder(capabilities);
  const looks = new Map();
  const lookOf = (style) => {
    const key = JSON.stringify(style);
    if (!looks.has(key)) {
      const pen = encoder.degrade(penOf(typeof style === "number" ? (objects.get(style) ?? {}) : style));
      looks.set(key, { ...styleOf(pen), fg: emulatedColor(pen.fg), bg: emulatedColor(pen.bg) });
    }
    return looks.get(key);
  };
  for (let row = 0; row < screen.rows; row++) {
    for (let col = 0; col < screen.cols; col++) {
      const drawn = screen.cellAt({ row, col });
      const shown = emulator.cell({ row, col });
      const [wanted, actual] = [describe(drawn.text, lookOf(drawn.style)), describe(shown.text, shown.style)];
      if (actual !== wanted) expect(actual, `${context}, row ${row}, column ${col}`).toBe(wanted);
    }
  }
  const { cursor } = screen.canvas;
  if (cursor.isVisible && cursor.row < screen.rows && cursor.col < screen.cols) {
    expect(emulator.cursor, `${context}, cursor`).toEqual({ row: cursor.row, col: cursor.col });
  }
}
