import fc from "fast-check";
import { expect, test } from "vitest";
import { centered, drawBlock, inset, splitColumns, splitRows } from "../../src/widgets/index.js";
import { divide } from "../../src/widgets/layout.js";
import { stage } from "./stage.js";

const sizes = (...args) => divide(...args).map(({ size }) => size);

test.each([
  [20, [3, "fill", 2], [3, 15, 2]],
  [20, ["25%", "fill"], [5, 15]],
  [12, ["fill", "fill 2"], [4, 8]],
  [10, ["fill", "fill", "fill"], [3, 4, 3]],
  [20, ["min 15", "fill"], [15, 5]],
  [40, ["min 15", "fill"], [20, 20]],
  [5, [4, 4, 4], [4, 1, 0]],
  [10, [2, 3], [2, 3]],
  [0, ["50%", "fill", 1], [0, 0, 0]],
])("%i cells shared as %j", (length, constraints, expected) => {
  expect(sizes(length, constraints)).toEqual(expected);
});

test("a misspelled constraint is named", () => {
  expect(() => divide(10, ["half"])).toThrow('Unknown constraint "half"');
  expect(() => divide(10, [-1])).toThrow('Unknown constraint "-1"');
});

test("parts stay inside and in order, and a fill leaves nothing over", () => {
  const constraint = fc.oneof(
    fc.nat(30),
    fc.nat(100).map((n) => `${n}%`),
    fc.nat(30).map((n) => `min ${n}`),
  );
  const property = fc.property(fc.nat(100), fc.array(constraint, { maxLength: 5 }), (length, constraints) => {
    let end = 0;
    for (const { start, size } of divide(length, [...constraints, "fill"])) {
      expect([start, size >= 0]).toEqual([end, true]);
      end += size;
    }
    expect(end).toBe(length);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("regions split into rows and columns", () => {
  stage([4, 11], {}, (screen) => {
    const [top, bottom] = splitRows(screen, [1, "fill"]);
    const [left, right] = splitColumns(bottom, [4, "fill"], 1);
    top.fill("=");
    left.fill("字");
    inset(right, 0, 1).fill(".");
    centered(right, { rows: 1, cols: 2 }).fill("#");
  }).shows("===========", "字字  ....", "字字  .##.", "字字  ....");
});

test("a block frames its inside, with a title and a footer", () => {
  const block = { title: "日本", footer: "1/2", padding: 1 };
  stage([3, 14], block, (screen) => drawBlock(screen, block).fill("x")).shows(
    "╭ 日本 ──────╮",
    "│ xxxxxxxxxx │",
    "╰─────── 1/2 ╯",
  );
});

test("a title that is too long stays between the corners", () => {
  stage([2, 7], { title: "日本語です" }, drawBlock).shows("╭ 日… ╮", "╰─────╯");
});

test("a focused block has the accent colour", () => {
  expect(stage([2, 4], { focused: true }, drawBlock).styleAt("╭")).toEqual({ fg: 6 });
});
