// Random array statements, fused in compiled code, must do what the machine does one operation at a time.
import fc from "fast-check";
import { expect, test } from "vitest";
import { startInterpreter, unitsOf } from "./support.js";

const TYPES = ["Double", "Double", "Int", "Int", "Char", "UChar", "Short", "UInt", "Long", "ULong", "Float", "Complex"];
const BINARY = ["+", "-", "*", "+", "-", "*", "/", "mod", "^", "&", "shr", "<", "==", ">=", "and", "or"];
const UNARY = ["-", "not", "abs", "sqr", "sqrt", "exp", "floor", "int", "double", "cumsum", "Conj", "Real", "@"];
const CONSUMERS =
  "sum sumsq max min maxabs minabs any all where wherenot wherefirst wherefirstmax wherefirstmin length".split(" ");

/** In each row, the arrays have one shape. The first few can be assigned to. */
const SHAPES = [
  ["a", "b", "a[*]", "b[[::-1]]", "m[1, *]", "m[-1, [0:]]", "m[*, k]", "m[k, p]", "a[p]", "b[all_of]", "[1:n]", "p"],
  ["a[[1:]]", "a[[:-2]]", "b[[-n:-2]]", "m[[1:], 0]", "m[0, [n - 1:1:-1]]", "a[p[[1:]]]", "a[tail]", "[2:2 * n - 1:2]"],
  ["a", "a[[-1:n - 2]]", "b[[1 - n:0]]", "a[[k:k + 1 - n:-1]]", "a[p - k]", "m[[-k:n - k - 1], 1]", "b[all_of - 1]"],
  ["c[*, [0:1], p]", "c[[::-1], [1:2], *]", "c[p, [-1:0], all_of]"],
  [
    "m",
    "m[*, *]",
    "m[[-1:n - 2], *]",
    "m[p - 2, [1 - n:0]]",
    "c[*, k, *]",
    "m[p, *]",
    "m[[::-1], p]",
    "m[all_of, all_of]",
    "transpose (m)",
  ],
  ["m[[1:], [1:]]", "m[[:-2], tail]", "m[[1:], [:n - 2]]", "m[[0:n - 2], [0:n - 2]]"],
  ["a[[-1:1]]", "b[[0, -1, 0]]", "a[[n - 2:n]]", "a[[2:1]]", "a[where (b > 1000)]", "p[p]", "m[[0:2]]", "a[[0:2:k]]"],
];

const oneOf = (choices) => fc.constantFrom(...choices);
const joined = (spell, ...parts) => fc.tuple(...parts).map((given) => spell(...given));

function expression(arrays, depth) {
  if (depth === 0) return oneOf(arrays);
  const inner = fc.oneof(oneOf(arrays), expression(arrays, depth - 1));
  const operand = fc.oneof(inner, inner, oneOf(["2", "-3", "0.5", "2.0", "k", "s", "1i"]));
  return fc.oneof(
    joined((a, op, b) => `(${a} ${op} ${b})`, inner, oneOf(BINARY), operand),
    joined((a, op, b) => `(${a} ${op} ${b})`, operand, oneOf(BINARY), inner),
    joined((f, a) => `(${f} (${a}))`, oneOf(UNARY), inner),
    joined((f, a, b) => `${f} (${a}, ${b})`, oneOf(["_max", "hypot"]), inner, operand),
  );
}

const statement = fc.oneof(
  ...SHAPES.map((arrays) => {
    const value = expression(arrays, 2);
    const any = fc.oneof(oneOf(arrays), value);
    const target = oneOf(arrays.filter((text) => /^[abcmp]\b/.test(text)));
    return fc.oneof(
      joined((a) => `r = ${a};`, value),
      joined((f, a) => `r = ${f} (${a});`, oneOf(CONSUMERS), any),
      joined((a) => `r = length (where (${a}));`, any),
      joined((a, op, b) => `${a} ${op} ${b};`, target, oneOf(["=", "=", "+="]), fc.oneof(any, oneOf(["s", "7"]))),
    );
  }),
);

const NAMES = "a, b, m, p, n, k, s, all_of, tail";

function program(statements, types, length) {
  return `define f (${NAMES}) { variable r = 0, c = _reshape ([m, m[[::-1]], m], [n, 3, n]); ${statements.join(" ")} return {r, a, b, c, m, p}; }
    define given (n, k) {
      variable numbers = ([1:n * n] * 37 mod 23 - 6) * 0.5;
      return typecast (numbers[[:n - 1]], ${types[0]}_Type), typecast (numbers[[-n:]], ${types[1]}_Type),
        _reshape (typecast (numbers, ${types[2]}_Type), [n, n]), [0:n - 1] * 7 mod (n - 1), n, k,
        typecast (3 - k, ${types[1]}_Type), [0:n - 1], [1:];
    }
    define run (k) { try { return f (given (${length}, k)); } catch AnyError: { return __get_exception_info ().error; } }`;
}

/** NaNs may differ in sign, which V8 does not keep. */
function describe(value) {
  if (value?.get && !value.dims) return Array.from({ length: value.length }, (_, i) => describe(value.get(i)));
  if (value?.dims) return `${value.elementType.name} ${value.dims} ${value.isOpen || Array.from(value.data, describe)}`;
  if (value?.type) return `${value.type.name} ${[value.value, value.re, value.im].map(describe)}`;
  return Object.is(value, -0) ? "-0" : `${value}`;
}

function outcomes({ interp, run }, source) {
  run(source);
  return [1, 1, 1, 2, 0, 1].map((k) => describe(interp.call(interp.findFunction("run"), [k]).at(-1)));
}

test("fused loops agree with the machine", () => {
  const [machine, compiled] = [Infinity, 1].map(startInterpreter);
  let finishedCount = 0;
  const agrees = fc.property(
    fc.array(statement, { minLength: 1, maxLength: 2 }),
    fc.tuple(oneOf(TYPES), oneOf(TYPES), oneOf(TYPES)),
    oneOf([3, 5, 9, 67]),
    (statements, types, length) => {
      const source = program(statements, types, length);
      const expected = outcomes(machine, source);
      if (Array.isArray(expected[0])) finishedCount++;
      expect(outcomes(compiled, source)).toEqual(expected);
      expect(unitsOf(compiled.interp, "f")).not.toHaveLength(0);
    },
  );
  fc.assert(agrees, { seed: 1, numRuns: 400 });
  expect(finishedCount).toBeGreaterThan(150);
}, 120_000);
