// Arithmetic on complex numbers. An expression is worked out on real and imaginary parts, by the formulas that array
// loops use, and only its result becomes an object.
import { binaryFormula } from "../../runtime/loops/binary-formulas.js";
import { type Formula, LoopCode, type Term } from "../../runtime/loops/loop-code.js";
import { Rank } from "../../runtime/numbers/ranks.js";
import { findUnaryFunction } from "../../runtime/operators/unary.js";
import { Complex } from "../../runtime/values.js";
import { Types, typesOfRank } from "../type-sets.js";
import { likelyTypes } from "./fusion.js";
import type { Generator } from "./generator.js";
import { doubleCode, isUnboxed, type Operand } from "./operands.js";

/** Writes each term straight into the unit. */
class UnitCode extends LoopCode {
  constructor(private readonly g: Generator) {
    super();
  }

  override link(helper: unknown): string {
    return this.g.out.link(helper);
  }

  protected override define(rank: Rank, code: string): Term {
    return { rank, code: this.g.temp(code) };
  }

  termOf(operand: Operand): Term {
    if (isUnboxed(operand)) return this.define(Rank.Double, doubleCode(operand));
    return operand.complex ?? this.term(Rank.Complex, operand.parts[0], []);
  }
}

const isLikelyComplex = (operand: Operand) => likelyTypes(operand) === Types.Complex;

/** For an operator or a function of the values on top of the stack, which it leaves there. */
export function inlineComplex(g: Generator, name: string, operands: readonly Operand[]): Operand | undefined {
  if (!operands.some(isLikelyComplex) || !operands.every((each) => isLikelyComplex(each) || isUnboxed(each)))
    return undefined;
  const formula: Formula | undefined = operands.length === 1 ? findUnaryFunction(name)?.formula : binaryFormula(name);
  if (!formula) return undefined;
  for (const operand of operands) {
    if (!isUnboxed(operand) && !operand.complex) g.expect(`${operand.parts[0]} instanceof ${g.out.link(Complex)}`);
  }
  const code = new UnitCode(g);
  const result = formula(
    operands.map((operand) => code.termOf(operand)),
    code,
  );
  if (!result?.parts) return result && { types: typesOfRank(result.rank), parts: [result.code] };
  return { types: Types.Complex, parts: [`(${result.code})`], complex: result };
}
