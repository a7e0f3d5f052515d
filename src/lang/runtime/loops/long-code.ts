// In a loop, V8 turns most BigInt operators into machine instructions, but not shifts or conversions to Number. Those
// are written as work on the two halves of a scratch cell, which carries nothing from one use to the next.
import { Rank } from "../numbers/ranks.js";
import type { LoopCode, Term } from "./loop-code.js";

const halves = new Int32Array(2);
const signedCell = new BigInt64Array(halves.buffer);
const unsignedCell = new BigUint64Array(halves.buffer);

function store(term: Term, code: LoopCode): string {
  return `${code.link(term.rank === Rank.Long ? signedCell : unsignedCell)}[0] = ${term.code}`;
}

export function lowWordCode(term: Term, code: LoopCode): string {
  return `(${store(term, code)}, ${code.link(halves)}[0])`;
}

export function toDoubleCode(term: Term, code: LoopCode): string {
  const words = code.link(halves);
  const high = term.rank === Rank.Long ? `${words}[1]` : `(${words}[1] >>> 0)`;
  return `(${store(term, code)}, ${high} * ${2 ** 32} + (${words}[0] >>> 0))`;
}

function shiftHalvesRight(count: number, isSigned: boolean): void {
  const high = halves[1];
  const shifted = isSigned ? high >> count : (high >>> count) | 0;
  halves[0] = count & 32 ? shifted : (halves[0] >>> count) | ((high << 1) << (31 - count));
  halves[1] = count & 32 ? (isSigned ? high >> 31 : 0) : shifted;
}

export function shiftRightCode(term: Term, count: Term, code: LoopCode): string {
  const isSigned = term.rank === Rank.Long;
  const shift = `${code.link(shiftHalvesRight)}(${code.cast(count, Rank.Int).code}, ${isSigned})`;
  return `(${store(term, code)}, ${shift}, ${code.link(isSigned ? signedCell : unsignedCell)}[0])`;
}

/** A product, by a factor that is computed before the loop if the count does not vary. */
export function shiftLeftCode(term: Term, count: Term, code: LoopCode): string {
  return `${term.code} * ${code.term(term.rank, `1n << (${count.code} & 63n)`, [count]).code}`;
}
