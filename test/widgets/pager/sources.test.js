import { expect, test } from "vitest";
import { advancePager } from "../../../src/widgets/index.js";
import { hugeSource, numbered, page, pipeSource } from "./support.js";

const MEGABYTE = 1 << 20;

test("of a terabyte, the first screen and the last read next to nothing", () => {
  const source = hugeSource("first\n", "filler line\n", 1e11, "last\n");
  const view = page(source);
  expect(view.top()).toBe("first");
  view.press("G");
  expect([view.body().at(-1), view.status()]).toEqual(["last", "(END)"]);
  view.press("5 0 %");
  expect(view.status()).toBe("50%");
  expect(source.bytesRead).toBeLessThan(MEGABYTE);
});

test.each(["ctrl+c", "escape"])("%s stops a long search and leaves the view where it was", (key) => {
  const view = page(hugeSource("first\n", "filler line\n", 1e11, ""));
  view.type("/absent\r");
  expect([advancePager(view.pager), view.status()]).toEqual(["working", "Searching… (Ctrl+C stops)"]);
  expect(view.press(key)).toBe("handled");
  expect([advancePager(view.pager), view.top()]).toEqual([undefined, "first"]);
});

test("line numbers are counted after the text is shown", () => {
  const view = page(hugeSource("", "filler\n", 2e6, "last"), { lineNumbers: true });
  view.press("G");
  expect(view.body().at(-1)).toBe("        last");
  view.settle();
  expect(view.body().at(-1)).toBe("2000001 last");
  view.type("1234567g");
  view.settle();
  expect(view.top()).toBe("1234567 filler");
});

test("a match is found on either side of, and across, the edge of a block", () => {
  for (const before of [65_525, 65_533, 65_536]) {
    const view = page(`${"x".repeat(before)}needle${"y".repeat(70_000)}\n`);
    view.type("/needle\r");
    expect(view.body().join("")).toMatch("needle");
    view.type("G?xneedley\r");
    expect(view.body().join("")).toMatch("needle");
    view.type("g/^needle|^y|x$\r");
    expect(view.status()).toBe("Pattern not found");
  }
});

test.each([
  ["plain", "0123456789"],
  ["coloured", "\x1b[31m01234\x1b[m56789"],
])("of one %s line of 250 MB, only what is shown is laid out", (_, unit) => {
  const source = hugeSource("start.....", unit, Math.ceil((250 * MEGABYTE) / unit.length), ".......end");
  const view = page(source, {}, [4, 20]);
  const digits = "01234567890123456789";
  view.press("j");
  expect(view.body()).toEqual([digits, digits, digits]);
  view.press("G");
  expect(view.body()).toEqual([digits, digits, "0123456789.......end"]);
  view.press("b b");
  expect(view.body()).toEqual([digits, digits, digits]);
  expect(view.styleAt("0")).toEqual(unit.length > 10 ? { fg: 1 } : {});
  view.press("space space");
  expect(view.body()[2]).toBe("0123456789.......end");
  expect(source.bytesRead).toBeLessThan(MEGABYTE);
});

test("when lines are cut, a huge one is gone through once", () => {
  const source = hugeSource("", "0123456789", 2e6, "needle\nnext\n");
  const view = page(source, { wrap: false }, [3, 10]);
  expect(view.body()).toEqual(["012345678>", "next"]);
  view.press("right left J k");
  expect(source.bytesRead).toBeLessThan(source.size + MEGABYTE);
  view.type("/needle\r");
  view.settle();
  expect(view.body()).toEqual(["needle", "next"]);
});

test("a stream is asked for only a little more than is shown", () => {
  const source = pipeSource();
  source.push(numbered(100_000));
  const view = page(source);
  view.press("space");
  expect(source.requested).toBeGreaterThan(100);
  expect(source.requested).toBeLessThan(MEGABYTE / 2);
});

test("a slow stream shows what has come, and G and searches wait for the rest", () => {
  const source = pipeSource();
  const view = page(source);
  view.shows("", "", "", "", "waiting for input");
  source.push("one\nnee");
  view.type("/needle\r");
  expect([view.settle(), view.body()]).toEqual(["waiting", ["one", "nee", "", ""]]);
  source.push(`dle\n${numbered(9)}`);
  expect([view.settle(), view.top()]).toEqual([undefined, "needle"]);
  view.press("G");
  source.push("last");
  expect([view.settle(), view.body().at(-1)]).toEqual(["waiting", "last"]);
  source.pending = false;
  expect([view.settle(), view.status()]).toEqual([undefined, "lines 9-12/12  (END)"]);
});

test("following keeps up with a file that grows, and with one that starts again", () => {
  const source = Object.assign(pipeSource(), { pending: false });
  source.push(numbered(10));
  const view = page(source);
  view.press("F");
  source.push("more\n");
  expect([view.settle(), view.body().at(-1)]).toEqual(["waiting", "more"]);
  source.data = Buffer.from("rotated\n");
  expect([view.settle(), view.top()]).toEqual(["waiting", "rotated"]);
});
