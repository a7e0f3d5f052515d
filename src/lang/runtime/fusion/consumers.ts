// The functions that take the elements of an array one by one, as they are written in a fused loop. arrays/reductions.ts
// and arrays/flags.ts have the same for an array that has been made.
import { flatShape, SlArray } from "../arrays/array.js";
import { allocateToFill, recycleData } from "../arrays/spares.js";
import type { Term } from "../loops/loop-code.js";
import { type LoopFunction, STOP } from "../loops/loop-function.js";
import { boxAs } from "../numbers/conversion.js";
import { isLongRank, Rank } from "../numbers/ranks.js";
import { unaryFunction } from "../operators/unary.js";
import { IntType } from "../types.js";
import { Complex, makeDouble, makeTruth } from "../values.js";

/** Gives the code of the result, or `undefined` for a type that it leaves to the function itself. */
type Consumer = (term: Term, loop: LoopFunction) => string | undefined;

/** So many Ints cannot add up to more than a double holds exactly. */
const MAX_EXACT_COUNT = 2 ** 21;
/** From this length on, the built-in copy repays the cost of calling it. */
const BLOCK_LENGTH = 48;

const isPlainNumber = ({ rank }: Term) => rank !== Rank.Complex && !isLongRank(rank);
const asNumber = (term: Term, loop: LoopFunction) => (isLongRank(term.rank) ? loop.cast(term, Rank.Double) : term);

function boxCode(rank: Rank, code: string, loop: LoopFunction): string {
  if (rank === Rank.Int) return code;
  return rank === Rank.Double ? `${loop.link(makeDouble)}(${code})` : `${loop.link(boxAs)}(${rank}, ${code})`;
}

/** Kahan's method. Gives the variable that holds the sum so far. */
function compensatedSum(addend: string, loop: LoopFunction): string {
  const sum = loop.carry(Rank.Double, "0");
  const error = loop.carry(Rank.Double, "0");
  loop.isSerial = true;
  loop.statement(
    `{ const term = ${addend} - ${error}, next = ${sum} + term; ${error} = next - ${sum} - term; ${sum} = next; }`,
  );
  return sum;
}

function exactSum({ code }: Term, loop: LoopFunction): string {
  const sum = loop.carry(Rank.Double, "0");
  loop.require(`${loop.length} < ${MAX_EXACT_COUNT}`);
  loop.statement(`${sum} += +${code};`);
  return sum;
}

const sumRank = ({ rank }: Term) => (rank === Rank.Float ? rank : Rank.Double);

const sum: Consumer = (term, loop) => {
  if (term.parts) return `new ${loop.link(Complex)}(${term.parts.map(({ code }) => compensatedSum(code, loop))})`;
  const total = term.rank <= Rank.UInt ? exactSum(term, loop) : compensatedSum(asNumber(term, loop).code, loop);
  return boxCode(sumRank(term), total, loop);
};

const sumOfSquares: Consumer = (term, loop) => {
  const totals = (term.parts ?? [asNumber(term, loop)]).map(({ code }) => compensatedSum(`${code} * ${code}`, loop));
  return boxCode(sumRank(term), totals.join(" + "), loop);
};

/** If no element beats the worst that there can be, as with none or only NaNs, the function itself decides. */
function extreme(symbol: "<" | ">", wanted: "value" | "position"): Consumer {
  return (term, loop) => {
    if (!isPlainNumber(term)) return undefined;
    const isInt = term.rank <= Rank.Int;
    const [least, greatest] = isInt ? [-(2 ** 31), 2 ** 31 - 1] : [-Infinity, Infinity];
    const worst = `${symbol === ">" ? least : greatest}`;
    const best = loop.carry(isInt ? Rank.Int : Rank.Double, worst);
    const position = wanted === "position" && loop.carry(Rank.Int, "0");
    const value = isInt ? `${term.code} | 0` : term.code;
    loop.statement(`if (${term.code} ${symbol} ${best}) { ${best} = ${value}; ${position ? `${position} = i;` : ""} }`);
    return `${best} === ${worst} ? ${loop.handOver()} : ${position || boxCode(term.rank, best, loop)}`;
  };
}

function ofMagnitudes(consume: Consumer): Consumer {
  return (term, loop) => (term.parts ? undefined : consume(unaryFunction("abs").formula([term], loop) as Term, loop));
}

/** `result` gets the position of the first element that passes the test, which is -1 if there is none. */
function search(test: (element: string) => string, result: (found: string, loop: LoopFunction) => string): Consumer {
  return (term, loop) => {
    if (!isPlainNumber(term) || loop.mayThrow) return undefined;
    const found = loop.carry(Rank.Int, "-1");
    loop.statement(`if (${test(term.code)}) { ${found} = i; ${STOP} }`);
    return result(found, loop);
  };
}

/** An array of the first `count` indices. Their storage, which has `length` places, is given up. */
function firstIndices(indices: Int32Array, count: number, length: number): SlArray {
  const kept = allocateToFill(IntType, count) as Int32Array;
  if (count >= BLOCK_LENGTH) kept.set(indices.subarray(0, count));
  else for (let j = 0; j < count; j++) kept[j] = indices[j];
  recycleData(IntType, length, indices);
  return new SlArray(IntType, flatShape(count), kept);
}

/** Each index is written to the next free place, and keeps it only if it counts: a branch could not be predicted. */
function select(comparison: "===" | "!==", wanted: "indices" | "count"): Consumer {
  return (term, loop) => {
    if (!isPlainNumber(term)) return undefined;
    const count = loop.carry(Rank.Int, "0");
    const indices = wanted === "indices" && loop.allocate(Rank.Int);
    const flag = term.isFlag && comparison === "!==" ? term.code : `(${term.code} ${comparison} 0)`;
    loop.statement(`${indices ? `${indices}[${count}] = i;` : ""} ${count} = (${count} + ${flag}) | 0;`);
    return indices ? `${loop.link(firstIndices)}(${indices}, ${count}, ${loop.length})` : count;
  };
}

const truthCode = (test: string, loop: LoopFunction) => `${loop.link(makeTruth)}(${test})`;

/** By the name of the function, when it is given one argument. */
export const CONSUMERS: ReadonlyMap<string, Consumer> = new Map(
  Object.entries({
    sum,
    sumsq: sumOfSquares,
    max: extreme(">", "value"),
    min: extreme("<", "value"),
    maxabs: ofMagnitudes(extreme(">", "value")),
    minabs: ofMagnitudes(extreme("<", "value")),
    wherefirstmax: extreme(">", "position"),
    wherefirstmin: extreme("<", "position"),
    any: search(
      (element) => element,
      (found, loop) => truthCode(`${found} >= 0`, loop),
    ),
    all: search(
      (element) => `${element} === 0`,
      (found, loop) => truthCode(`${found} < 0 && ${loop.length} > 0`, loop),
    ),
    wherefirst: search(
      (element) => `${element} !== 0`,
      (found) => `${found} < 0 ? null : ${found}`,
    ),
    where: select("!==", "indices"),
    wherenot: select("===", "indices"),
    "length of where": select("!==", "count"),
    "length of wherenot": select("===", "count"),
  }),
);

/** `cumsum`, which has an element for each of its operand's. */
export function runningSum([term]: readonly Term[], loop: LoopFunction): Term | undefined {
  if (term.parts) return undefined;
  loop.require(`${loop.shape?.dims}.length === 1`);
  const total = loop.varying(Rank.Double, compensatedSum(asNumber(term, loop).code, loop));
  return loop.cast(total, term.rank < Rank.Int ? Rank.Float : sumRank(term));
}
