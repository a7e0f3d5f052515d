import { expect, test } from "vitest";
import { Screen } from "../../src/screen/screen.js";
import { stage } from "./stage.js";

const hex = (value) => `#${value.toString(16).padStart(6, "0")}`;

test("a screen of 1,000 rows by 2,000 columns is drawn and scrolled", () => {
  const { screen, emulator, refresh } = stage(1000, 2000);
  const draw = (first) => {
    for (let row = 0; row < 1000; row++) screen.writePadded({ row, col: 1980 }, `line ${first + row} of it`, 20);
  };
  draw(0);
  refresh();
  draw(3);
  expect(refresh().length).toBeLessThan(150);
  const endOfRow = (row) =>
    Array.from({ length: 20 }, (_, col) => emulator.cell({ row, col: 1980 + col }).text).join("");
  expect([endOfRow(0), endOfRow(999)]).toEqual(["line 3 of it        ", "line 1002 of it     "]);
});

test("a larger screen than there is room for is refused by name", () => {
  const device = { size: () => ({ rows: 100_000, cols: 100_000 }), write() {} };
  expect(() => new Screen(device)).toThrow("over the limit of 8388608 cells");
});

test("all 32,768 colour objects can be on the screen at once", () => {
  const { screen, refresh, styleAt } = stage(128, 256, { term: "xterm-direct" });
  for (let object = 0; object < 32_768; object++) {
    screen.defineColor(object, { bg: hex(0x100000 + object) });
    screen.write({ row: object >> 8, col: object & 0xff }, "x", object);
  }
  refresh();
  expect([styleAt(0, 0), styleAt(64, 1), styleAt(127, 255)].map(({ bg }) => bg)).toEqual([
    "#100000",
    "#104001",
    "#107fff",
  ]);
  expect(() => screen.defineColor(32_768, {})).toThrow("from 0 to 32767");
});

test("clusters and styles that are no longer shown are reclaimed, and those still shown are kept", () => {
  const { screen, emulator, refresh } = stage(2, 50, { term: "xterm-direct" });
  const cluster = (number) => String.fromCharCode(0x4e00 + (number % 20_000), 0x301);
  screen.write({ row: 0, col: 0 }, "e\u0302", { fg: "#123456", link: "https://example.com/" });
  for (let number = 0; number < 10_000; number++) {
    screen.write({ row: 1, col: 2 * (number % 25) }, cluster(number), { fg: hex(0x200000 + number) });
    if (number % 25 === 24) refresh();
  }
  screen.invalidate();
  refresh();
  expect(emulator.cell({ row: 0, col: 0 })).toMatchObject({ text: "e\u0302", style: { fg: "#123456" } });
  expect(emulator.cell({ row: 1, col: 48 })).toMatchObject({
    text: cluster(9999),
    style: { fg: hex(0x200000 + 9999) },
  });
  const { canvas } = screen;
  const clusterIds = Array.from({ length: 50 }, (_, col) => canvas.glyphAt(1, col) & 0xffffff);
  expect(Math.max(...clusterIds)).toBeLessThan(4096);
  expect(canvas.styleTable.idCount - 32_768).toBeLessThan(4096);
});

test("a picture with more colours than the memo has keys for is drawn in each of them", () => {
  const { screen, refresh, styleAt } = stage(30, 50, { term: "xterm-direct" });
  const styleOf = (frame, row, col) => ({
    fg: hex(0x100000 + 2000 * frame + 50 * row + col),
    bg: hex(0xabc000 + 50 * row + col),
  });
  const places = Array.from({ length: 1500 }, (_, index) => ({ row: Math.floor(index / 50), col: index % 50 }));
  for (let frame = 0; frame < 5; frame++) {
    for (const at of places) screen.write(at, "▀", styleOf(frame, at.row, at.col));
    refresh();
    expect(places.map(({ row, col }) => styleAt(row, col))).toEqual(
      places.map(({ row, col }) => styleOf(frame, row, col)),
    );
  }
});
