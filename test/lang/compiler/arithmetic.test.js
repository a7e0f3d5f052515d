// The optimiser writes its own code for each operator and pair of types. It must agree with the machine's.
import { expect, test } from "vitest";
import { startInterpreter, unitsOf } from "./support.js";

const SAMPLES = {
  Char: ["typecast (-128, Char_Type)", "typecast (5, Char_Type)"],
  UChar: ["'a'", "'\\xFF'"],
  Short: ["-32768h", "33h"],
  Int: ["0", "-1", "37", "2147483647", "INT_MIN"],
  UInt: ["0U", "63U", "4294967295U", "2147483648U"],
  Long: ["0L", "-1L", "32L", "4294967296L", "1000000007L", "-9007199254740993L", "LONG_MAX", "LONG_MIN"],
  ULong: ["0UL", "7UL", "4294967295UL", "4503599627370495UL", "0x9E3779B97F4A7C15UL", "ULONG_MAX"],
  Float: ["0.1f", "-3.0f"],
  Double: ["0.0", "-2.5", "3.0", "1e300"],
};
const single = Object.values(SAMPLES);
const mixed = [
  ["Int", "Double"],
  ["UChar", "Int"],
  ["Int", "UInt"],
  ["Int", "Long"],
  ["UInt", "Long", "ULong"],
].map((names) => names.flatMap((name) => SAMPLES[name]));

const BINARY = "+ - * / mod ^ & | xor shl shr == != < <= > >= and or".split(" ").map((operator) => `a ${operator} b`);
const UNARY = [
  ...["-a", "~a", "not a", "a++, a", "a--, a", "a ? 1 : 2", "int (a)", "double (a)", "g = a, g"],
  ...Object.keys(SAMPLES).map((name) => `typecast (a, ${name}_Type)`),
];

/** Defines `f`, which leaves each result with its type, and calls it on every pair often enough to compile it. */
function resultsOf({ run }, expressions, lefts, rights) {
  const tries = expressions.map((each) => `try { a = left; x = (${each}); x, typeof (x); } catch AnyError: "error";`);
  const calls = `foreach $1 ({${lefts}}) foreach $2 ({${rights}}) f ($1, $2);`;
  run(`variable g; define f (left, b) { variable a, x; ${tries.join("\n")} } ${calls}`);
  return run(`loop (2) { _pop_n (_stkdepth ()); ${calls} }`).map((text) => text.replace("-nan", "nan"));
}

function expectAgreement(expressions, lefts, rights) {
  const compiling = startInterpreter(lefts.length * rights.length);
  const expected = resultsOf(startInterpreter(Infinity), expressions, lefts, rights);
  expect(resultsOf(compiling, expressions, lefts, rights), `${lefts} with ${rights}`).toEqual(expected);
  expect(unitsOf(compiling.interp, "f")).toHaveLength(1);
}

test("binary operators, on one type each", () => {
  for (const lefts of single) for (const rights of single) expectAgreement(BINARY, lefts, rights);
});

test("binary operators, on variables of several types", () => {
  for (const lefts of mixed) {
    for (const rights of [...mixed, SAMPLES.Int, SAMPLES.ULong, SAMPLES.Double]) expectAgreement(BINARY, lefts, rights);
  }
});

test("unary operators, conditions, casts and globals", () => {
  for (const values of [...single, ...mixed]) expectAgreement(UNARY, values, ["0"]);
});
