import { expect, test } from "vitest";
import { stage } from "./stage.js";

const at = (row, col) => ({ row, col });

test("write clips at every edge, never wraps, and returns the columns that it took", () => {
  const { screen, picture } = stage(3, 8);
  expect(screen.write(at(0, 5), "abcdef")).toBe(3);
  expect(screen.write(at(1, -2), "abcdef")).toBe(6);
  screen.write(at(-1, 0), "above");
  screen.write(at(3, 0), "below");
  expect(screen.write(at(2, 0), "字e\u0301")).toBe(3);
  expect(picture()).toEqual(["     abc", "cdef", "字e\u0301"]);
});

test("a region has its own origin, and is clipped by the regions that it was made from", () => {
  const { screen, picture } = stage(4, 8);
  const outer = screen.region({ row: 1, col: 2, rows: 2, cols: 4 });
  const inner = outer.region({ row: 1, col: 1, rows: 5, cols: 9 });
  outer.fill(".");
  inner.fill("#");
  inner.write(at(0, -1), "abc");
  expect(picture()).toEqual(["", "  ....", "  .bc#", ""]);
  expect(inner.bounds).toEqual({ row: 2, col: 3, rows: 5, cols: 9 });
  expect(outer.region({ row: 1 }).bounds).toEqual({ row: 2, col: 2, rows: 1, cols: 4 });
});

test("writePadded takes exactly its columns", () => {
  const { screen, picture } = stage(3, 8);
  screen.fill(".");
  screen.writePadded(at(0, 1), "ab", 5);
  screen.writePadded(at(1, 1), "abcdefg", 5);
  screen.writePadded(at(2, 1), "字字字", 5);
  expect(picture()).toEqual([".ab   ..", ".abcde..", ".字字 .."]);
});

test("writeWrapped breaks at the edge and at newlines, and stops at the last row", () => {
  const { screen, picture } = stage(4, 8);
  expect(screen.region({ col: 1, cols: 5 }).writeWrapped("abcd字e\r\n\nfghijklm")).toBe(4);
  expect(picture()).toEqual([" abcd", " 字e", "", " fghij"]);
});

test("fill repeats a wide character and pads the odd column; clear and eraseToLineEnd blank", () => {
  const { screen, picture, styleAt } = stage(3, 8);
  screen.fill("#");
  screen.region({ rows: 1, cols: 5 }).fill("字");
  screen.region({ row: 1, col: 2, rows: 1, cols: 3 }).clear({ bg: "blue" });
  screen.region({ cols: 7 }).eraseToLineEnd(at(2, 4));
  expect(picture()).toEqual(["字字 ###", "##   ###", "####   #"]);
  expect(styleAt(1, 3)).toEqual({ bg: 4 });
});

test("lines and boxes come in four styles, and a box leaves its inside alone", () => {
  const { screen, picture } = stage(4, 14);
  screen.write(at(1, 1), "x");
  for (const [index, lines] of ["single", "double", "rounded", "heavy"].entries()) {
    screen.region({ col: 3 * index, rows: 3, cols: 3 }).drawBox(0, lines);
  }
  screen.drawHorizontalLine(at(3, -2), 6);
  screen.drawVerticalLine(at(1, 13), Infinity, 0, "double");
  expect(picture()).toEqual(["┌─┐╔═╗╭─╮┏━┓", "│x│║ ║│ │┃ ┃ ║", "└─┘╚═╝╰─╯┗━┛ ║", "────         ║"]);
});

test("scroll moves a region's content either way, and nothing around it", () => {
  const { screen, picture, writeLines } = stage(4, 4);
  writeLines(["aaaa", "bbbb", "cccc", "dddd"]);
  screen.region({ col: 1, cols: 1 }).scroll(1);
  screen.region({ row: 1, col: 3 }).scroll(-2);
  expect(picture()).toEqual(["abaa", "bcb", "cdc", "d db"]);
});

test("restyle keeps the text, and cellAt reads it back", () => {
  const { screen, picture, styleAt } = stage(1, 6);
  screen.write(at(0, 0), "a字b", 3);
  screen.region({ col: 2, cols: 1 }).restyle({ fg: "red", bold: true });
  expect(picture()).toEqual(["a字b"]);
  expect([styleAt(0, 0), styleAt(0, 1)]).toEqual([{}, { fg: 1, bold: true }]);
  expect([0, 1, 2, 6].map((col) => screen.cellAt(at(0, col)))).toEqual([
    { text: "a", width: 1, style: 3 },
    { text: "字", width: 2, style: { fg: "red", bold: true } },
    { text: "", width: 0, style: { fg: "red", bold: true } },
    undefined,
  ]);
});

test("redefining a colour object recolours what was drawn with it", () => {
  const { screen, refresh, styleAt } = stage(1, 4);
  screen.write(at(0, 0), "a", 1);
  screen.write(at(0, 1), "b", 7);
  refresh();
  expect([styleAt(0, 0), styleAt(0, 1)]).toEqual([{ reverse: true }, {}]);
  screen.defineColor(7, { fg: "green", link: "https://example.com/" });
  refresh();
  expect(styleAt(0, 1)).toEqual({ fg: 2, link: "https://example.com/" });
});

test("the cursor shows where it is set, unless that is clipped", () => {
  const { screen, emulator, refresh } = stage(3, 8);
  const field = screen.region({ row: 1, col: 2, rows: 1, cols: 4 });
  const cursorAfter = (change) => {
    change();
    refresh();
    return emulator.modes.cursorVisible && emulator.cursor;
  };
  expect(cursorAfter(() => field.setCursor(at(0, 3)))).toEqual(at(1, 5));
  expect(cursorAfter(() => field.setCursor(at(0, 4)))).toBe(false);
  expect(cursorAfter(() => screen.setCursor(at(2, 7)))).toEqual(at(2, 7));
  expect(cursorAfter(() => screen.hideCursor())).toBe(false);
});

test("resize keeps the cells that fit, down to no screen at all", () => {
  const { screen, emulator, picture, writeLines } = stage(2, 6);
  writeLines(["ab字cd", "efghij"]);
  picture();
  emulator.resize({ rows: 3, cols: 3 });
  screen.resize();
  expect(picture()).toEqual(["ab", "efg", ""]);
  emulator.size = () => ({ rows: 0, cols: 0 });
  screen.resize();
  screen.drawBox();
  expect([screen.write(at(0, 0), "x"), screen.rows, picture()]).toEqual([0, 0, ["ab", "efg", ""]]);
});

test.each([
  [(screen) => screen.write(at(0, Number.NaN), "a"), "col must be a number, not NaN"],
  [(screen) => screen.write({ col: 0 }, "a"), "row must be a number, not undefined"],
  [(screen) => screen.write(at(0, 0), 12), "must be a string, not number"],
  [(screen) => screen.write(at(0, 0), "a", "red"), "A style is an object"],
  [(screen) => screen.write(at(0, 0), "a", { fg: "reddish" }), 'Unknown colour "reddish"'],
  [(screen) => screen.fill("ab"), "one printable character"],
  [(screen) => screen.fill("\x1b"), "one printable character"],
  [(screen) => screen.drawBox(0, "dotted"), 'Unknown line style "dotted"'],
])("a bad argument is named: %s", (draw, message) => {
  expect(() => draw(stage(2, 2).screen)).toThrow(message);
});
