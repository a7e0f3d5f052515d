// `abs`, `sqrt` and the other functions of one number, on unboxed numbers of any type.
import { wrapCode } from "../../runtime/loops/loop-code.js";
import { findUnaryFunction } from "../../runtime/operators/unary.js";
import type { UnaryFunction } from "../../runtime/operators/unary-function.js";
import { listTypes, rankOfTypes, Types, typesOfRank } from "../type-sets.js";
import type { Generator } from "./generator.js";
import { longArithmetic } from "./long-arithmetic.js";
import { doubleCode, isUnboxed, moveCode, type Operand } from "./operands.js";

/** Those whose result is of 64 bits when their argument is. */
const ON_LONGS: Readonly<Record<string, (g: Generator, x: Operand) => Operand>> = {
  sqr: (g, x) => longArithmetic(g, "*", x.types, x, x),
  mul2: (g, x) => longArithmetic(g, "+", x.types, x, x),
  abs(g, x) {
    if (x.types === Types.ULong) return x;
    const sign = g.compute(Types.Int, `${x.parts[1]} >> 31`);
    return longArithmetic(g, "-", x.types, longArithmetic(g, "xor", x.types, x, sign), sign);
  },
};

/** The types of argument that one computation serves. */
interface Variant {
  takes: Types;
  readonly gives: Types;
  readonly compute: (x: number) => number;
}

function variantsOf(unary: UnaryFunction, types: Types): Variant[] {
  const variants: Variant[] = [];
  for (const takes of listTypes(types)) {
    const rank = rankOfTypes(takes);
    const [gives, compute] = [typesOfRank(unary.resultRank(rank)), unary.onNumbers(rank)];
    const same = variants.find((each) => each.gives === gives && each.compute === compute);
    if (same) same.takes |= takes;
    else variants.push({ takes, gives, compute });
  }
  return variants;
}

function apply(g: Generator, { takes, gives, compute }: Variant, x: Operand): Operand {
  const result = g.out.call(compute, takes === Types.Int ? `${x.parts[0]} | 0` : doubleCode(x));
  return g.compute(gives, gives === Types.Double ? `+${result}` : wrapCode(rankOfTypes(gives), result));
}

/** Gives `undefined`, having written nothing, if it is no such function or no such number. */
export function inlineScalarFunction(g: Generator, name: string, [x]: readonly Operand[]): Operand | undefined {
  const unary = x && isUnboxed(x) && findUnaryFunction(name === "chs" ? "-" : name);
  if (!unary) return undefined;
  const variants = variantsOf(unary, x.types);
  if (variants.some(({ gives }) => gives & Types.AnyLong))
    return variants.length === 1 ? ON_LONGS[name]?.(g, x) : undefined;
  const results = variants.map((variant) => apply(g, variant, x));
  if (results.length === 1) return results[0];
  const chosen = g.blankOperand(variants.reduce((all, { gives }) => all | gives, Types.None));
  variants.forEach(({ takes }, i) => {
    const move = moveCode(g.out, results[i], chosen);
    g.out.line(i === 0 ? move : `if (${x.parts.at(-1)} & ${takes}) { ${move}}`);
  });
  return chosen;
}
