// Writes the body of an elementwise loop, a term at a time. For `2 * x + 1.0`, with x an Int array, it is about this:
//
//   const t0 = x[i], t1 = Math.imul(2, t0), t2 = t1 + 1;
//
// In a loop a Long or a ULong is a bigint, a Complex is two Doubles, and the rest are numbers in the range of their type.

import { truncatorFor } from "../numbers/conversion.js";
import { toBigInt } from "../numbers/int64.js";
import { asDouble, asLong, isIntegerRank, isLongRank, Rank } from "../numbers/ranks.js";
import { Complex } from "../values.js";
import { lowWordCode, toDoubleCode } from "./long-code.js";

/** A value in a loop. `code` names the constant that holds it or, for a Complex, makes an object of its `parts`. */
export interface Term {
  readonly rank: Rank;
  readonly code: string;
  readonly parts?: readonly [re: Term, im: Term];
  /** It is 0 or 1. */
  readonly isFlag?: boolean;
}

/** Says how one element of the result comes from the operands; `undefined` if their types do not allow it. */
export type Formula = (operands: readonly Term[], code: LoopCode) => Term | undefined;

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

const partPositions = (position: string) => [`(${position}) << 1`, `(${position}) << 1 | 1`];

export class LoopCode {
  /** Something in the loop may throw, so it must neither change an array nor stop early. */
  mayThrow = false;
  protected readonly before: string[] = [];
  protected readonly inside: string[] = [];
  protected readonly linked: unknown[] = [];
  readonly #varying = new Set<Term>();

  /** The name by which the loop may use a function or an object of ours. */
  link(helper: unknown): string {
    if (!this.linked.includes(helper)) this.linked.push(helper);
    return `f${this.linked.indexOf(helper)}`;
  }

  /** Names the value of `code`, wrapped to its rank. It is computed before the loop if no input varies. */
  term(rank: Rank, code: string, inputs: readonly Term[]): Term {
    const varies = inputs.some((input) => this.#varying.has(input));
    const term = this.define(rank, wrapCode(rank, code), varies);
    if (rank !== Rank.Complex) return term;
    const [re, im] = ["re", "im"].map((part) => this.term(Rank.Double, `${term.code}.${part}`, [term]));
    return this.complex(re, im);
  }

  /** A Char for the value of `code`, which is a boolean, 0 or 1. */
  flag(code: string, inputs: readonly Term[]): Term {
    return Object.assign(this.term(Rank.Int, code, inputs), { rank: Rank.Char, isFlag: true });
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

  /** The number in a Value. */
  scalar(rank: Rank, leaf: string): Term {
    if (rank === Rank.Int) return this.term(rank, leaf, []);
    if (rank === Rank.Complex) return this.term(rank, leaf, []);
    if (isLongRank(rank)) return this.term(rank, `${this.link(toBigInt)}(${this.link(asLong)}(${leaf}))`, []);
    // The `+` tells V8, once and not at every element, that this is a number.
    return this.term(rank, `+${this.link(asDouble)}(${leaf})`, []);
  }

  /** Names a real value that is in range, and differs from one element to the next. */
  varying(rank: Rank, code: string): Term {
    return this.define(rank, code, true);
  }

  varies(term: Term): boolean {
    return this.#varying.has(term);
  }

  load(rank: Rank, data: string, position: string): Term {
    if (rank !== Rank.Complex) return this.varying(rank, `${data}[${position}]`);
    const [re, im] = partPositions(position).map((at) => this.varying(Rank.Double, `${data}[${at}]`));
    return this.complex(re, im);
  }

  store({ code, parts }: Term, data: string, position: string): void {
    if (!parts) this.statement(`${data}[${position}] = ${code};`);
    else for (const [part, at] of partPositions(position).entries()) this.store(parts[part], data, at);
  }

  /** Something to do for each element. */
  statement(code: string): void {
    this.inside.push(code);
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

  protected define(rank: Rank, code: string, varies: boolean): Term {
    const term = { rank, code: `t${this.before.length + this.inside.length}` };
    (varies ? this.inside : this.before).push(`const ${term.code} = ${code};`);
    if (varies) this.#varying.add(term);
    return term;
  }
}
