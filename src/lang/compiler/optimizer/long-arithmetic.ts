// 64-bit integers as pairs of int32s, which stay in registers however large the number is.
import { divideHalves, halves, loadHalves } from "../../runtime/numbers/halves.js";
import { Types } from "../type-sets.js";
import type { Generator } from "./generator.js";
import { highCode, lowCode, type Operand } from "./operands.js";

const BIT_SYMBOLS = new Map(Object.entries({ "&": "&", "|": "|", xor: "^" }));

/** What one of the run-time's functions has left in its scratch space. */
function scratchHalves(g: Generator, types: Types): Operand {
  const words = g.out.link(halves);
  return g.compute(types, `${words}[0]`, `${words}[1]`);
}

/** Splits a bigint that comes straight from an array, which V8 does without making the bigint. */
export function elementHalves(g: Generator, element: string, types: Types): Operand {
  g.out.line(`${g.out.call(loadHalves, element)};`);
  return scratchHalves(g, types);
}

export function compareLongs(symbol: string, types: Types, a: Operand, b: Operand): string {
  const [aLow, aHigh, bLow, bHigh] = [lowCode(a), highCode(a), lowCode(b), highCode(b)];
  if (symbol.endsWith("==")) return `(${aLow} ^ ${bLow} | ${aHigh} ^ ${bHigh}) ${symbol} 0`;
  const sign = types === Types.ULong ? " >>> 0" : "";
  return `${aHigh} === ${bHigh} ? ${aLow} >>> 0 ${symbol} ${bLow} >>> 0 : ${aHigh}${sign} ${symbol} ${bHigh}${sign}`;
}

/** JavaScript takes a shift's count modulo 32, and x86 takes that of a 64-bit one modulo 64. */
function shift(g: Generator, operator: string, types: Types, [low, high, count]: readonly string[]): Operand {
  const isFar = `${count} & 32`;
  if (operator === "shl") {
    const near = `${high} << ${count} | ${low} >>> 1 >>> ~${count}`;
    return g.compute(types, `${isFar} ? 0 : ${low} << ${count}`, `${isFar} ? ${low} << ${count} : ${near}`);
  }
  const shifted = g.temp(types === Types.Long ? `${high} >> ${count}` : `${high} >>> ${count} | 0`);
  const near = `${low} >>> ${count} | ${high} << 1 << ~${count}`;
  const fill = types === Types.Long ? `${high} >> 31` : "0";
  return g.compute(types, `${isFar} ? ${shifted} : ${near}`, `${isFar} ? ${fill} : ${shifted}`);
}

function multiply(g: Generator, types: Types, [aLow, aHigh, bLow, bHigh]: readonly string[]): Operand {
  const low = g.temp(`Math.imul(${aLow}, ${bLow})`);
  // The floating product is out by at most 2 ** 11, too little to change which multiple of 2 ** 32 is nearest.
  const carry = `((${aLow} >>> 0) * (${bLow} >>> 0) - (${low} >>> 0)) / 4294967296 + 0.5`;
  return g.compute(types, low, `Math.imul(${aLow}, ${bHigh}) + Math.imul(${aHigh}, ${bLow}) + (${carry} | 0) | 0`);
}

export function longArithmetic(g: Generator, operator: string, types: Types, a: Operand, b: Operand): Operand {
  const words = [lowCode(a), highCode(a), lowCode(b), highCode(b)].map((code) => g.temp(code));
  const [aLow, aHigh, bLow, bHigh] = words;
  const symbol = BIT_SYMBOLS.get(operator);
  if (symbol) return g.compute(types, `${aLow} ${symbol} ${bLow}`, `${aHigh} ${symbol} ${bHigh}`);
  if (operator === "*") return multiply(g, types, words);
  if (operator === "shl" || operator === "shr") return shift(g, operator, types, words);
  if (operator === "/" || operator === "mod") {
    g.out.line(`${g.atSite(g.out.call(divideHalves, ...words, types === Types.Long, operator === "mod"))};`);
    return scratchHalves(g, types);
  }
  // The carry and the borrow are worked out from the top bits, because the processor could not predict a branch.
  const low = g.temp(`${aLow} ${operator} ${bLow} | 0`);
  const overflow =
    operator === "+"
      ? `${aLow} & ${bLow} | (${aLow} | ${bLow}) & ~${low}`
      : `~${aLow} & ${bLow} | (~${aLow} | ${bLow}) & ${low}`;
  return g.compute(types, low, `${aHigh} ${operator} ${bHigh} ${operator} ((${overflow}) >>> 31) | 0`);
}
