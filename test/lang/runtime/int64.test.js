import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as int64Module from "../../../src/lang/runtime/numbers/int64.js";

const int64 = { ...int64Module };

const OPERATIONS = {
  addInt64: (a, b) => a + b,
  subtractInt64: (a, b) => a - b,
  multiplyInt64: (a, b) => a * b,
  divideInt64: (a, b) => a / b,
  moduloInt64: (a, b) => a % b,
  andInt64: (a, b) => a & b,
  orInt64: (a, b) => a | b,
  xorInt64: (a, b) => a ^ b,
  shiftLeftInt64: (a, b) => a << (b & 63n),
  shiftRightInt64: (a, b) => a >> (b & 63n),
};

const nearPowerOfTwo = fc
  .tuple(fc.bigInt(0n, 64n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
  .map(([bits, offset, sign]) => sign * (2n ** bits + offset));
const ofAnyWidth = fc.tuple(fc.bigInt(-(2n ** 64n), 2n ** 64n), fc.bigInt(0n, 63n)).map(([n, shift]) => n >> shift);
const operand = fc.oneof(nearPowerOfTwo, ofAnyWidth);

/** A number if that is exact, otherwise a bigint. */
const canonical = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

describe.each([
  { type: "Long", isSigned: true, wrap: (value) => BigInt.asIntN(64, value) },
  { type: "ULong", isSigned: false, wrap: (value) => BigInt.asUintN(64, value) },
])("$type", ({ isSigned, wrap }) => {
  test.each(Object.keys(OPERATIONS))("%s agrees with BigInt", (name) => {
    const agrees = fc.property(operand.map(wrap), operand.map(wrap), (a, b) => {
      fc.pre(b !== 0n);
      const expected = canonical(wrap(OPERATIONS[name](a, b)));
      return Object.is(int64[name](canonical(a), canonical(b), isSigned), expected);
    });
    fc.assert(agrees, { seed: 1, numRuns: 1000 });
  });

  test("dividing by zero throws", () => {
    const error = expect.objectContaining({ message: "Divide by Zero" });
    expect(() => int64.divideInt64(1, 0, isSigned)).toThrow(error);
    expect(() => int64.moduloInt64(2n ** 60n, 0, isSigned)).toThrow(error);
  });
});
