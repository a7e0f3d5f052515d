import fc from "fast-check";
import { expect, test } from "vitest";
import { graphemeStart, graphemes } from "../../src/text/graphemes.js";
import { textWidth, truncate } from "../../src/text/width.js";
import { stage } from "../screen/stage.js";

const PIECES = [
  "a",
  " ",
  "é",
  "\u0301",
  "字",
  "ก",
  "ั",
  "कि",
  "한",
  "\u1100\u1161",
  "👩",
  "\u200d",
  "🔬",
  "🏽",
  "♻",
  "\ufe0f",
  "🇯",
  "🇵",
];
const texts = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(""));

test.each([
  ["字", 2],
  ["e\u0301", 1],
  ["ปฏัก", 3],
  ["🪷", 2],
  ["👩‍🔬", 2],
  ["♻", 1],
  ["♻️", 2],
  ["🇯🇵🇫🇷", 4],
  ["\u0301", 0],
  ["\x1b\x9b", 6],
  ["a\tb", 9],
])("%j takes %i columns", (text, cols) => {
  expect(textWidth(text)).toBe(cols);
});

test("truncate cuts between graphemes, and adds an ellipsis only to what it cuts", () => {
  expect([5, 4, 3, 1, 0].map((cols) => truncate("a👩‍🔬字", cols, "…"))).toEqual(["a👩‍🔬字", "a👩‍🔬…", "a…", "…", ""]);
});

test("graphemes are those of Intl.Segmenter, from either end", () => {
  const segmenter = new Intl.Segmenter();
  const property = fc.property(texts(PIECES), (text) => {
    const segments = [...segmenter.segment(text)];
    expect([...graphemes(text)]).toEqual(segments.map(({ segment }) => segment));
    for (const { index, segment } of segments) expect(graphemeStart(text, index + segment.length)).toBe(index);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("textWidth is the width that a screen gives the text", () => {
  const { screen } = stage(1, 200);
  const property = fc.property(texts([...PIECES, "\t", "\x01", "\ud800"]), (text) => {
    expect(screen.write({ row: 0, col: 0 }, text)).toBe(textWidth(text));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
