import { expect, test } from "vitest";
import { assertPicture, Emulator } from "../../src/testing/index.js";

function showing(output, options) {
  const emulator = new Emulator({ rows: 2, cols: 12, ...options });
  emulator.write(output);
  return emulator;
}

test("a cell reports only the styles that are set", () => {
  const emulator = showing("a\x1b[1;4;31;48;2;1;2;3mb\x1b[m\x1b]8;;https://example.com\x1b\\c\x1b]8;;\x1b\\");
  expect([0, 1, 2].map((col) => emulator.cell({ row: 0, col }).style)).toEqual([
    {},
    { bold: true, underline: true, fg: 1, bg: "#010203" },
    { link: "https://example.com" },
  ]);
});

test.each([
  ["字", 2, 2],
  ["e\u0301", 1, 1],
  ["\u{1fab7}", 2, 2],
  ["👩‍🔬", 2, 4],
  ["♻️", 2, 1],
  ["🇫🇷", 2, 2],
])("%s takes %i columns, or %i where emoji are not joined", (text, joined, apart) => {
  expect(showing(`${text}x`).find("x")).toEqual({ row: 0, col: joined });
  expect(showing(`${text}x`, { joinsEmoji: false }).find("x")).toEqual({ row: 0, col: apart });
});

test("modes, the title and the bell are followed", () => {
  const emulator = showing("\x1b[?1049h\x1b[?25l\x1b[?1000h\x1b[?1006h\x1b]2;hello\x07\x07");
  expect(emulator.modes).toMatchObject({ alternateScreen: true, cursorVisible: false, mouse: "vt200", sgrMouse: true });
  expect([emulator.title, emulator.bells]).toEqual(["hello", 1]);
});

test("rows that scroll off are kept apart from the screen", () => {
  const emulator = showing("one\r\ntwo\r\nthree");
  expect([emulator.scrollback(), emulator.lines()]).toEqual([["one"], ["two", "three"]]);
});

test("a cell outside the screen is an error", () => {
  expect(() => showing("").cell({ row: 2, col: 0 })).toThrow("outside a screen of 2 rows and 12 columns");
});

test("a picture that differs shows the screen and marks the row", () => {
  const emulator = showing("字\r\nb");
  assertPicture(emulator, ["字  ", "b"]);
  expect(() => assertPicture(emulator, ["字"])).toThrow(
    ' │字          │\n>│b           │\n └────────────┘\nrow 1 should be ""',
  );
});
