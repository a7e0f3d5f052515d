// The binary operators as they are written in a loop. operators/ has the same for scalars.
import * as complex from "../numbers/complex.js";
import { divideByZero } from "../numbers/int64.js";
import { floatingRank, isIntegerRank, isLongRank, promote, Rank } from "../numbers/ranks.js";
import { realPower } from "../numbers/real.js";
import type { Formula } from "./loop.js";
import type { LoopCode, Term } from "./loop-code.js";

/** Takes two operands of one real rank, and gives the code for a result of that rank. */
type Spelling = (a: string, b: string, rank: Rank, code: LoopCode) => string;

function complexOperands(operands: readonly Term[], code: LoopCode): Term[] {
  return operands.map((term) => (term.rank === Rank.Complex ? term : code.cast(term, Rank.Double)));
}

function arithmetic(spell: Spelling, onComplex?: typeof complex.add, rankFor = (rank: Rank) => rank): Formula {
  return (operands, code) => {
    const common = promote(operands[0].rank, operands[1].rank);
    const rank = rankFor(common);
    if (rank === Rank.Complex) return onComplex && code.call(rank, onComplex, complexOperands(operands, code));
    // Unlike a scalar power, that of an array does not first make a negative Int unsigned.
    const [a, b] = operands.map((term) => code.cast(term.rank < Rank.Int ? code.cast(term, common) : term, rank));
    return code.term(rank, spell(a.code, b.code, rank, code), [a, b]);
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
      return code.term(Rank.Char, `${areEqual.code} ${symbol} 1`, [areEqual]);
    }
    const [a, b] = operands.map((term) => code.cast(term, rank));
    return code.term(Rank.Char, `${a.code} ${symbol} ${b.code}`, [a, b]);
  };
}

/** Written without a branch, which the processor could not predict. */
function logic(symbol: string): Formula {
  return (operands, code) => {
    if (operands.some((term) => term.rank === Rank.Complex)) return undefined;
    const [a, b] = operands.map((term) => `(${term.code} !== ${isLongRank(term.rank) ? "0n" : "0"})`);
    return code.term(Rank.Char, `${a} ${symbol} ${b}`, operands);
  };
}

const infix =
  (symbol: string): Spelling =>
  (a, b) =>
    `${a} ${symbol} ${b}`;

const division =
  (symbol: string): Spelling =>
  (a, b, rank, code) =>
    isIntegerRank(rank) ? `${a} ${symbol} (${b} || ${code.link(divideByZero)}())` : `${a} ${symbol} ${b}`;

const product: Spelling = (a, b, rank) => (rank <= Rank.UInt ? `Math.imul(${a}, ${b})` : `${a} * ${b}`);
const power: Spelling = (a, b, _, code) => `${code.link(realPower)}(${a}, ${b})`;

const shift =
  (symbol: string, unsignedSymbol: string): Spelling =>
  (a, b, rank) =>
    isLongRank(rank) ? `${a} ${symbol} (${b} & 63n)` : `${a} ${rank === Rank.UInt ? unsignedSymbol : symbol} ${b}`;

/** The formula of an elementwise binary operator, named as in S-Lang. */
export function binaryFormula(operator: string): Formula | undefined {
  switch (operator) {
    case "+":
      return arithmetic(infix("+"), complex.add);
    case "-":
      return arithmetic(infix("-"), complex.subtract);
    case "*":
      return arithmetic(product, complex.multiply);
    case "/":
      return arithmetic(division("/"), complex.divide);
    case "mod":
      return arithmetic(division("%"));
    case "^":
      return arithmetic(power, complex.power, floatingRank);
    case "&":
    case "|":
      return bitwise(infix(operator));
    case "xor":
      return bitwise(infix("^"));
    case "shl":
      return bitwise(shift("<<", "<<"));
    case "shr":
      return bitwise(shift(">>", ">>>"));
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
