import fc from "fast-check";
import { expect, test } from "vitest";
import { arrayOf } from "../../../src/lang/runtime/arrays/array.js";
import { sortByValue } from "../../../src/lang/runtime/arrays/sorting.js";
import * as typesModule from "../../../src/lang/runtime/types.js";

const types = { ...typesModule };

const nearOne = fc.nat(1000).map((steps) => 1 + steps * Number.EPSILON);
const doubles = fc.oneof(
  fc.double({ noNaN: true }),
  fc.constantFrom(0, -0),
  nearOne,
  nearOne.map((x) => -x),
);
const longs = fc.oneof(fc.bigInt(-(2n ** 63n), 2n ** 63n), fc.bigInt(-300n, 300n));
const strings = fc
  .tuple(fc.constantFrom("", "prefix/", "x".repeat(70)), fc.string({ unit: fc.constantFrom("a", "b", "\xe9") }))
  .map((parts) => parts.join(""));

test.each([
  ["CharType", Int8Array, fc.integer()],
  ["IntType", Int32Array, fc.integer()],
  ["UIntType", Uint32Array, fc.integer()],
  ["LongType", BigInt64Array, longs],
  ["ULongType", BigUint64Array, longs],
  ["FloatType", Float32Array, doubles],
  ["DoubleType", Float64Array, doubles],
  ["DoubleType", Float64Array, fc.integer({ min: -900, max: 900 }).map((power) => 2 ** power)],
  ["DoubleType", Float64Array, fc.oneof(nearOne, fc.integer(), fc.constantFrom(0, -0, 5e-324))],
  ["StringType", Array, strings],
])("a %s array sorts stably in both directions, short or long", (typeName, Storage, element) => {
  for (const length of [0, 1, 9, 40, 150, 3000]) {
    const data = Storage.from(fc.sample(element, { seed: length, numRuns: length, unbiased: true }));
    for (const direction of [1, -1]) {
      const expected = [...data.keys()].sort((i, j) => direction * ((data[i] > data[j]) - (data[i] < data[j])));
      expect(sortByValue(arrayOf(types[typeName], data), direction < 0).join()).toBe(expected.join());
    }
  }
});
