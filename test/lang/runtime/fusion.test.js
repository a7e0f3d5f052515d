import fc from "fast-check";
import { expect, test } from "vitest";
import { SlArray, tabulate } from "../../../src/lang/runtime/arrays/array.js";
import { fuse } from "../../../src/lang/runtime/arrays/fusion.js";
import { cast } from "../../../src/lang/runtime/casts.js";
import { SlangError } from "../../../src/lang/runtime/errors.js";
import { binaryOperators } from "../../../src/lang/runtime/operators/index.js";
import * as types from "../../../src/lang/runtime/types.js";
import { makeDouble, typeOf } from "../../../src/lang/runtime/values.js";

const LENGTH = 3;
const NUMERIC_TYPES = Object.values(types).filter((type) => type.isNumeric);

const number = fc.constantFrom(0, 1, -1, 2.5, -7, 33, 200, 70000, -(2 ** 31), 3e9, 2 ** 62).map(makeDouble);
const leaf = fc
  .tuple(fc.constantFrom(...NUMERIC_TYPES), fc.array(number, { minLength: LENGTH, maxLength: LENGTH }), fc.boolean())
  .map(([type, values, isArray]) =>
    isArray ? tabulate(type, [LENGTH], (i) => cast(values[i], type)) : cast(values[0], type),
  );

const node = (ops, ...args) => fc.record({ op: fc.constantFrom(...ops), args: fc.tuple(...args) });
const BINARY = Object.keys(binaryOperators).filter((op) => op !== "#");
const UNARY = ["-", "~", "not", "abs", "sqr", "sign", "sqrt", "floor", "int", "double", "isinf"];
const treeOfDepth = (depth) => {
  const reference = fc.record({ leaf: fc.nat(2) });
  if (depth === 0) return reference;
  const child = fc.oneof(reference, treeOfDepth(depth - 1));
  return fc.oneof(node(BINARY, child, child), node(BINARY, child, child), node(UNARY, child));
};

function attempt(compute) {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof SlangError)) throw error;
    return "fails";
  }
}

const elementOf = (value, i) => (value instanceof SlArray ? value.get(i) : value);
const eachElement = (element) => Array.from({ length: LENGTH }, (_, i) => element(i));

test("a fused loop gives what the scalar operators give for each element", () => {
  const agrees = fc.property(treeOfDepth(3), fc.tuple(leaf, leaf, leaf), (tree, leaves) => {
    const expression = fuse(tree);
    const evaluate = (...values) => expression.run(...values);
    const elements = () => {
      const result = evaluate(...leaves);
      return eachElement((i) => elementOf(result, i));
    };
    const fused = attempt(elements);
    // The second run goes through the entry that the first has made.
    expect(attempt(elements)).toEqual(fused);
    expect(fused).toEqual(attempt(() => eachElement((i) => evaluate(...leaves.map((each) => elementOf(each, i))))));
  });
  fc.assert(agrees, { seed: 1, numRuns: 2000 });
});

test("leaves that are not numbers go through the ordinary operators", () => {
  const join = fuse({ op: "+", args: [{ leaf: 0 }, { leaf: 1 }] }).run;
  const result = join(
    tabulate(types.StringType, [2], (i) => "ab"[i]),
    "!",
  );
  expect(result.values()).toEqual(["a!", "b!"]);
  expect(typeOf(join(1, 2))).toBe(types.IntType);
});

test("an expression that has met short arrays still takes other types and lengths", () => {
  const sum = fuse({ op: "+", args: [{ leaf: 0 }, { leaf: 1 }] });
  const ints = (length) => tabulate(types.IntType, [length], (i) => i);
  expect(sum.run(ints(2), ints(2)).values()).toEqual([0, 2]);
  const halves = tabulate(types.DoubleType, [2], () => 0.5);
  expect(sum.run(ints(2), halves).values()).toEqual([0.5, 1.5]);
  expect(sum.run(5, ints(2)).values()).toEqual([5, 6]);
  expect(sum.run(ints(5000), ints(5000)).get(4999)).toBe(9998);
  expect(() => sum.run(ints(2), ints(3))).toThrow();
});
