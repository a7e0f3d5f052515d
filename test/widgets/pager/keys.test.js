import { expect, test } from "vitest";
import { numbered, page } from "./support.js";

test("the status line says where the view is", () => {
  const view = page(numbered(20), { title: "notes", hint: "q quits" }, [4, 40]);
  view.shows("line 1", "line 2", "line 3", "notes  lines 1-3/20  13%        q quits");
  view.press("G");
  view.shows("line 18", "line 19", "line 20", "notes  lines 18-20/20  (END)    q quits");
});

test.each([
  ["j down enter", 4],
  ["space", 5],
  ["space space b", 5],
  ["d d u", 3],
  ["1 2 j 2 k", 11],
  ["7 space", 8],
  ["3 z space w", 4],
  ["5 d d", 11],
  ["4 2 g", 42],
  ["4 2 G", 42],
  ["4 2 backspace g", 4],
  ["4 2 escape g", 1],
  ["9 9 9 g", 97],
  ["G j space", 97],
  ["G J J", 99],
  ["G g k b", 1],
  ["5 0 %", 51],
  ["9 g m a G ' a", 9],
  ["9 g G ' '", 9],
])("%s puts line %i at the top", (keys, line) => {
  const view = page(numbered(100));
  view.press(keys);
  expect(view.top()).toBe(`line ${line}`);
});

test("outcomes tell a move from a key that is used, unused or asks to leave", () => {
  const view = page(numbered(100), { keys: { x: "end", j: null } });
  expect(["k", "down", "j", "x", "q", "ctrl+c"].map(view.press)).toEqual([
    "handled",
    "changed",
    undefined,
    "changed",
    "cancelled",
    undefined,
  ]);
  view.pager.focused = false;
  expect(view.press("g")).toBeUndefined();
  expect(view.wheel("up")).toBe("changed");
  expect(view.top()).toBe("line 94");
});

test("long lines wrap, and only a line's first row has a number", () => {
  const view = page("abcdefghij字字\n12345678\n\nend", { lineNumbers: true }, [7, 16]);
  expect(view.body()).toEqual([
    "      1 abcdefgh",
    "        ij字字",
    "      2 12345678",
    "      3",
    "      4 end",
    "~",
  ]);
});

test("a wide character moves whole to the next row, and a tab stops at the edge", () => {
  expect(page("abcd字e\ta\tb", {}, [5, 5]).body()).toEqual(["abcd", "字e", "a", "b"]);
});

test("scrolling sideways cuts lines until the view is back at the left", () => {
  const view = page("0123456789abcdefghij\nshort\n字字字字字字", {}, [4, 10]);
  view.press("right");
  expect(view.body()).toEqual(["56789abcd>", "", " 字字字"]);
  view.press("left");
  expect(view.body()).toEqual(["0123456789", "abcdefghij", "short"]);
  view.press("- S");
  expect(view.body()).toEqual(["012345678>", "short", "字字字字 >"]);
});

test("a search highlights every match, and n and N step through them", () => {
  const view = page(numbered(100));
  view.type("/e 3");
  expect([view.status(), view.emulator.cursor]).toEqual(["/e 3", { row: 4, col: 4 }]);
  view.press("enter");
  expect(view.top()).toBe("line 3");
  expect(view.emulator.modes.cursorVisible).toBe(false);
  view.press("n");
  expect([view.styleAt("e 30"), view.styleAt("e 31"), view.styleAt("lin")]).toEqual([
    { reverse: true },
    { reverse: true },
    {},
  ]);
  view.press("3 n");
  expect(view.top()).toBe("line 33");
  view.press("N alt+u");
  expect([view.top(), view.styleAt("e 32")]).toEqual(["line 32", {}]);
  view.type("?e 1$\r");
  expect(view.top()).toBe("line 1");
  view.press("n");
  expect([view.top(), view.status()]).toEqual(["line 1", "Pattern not found"]);
});

test("the prompt has a history, takes a paste, and can be left", () => {
  const view = page(numbered(100));
  view.type("/e 50\r");
  view.press("g / up");
  expect(view.status()).toBe("/e 50");
  view.press("escape / backspace /");
  view.paste("e 70");
  view.press("enter");
  expect(view.top()).toBe("line 70");
});

test.each([
  ["^b", undefined, "beta"],
  ["BETA", undefined, "BETA"],
  ["eta$", "smart", "BETA"],
  ["Beta", "smart", "top"],
  ["Beta", true, "BETA"],
  ["f(x", undefined, "f(x) \\-y"],
  ["\\-y", undefined, "f(x) \\-y"],
  ["\\<[[:digit:]]+\\>", undefined, "a 12"],
  ["^$", undefined, ""],
  ["A\\sb", undefined, "top"],
  ["^.$", undefined, "😀"],
])("the pattern %s, with ignoreCase %s, finds %j", (pattern, ignoreCase, line) => {
  const view = page("top\nBETA\nbeta\nf(x) \\-y\nb7\na 12\n\n😀\n", { ignoreCase });
  view.type(`/${pattern}\r`);
  expect(view.top()).toBe(line);
});

test("a match that wraps is highlighted on both rows, and one beyond the edge is brought into view", () => {
  const text = `first\n${"-".repeat(37)}needle${"-".repeat(40)}\n`;
  const view = page(text, {}, [6, 20]);
  view.type("/needle\r");
  expect([view.styleAt("nee"), view.styleAt("dle")]).toEqual([{ reverse: true }, { reverse: true }]);
  const cut = page(text, { wrap: false }, [6, 20]);
  cut.type("/needle\r");
  expect(cut.top()).toBe("-----needle-------->");
});

test("a string that grows keeps the place, and another starts at the top", () => {
  const view = page(numbered(20));
  view.press("9 g");
  view.pager.content = numbered(30);
  view.redraw();
  expect(view.status()).toMatch("lines 9-12/30");
  view.pager.content = "other";
  view.redraw();
  expect(view.body()).toEqual(["other", "~", "~", "~"]);
});

test("content of the wrong kind is named", () => {
  expect(() => page(42)).toThrow("A pager's content is a string, a Uint8Array or a PagerSource, not 42");
});
