import fc from "fast-check";
import { expect, test } from "vitest";
import { complexText, doubleText, floatText } from "../../src/text/number-text.js";
import { formatPrintf } from "../../src/text/printf.js";

test.each([
  ["[%5d][%-5d][%05d][%+d][% d][%.3d]", [42, 42, -42, 42, 42, 7], "[   42][42   ][-0042][+42][ 42][007]"],
  ["%u %o %#o %#x %#X %#x", [-1, 8, 8, 255, 255, 0], "4294967295 10 010 0xff 0XFF 0"],
  ["%hhd %hu %ld %lx", [200, -1, 5_000_000_000, -1n], "-56 65535 5000000000 ffffffffffffffff"],
  ["[%*d][%*d][%.*f]", [4, 1, -4, 2, -1, 0.5], "[   1][2   ][0.500000]"],
  ["[%6s][%-6s][%.2s][%c%c] 100%%", ["abc", "abc", "abc", 0x20ac, "x"], "[   abc][abc   ][ab][€x] 100%"],
  ["%.0f %.0f %.0f %.2f %.1f", [0.5, 1.5, 2.5, 1.005, 0.25], "0 2 2 1.00 0.2"],
  ["%.0e %.0e %.1e %.0g", [25, 35, 1250, 9.5], "2e+01 4e+01 1.2e+03 1e+01"],
  ["%g %g %g %G %#g %g", [100000, 1e6, 1e-4, 1e-5, 1, -0], "100000 1e+06 0.0001 1E-05 1.00000 -0"],
  ["%f %.1f", [1e22, 1e23], "10000000000000000000000.000000 99999999999999991611392.0"],
  ["%.110f", [0.1], `0.1000000000000000055511151231257827021181583404541015625${"0".repeat(55)}`],
  ["%.105e", [0.375], `3.75${"0".repeat(103)}e-01`],
  ["[%06f][%+E]", [-Infinity, Infinity], "[  -inf][+INF]"],
])("%j formats as C does", (format, args, expected) => {
  expect(formatPrintf(format, args)).toBe(expected);
});

test.each([
  ["%q", [1], "unknown conversion %q"],
  ["50%", [], "unknown conversion %"],
  ["%d %d", [1], "needs more arguments"],
  ["%d", ["one"], '%d needs a number, not "one"'],
])("%j is refused with its cause", (format, args, cause) => {
  expect(() => formatPrintf(format, args)).toThrow(cause);
});

test("a Double has S-Lang's default text", () => {
  expect([1, -0, 999999, 1e6, 1234567, 9.3, 0.1 + 0.2, 1e23, 5e-324, -Infinity].map(doubleText).join(" ")).toBe(
    "1.0 -0.0 999999.0 1e+06 1.234567e+06 9.3 0.30000000000000004 9.999999999999999e+22 4.940656458412465e-324 -inf",
  );
});

test("a Float and a Complex have S-Lang's default text", () => {
  expect([0.1, 0.01, 1 / 3, 1e-5, 5.6].map((value) => floatText(Math.fround(value))).join(" ")).toBe(
    "0.1 0.01 0.33333334 9.9999997e-06 5.6",
  );
  expect(complexText(1234567, -0.25)).toBe("(1.23457e+06 - 0.25i)");
});

test("the default text reads back as the same number", () => {
  const readsBack = (value) => Object.is(Number(doubleText(value)), value);
  fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), readsBack), { seed: 1, numRuns: 2000 });
});
