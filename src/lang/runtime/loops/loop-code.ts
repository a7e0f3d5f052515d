// Writes the JavaScript of one elementwise loop. For `2 * x + 1.0`, with x an Int array, it is about this:
//
//   const t0 = asDouble(leaves[0]), t1 = leaves[1].data, t3 = asDouble(leaves[2]);
//   for (let i = start; i < end; i++) {
//     const t2 = t1[i], t4 = Math.imul(t0, t2), t5 = t4 + t3;
//     result[i] = t5;
//   }
//
// In a loop a Long or a ULong is a bigint, a Complex is two Doubles, and the rest are numbers in the range of their
// type. A short body is written out several times over, because V8 does not unroll loops.

import type { ArrayData } from "../arrays/storage.js";
import { truncatorFor } from "../numbers/conversion.js";
import { toBigInt } from "../numbers/int64.js";
import { asDouble, asLong, isIntegerRank, isLongRank, Rank } from "../numbers/ranks.js";
import { Complex, type Value } from "../values.js";
import { lowWordCode, toDoubleCode } from "./long-code.js";

/** A value in a loop. `code` names the constant that holds it or, for a Complex, makes an object of its `parts`. */
export interface Term {
  readonly rank: Rank;
  readonly code: string;
  readonly parts?: readonly [re: Term, im: Term];
}

const UNROLLED_COPIES = 4;
const MAX_UNROLLED_TERMS = 8;

export type Kernel = (leaves: readonly Value[], start: number, end: number, result: ArrayData) => void;

/** Brings the value of an expression into the range of its type. */
export function wrapCode(rank: Rank, code: string): string {
  switch (rank) {
    case Rank.Char:
      return `(${code}) << 24 >> 24`;
    case Rank.UChar:
      return `(${code}) & 255`;
    case Rank.Short:
      return `(${code}) << 16 >> 16`;
    case Rank.UShort:
      return `(${code}) & 65535`;
    case Rank.Int:
      return `(${code}) | 0`;
    case Rank.UInt:
      return `(${code}) >>> 0`;
    case Rank.Long:
      return `BigInt.asIntN(64, ${code})`;
    case Rank.ULong:
      return `BigInt.asUintN(64, ${code})`;
    case Rank.Float:
      return `Math.fround(${code})`;
    default:
      return code;
  }
}

export class LoopCode {
  static #compiledCount = 0;
  readonly #before: string[] = [];
  readonly #inside: string[] = [];
  readonly #varying = new Set<Term>();
  readonly #linked: unknown[] = [];

  /** The name by which the loop may use a function or an object of ours. */
  link(helper: unknown): string {
    if (!this.#linked.includes(helper)) this.#linked.push(helper);
    return `f${this.#linked.indexOf(helper)}`;
  }

  /** Names the value of `code`, wrapped to its rank. It is computed before the loop if no input varies. */
  term(rank: Rank, code: string, inputs: readonly Term[]): Term {
    const varies = inputs.some((input) => this.#varying.has(input));
    const term = this.#define(rank, wrapCode(rank, code), varies);
    if (rank !== Rank.Complex) return term;
    const [re, im] = ["re", "im"].map((part) => this.term(Rank.Double, `${term.code}.${part}`, [term]));
    return this.complex(re, im);
  }

  complex(re: Term, im: Term): Term {
    const term: Term = {
      rank: Rank.Complex,
      code: `new ${this.link(Complex)}(${re.code}, ${im.code})`,
      parts: [re, im],
    };
    if (this.#varying.has(re) || this.#varying.has(im)) this.#varying.add(term);
    return term;
  }

  /** The value of one of our functions. */
  call(rank: Rank, helper: unknown, inputs: readonly Term[]): Term {
    const { name } = helper as { name: keyof Math };
    const callee = Math[name] === helper ? `Math.${String(name)}` : this.link(helper);
    return this.term(rank, `${callee}(${inputs.map((input) => input.code).join(", ")})`, inputs);
  }

  scalarLeaf(index: number, rank: Rank): Term {
    const leaf = `leaves[${index}]`;
    if (rank === Rank.Complex) return this.term(rank, leaf, []);
    if (isLongRank(rank)) return this.term(rank, `${this.link(toBigInt)}(${this.link(asLong)}(${leaf}))`, []);
    // The `+` tells V8, once and not at every element, that this is a number.
    return this.term(rank, `+${this.link(asDouble)}(${leaf})`, []);
  }

  arrayLeaf(index: number, rank: Rank): Term {
    const data = this.#define(rank, `leaves[${index}].data`, false).code;
    if (rank !== Rank.Complex) return this.#define(rank, `${data}[i]`, true);
    const [re, im] = ["2 * i", "2 * i + 1"].map((at) => this.#define(Rank.Double, `${data}[${at}]`, true));
    return this.complex(re, im);
  }

  /** C's cast of a real term. */
  cast(term: Term, rank: Rank): Term {
    if (term.rank === rank) return term;
    if (rank === Rank.Complex) return this.complex(this.cast(term, Rank.Double), this.term(Rank.Double, "0", []));
    let { code } = term;
    if (!isIntegerRank(rank)) {
      if (isLongRank(term.rank)) code = toDoubleCode(term, this);
    } else {
      if (!isIntegerRank(term.rank)) code = `${this.link(truncatorFor(rank))}(${code})`;
      if (isLongRank(rank) && !isLongRank(term.rank)) code = `${this.link(toBigInt)}(${code})`;
      else if (!isLongRank(rank) && isLongRank(term.rank)) code = lowWordCode(term, this);
    }
    return this.term(rank, code, [term]);
  }

  compile({ code, parts }: Term): Kernel {
    const store = parts
      ? `result[2 * i] = ${parts[0].code}; result[2 * i + 1] = ${parts[1].code};`
      : `result[i] = ${code};`;
    const step = `{ ${this.#inside.join("\n")} ${store} i = (i + 1) | 0; }`;
    // V8 inlines only so much, and copies of a call would use that up.
    const isShort = this.#inside.length <= MAX_UNROLLED_TERMS && !/\bf\d+\([^)]/.test(step);
    // The plain loop always has some work, or V8 would optimise the function without it and have to start again.
    const unrolled = `while (i < end - ${UNROLLED_COPIES}) { ${step.repeat(UNROLLED_COPIES)} }`;
    // V8 shares what it has learnt between functions with the same text. The number in the name keeps them apart.
    const source = `return function loop${LoopCode.#compiledCount++}(leaves, start, end, result) {
      ${this.#before.join("\n")}
      let i = start;
      ${isShort ? unrolled : ""}
      while (i < end) ${step}
    };`;
    return new Function(...this.#linked.map((helper) => this.link(helper)), source)(...this.#linked);
  }

  #define(rank: Rank, code: string, varies: boolean): Term {
    const term = { rank, code: `t${this.#before.length + this.#inside.length}` };
    (varies ? this.#inside : this.#before).push(`const ${term.code} = ${code};`);
    if (varies) this.#varying.add(term);
    return term;
  }
}
