// The binary operators as they are written in a loop. operators/ has the same for scalars.

import * as complex from "../numbers/complex.js";
import { divideByZero } from "../numbers/int64.js";
import { floatingRank, isIntegerRank, isLongRank, promote, Rank } from "../numbers/ranks.js";
import { realPower, realRemainder } from "../numbers/real.js";
import { shiftLeftCode, shiftRightCode } from "./long-code.js";
import type { Formula, LoopCode, Term } from "./loop-code.js";

/** Takes two operands of one real rank, and gives the code for a result of that rank. */
type Spelling = (a: Term, b: Term, code: LoopCode) => string;

function complexOperands(operands: readonly Term[], code: LoopCode): Term[] {
  return operands.map((term) => (term.rank === Rank.Complex ? term : code.cast(term, Rank.Double)));
}

const byCall =
  (helper: typeof complex.add): Formula =>
  (operands, code) =>
    code.call(Rank.Complex, helper, operands);

/** `complex.add` and `complex.subtract`, written out. */
function complexSum(symbol: "+" | "-"): Formula {
  return ([a, b], code) => {
    const join = (x: Term, y: Term) => code.term(Rank.Double, `${x.code} ${symbol} ${y.code}`, [x, y]);
    const [aRe, aIm] = a.parts ?? [a];
    const [bRe, bIm] = b.parts ?? [b];
    if (!bIm) return code.complex(join(aRe, bRe), aIm as Term);
    return code.complex(join(aRe, bRe), aIm ? join(aIm, bIm) : code.term(Rank.Double, symbol + bIm.code, [bIm]));
  };
}

/** `complex.multiply`, written out. */
const complexProduct: Formula = ([a, b], code) => {
  const join = (x: Term, symbol: string, y: Term) => code.term(Rank.Double, `${x.code} ${symbol} ${y.code}`, [x, y]);
  const [aRe, aIm] = a.parts ?? [a];
  const [bRe, bIm] = b.parts ?? [b];
  const re = join(aRe, "*", bRe);
  if (!aIm || !bIm) return code.complex(re, join(aIm ?? aRe, "*", bIm ?? bRe));
  return code.complex(join(re, "-", join(aIm, "*", bIm)), join(join(aIm, "*", bRe), "+", join(aRe, "*", bIm)));
};

function arithmetic(spell: Spelling, onComplex?: Formula, rankFor = (rank: Rank) => rank): Formula {
  return (operands, code) => {
    const common = promote(operands[0].rank, operands[1].rank);
    const rank = rankFor(common);
    if (rank === Rank.Complex) return onComplex?.(complexOperands(operands, code), code);
    // Unlike a scalar power, that of an array does not first make a negative Int unsigned.
    const [a, b] = operands.map((term) =>
      code.cast(term.rank < Rank.Int || isLongRank(term.rank) ? code.cast(term, common) : term, rank),
    );
    return code.term(rank, spell(a, b, code), [a, b]);
  };
}

function bitwise(spell: Spelling): Formula {
  const formula = arithmetic(spell);
  return (operands, code) => (operands.every((term) => isIntegerRank(term.rank)) ? formula(operands, code) : undefined);
}

function comparison(symbol: string): Formula {
  return (operands, code) => {
    const rank = promote(operands[0].rank, operands[1].rank);
    if (rank === Rank.Complex) {
      if (symbol !== "===" && symbol !== "!==") return undefined;
      const areEqual = code.call(Rank.Char, complex.equals, complexOperands(operands, code));
      return code.flag(`${areEqual.code} ${symbol} 1`, [areEqual]);
    }
    const [a, b] = operands.map((term) => code.cast(term, rank));
    return code.flag(`${a.code} ${symbol} ${b.code}`, [a, b]);
  };
}

/** Written without a branch, which the processor could not predict. */
function logic(symbol: string): Formula {
  return (operands, code) => {
    if (operands.some((term) => term.rank === Rank.Complex)) return undefined;
    const [a, b] = operands.map((term) =>
      term.isFlag ? term.code : `+(${term.code} !== ${isLongRank(term.rank) ? "0n" : "0"})`,
    );
    return code.flag(`${a} ${symbol} ${b}`, operands);
  };
}

const infix =
  (symbol: string): Spelling =>
  (a, b) =>
    `${a.code} ${symbol} ${b.code}`;

const division =
  (symbol: string): Spelling =>
  (a, b, code) => {
    if (!isIntegerRank(a.rank) || Number(b.code)) return `${a.code} ${symbol} ${b.code}`;
    code.mayThrow = true;
    return `${a.code} ${symbol} (${b.code} || ${code.link(divideByZero)}())`;
  };

const remainder: Spelling = (a, b, code) =>
  isIntegerRank(a.rank) ? division("%")(a, b, code) : `${code.link(realRemainder)}(${a.code}, ${b.code})`;

const product: Spelling = (a, b) => (a.rank <= Rank.UInt ? `Math.imul(${a.code}, ${b.code})` : `${a.code} * ${b.code}`);

const power: Spelling = (a, b, code) => `${code.link(realPower)}(${a.code}, ${b.code})`;

/** An Int exponent is not rounded to a Float, which could make an odd one even. */
const powerFormula: Formula = (operands, code) =>
  operands[0].rank === Rank.Float && operands[1].rank === Rank.Int
    ? code.call(Rank.Float, realPower, operands)
    : arithmetic(power, byCall(complex.power), floatingRank)(operands, code);

export const squareFormula: Formula = ([base], code) => {
  if (base.rank === Rank.Complex) return undefined;
  const real = code.cast(base, floatingRank(base.rank));
  return code.term(real.rank, `${real.code} * ${real.code}`, [real]);
};

const shiftLeft: Spelling = (a, b, code) => (isLongRank(a.rank) ? shiftLeftCode : infix("<<"))(a, b, code);

const shiftRight: Spelling = (a, b, code) =>
  (isLongRank(a.rank) ? shiftRightCode : infix(a.rank === Rank.UInt ? ">>>" : ">>"))(a, b, code);

/** The formula of an elementwise binary operator, named as in S-Lang. */
export function binaryFormula(operator: string): Formula | undefined {
  switch (operator) {
    case "+":
      return arithmetic(infix("+"), complexSum("+"));
    case "-":
      return arithmetic(infix("-"), complexSum("-"));
    case "*":
      return arithmetic(product, complexProduct);
    case "/":
      return arithmetic(division("/"), byCall(complex.divide));
    case "mod":
      return arithmetic(remainder);
    case "^":
      return powerFormula;
    case "&":
    case "|":
      return bitwise(infix(operator));
    case "xor":
      return bitwise(infix("^"));
    case "shl":
      return bitwise(shiftLeft);
    case "shr":
      return bitwise(shiftRight);
    case "==":
    case "!=":
      return comparison(`${operator}=`);
    case "<":
    case "<=":
    case ">":
    case ">=":
      return comparison(operator);
    case "and":
      return logic("&");
    case "or":
      return logic("|");
    default:
      return undefined;
  }
}
