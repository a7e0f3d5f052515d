import fc from "fast-check";
import { expect, test } from "vitest";
import { exp, log, powerByLog } from "../../../src/lang/runtime/numbers/exponential.js";
import { cos, sin } from "../../../src/lang/runtime/numbers/trigonometry.js";

const isWithinTwoPlaces = (ours, theirs) =>
  Object.is(ours, theirs) || Math.abs(ours - theirs) <= 4.5e-16 * theirs * Math.sign(theirs);
const holds = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 5000 });
const between = (low, high) => fc.nat(2 ** 30).map((step) => low + ((high - low) * step) / 2 ** 30);

test("exp, log and pow are close to JavaScript's over their whole range", () => {
  holds(fc.oneof(fc.double(), between(-750, 750)), (x) => isWithinTwoPlaces(exp(x), Math.exp(x)));
  holds(fc.oneof(fc.double(), between(0.9, 1.1), between(0, 9)), (x) => isWithinTwoPlaces(log(x), Math.log(x)));
  holds(fc.double(), fc.double(), (x, y) => isWithinTwoPlaces(powerByLog(x, y), x ** y));
  holds(between(0, 9), between(-50, 50), (x, y) => isWithinTwoPlaces(powerByLog(x, y), x ** y));
});

test("they round correctly where JavaScript's do not", () => {
  expect(log(3)).toBe(1.0986122886681098);
  expect(exp(1)).toBe(Math.E);
  expect([log(1), exp(0), powerByLog(4, 1.5), powerByLog(1e4, 0.25)]).toEqual([0, 1, 8, 10]);
});

test("sin and cos are close to JavaScript's, and round correctly where those do not", () => {
  const angles = fc.oneof(fc.double(), between(-7, 7), between(-30_000, 30_000));
  holds(angles, (x) => isWithinTwoPlaces(sin(x), Math.sin(x)) && isWithinTwoPlaces(cos(x), Math.cos(x)));
  expect([sin(Math.PI), cos(Math.PI / 2), sin(-0), cos(0)]).toEqual([
    1.2246467991473532e-16, 6.123233995736766e-17, -0, 1,
  ]);
  expect(cos(0.1)).toBe(0.9950041652780258);
});
