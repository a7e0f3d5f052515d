import { expect, test } from "vitest";
import { findBounds } from "../../src/intrinsics/regexp/backtracker.js";
import { nativeRegExp, scoutRegExp } from "../../src/intrinsics/regexp/native.js";
import { parsePattern } from "../../src/intrinsics/regexp/parser.js";
import { Pattern } from "../../src/intrinsics/regexp/pattern.js";
import { ByteCases } from "../../src/intrinsics/text/letter-case.js";
import { Errors } from "../../src/lang/runtime/errors.js";
import { Random } from "../differential/calls/random.js";
import { pattern, subject } from "../differential/calls/regexps.js";

const cases = new ByteCases();
const compile = (source) => new Pattern(parsePattern(source, cases));

test("both engines find the same match and the same groups", () => {
  const random = new Random(1);
  let matchCount = 0;
  for (let round = 0; round < 1000; round++) {
    const source = pattern(random);
    const { items } = parsePattern(source, cases);
    const native = new RegExp(nativeRegExp(items), "d");
    for (const text of random.several(6, 6, () => subject(random).repeat(random.pick([1, 1, 3])))) {
      const expected = native.exec(text)?.indices.flat();
      if (expected) matchCount++;
      expect(findBounds(items, text), `${source} on ${JSON.stringify(text)}`).toEqual(expected);
    }
  }
  expect(matchCount).toBeGreaterThan(1000);
});

test("a scout never passes over a match", () => {
  const random = new Random(2);
  let passedCount = 0;
  for (let round = 0; round < 500; round++) {
    const source = pattern(random);
    const { items } = parsePattern(source, cases);
    const scout = scoutRegExp(items);
    if (!scout) continue;
    const text = subject(random).replace(/./g, (char) => char.repeat(random.pick([1, 1, 1, 20, 300])));
    const start = text.search(scout);
    if (start !== 0) passedCount++;
    const found = start < 0 ? undefined : findBounds(items, text, start);
    expect(found, `${source} on ${JSON.stringify(text)}`).toEqual(findBounds(items, text));
  }
  expect(passedCount).toBeGreaterThan(100);
});

// With plain backtracking, each of these would take hours or more.
test.each([
  [`${"a*".repeat(30)}b`, "a".repeat(2000), -1],
  ["a?".repeat(60) + "a".repeat(60), "a".repeat(60), 0],
  [".*x.*y.*z", "xy".repeat(100_000), -1],
  ["a+b", "a".repeat(3_000_000), -1],
  [`${"a\\{1,9\\}".repeat(20)}b`, `${"a".repeat(500)}b`, 320],
])("a pattern that invites backtracking ends (%#)", (source, text, start) => {
  expect(compile(source).search(text)).toBe(start);
});

test("back references that would take too long throw LimitExceededError", () => {
  const search = () => compile(`${"\\(a*\\)".repeat(6)}\\1\\2\\3b`).search("a".repeat(20_000));
  expect(search).toThrow(expect.objectContaining({ errorClass: Errors.LimitExceeded }));
});

test("a pattern too large for JavaScript's engine still matches", () => {
  const word = "abcdefghij".repeat(10_000);
  expect(compile(`\\(${word}\\)$`).capture(`..${word}`)).toEqual([word, word]);
});
