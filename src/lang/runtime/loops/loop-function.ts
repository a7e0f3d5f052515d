// Makes a whole function of a loop's body. It looks at its arguments, the leaves, runs the loop, and returns a result:
//
//   function loop7(l0) {
//     const s0 = l0.data, s1 = l0.length;
//     let c0 = 0;
//     if (s1 <= 64) for (let i = 0; i < s1; i++) c0 += s0[i];
//     else runStrips(strip7, s1, 2048, s0);
//     return makeDouble(c0);
//   }
//
// A long array is taken in strips, because V8 makes much better code for a call than for a loop that is already running.
// There a short body is written out several times over, as V8 does not unroll loops.
import { areSameDims, SlArray } from "../arrays/array.js";
import { allocateToFill } from "../arrays/spares.js";
import { type Rank, typeOfRank } from "../numbers/ranks.js";
import type { Value } from "../values.js";
import { LoopCode, type Term, wrapCode } from "./loop-code.js";

export type Entry = (...leaves: Value[]) => Value;

const MAX_SHORT_LENGTH = 64;
const STRIP_LENGTH = 2048;
const MAX_COPIES = 8;
const MAX_UNROLLED_STATEMENTS = 40;

/** The statement that ends a loop at the present element. */
export const STOP = "break walk;";

export const leafName = (index: number): string => `l${index}`;

/** A strip returns where it has stopped. As all pass through here, V8 compiles each once, and not into its caller too. */
function runStrips(strip: (...args: unknown[]) => number, length: number, width: number, ...given: unknown[]): void {
  for (let start = 0, end = 0; start < length; start = end) {
    end = Math.min(start + width, length);
    if (strip(start, end, ...given) < end) return;
  }
}

export class LoopFunction extends LoopCode {
  static #count = 0;
  /** The codes of the shape that the loop goes through, once an array has given it one. */
  shape: { readonly dims: string; readonly length: string } | undefined;
  /** If set, each strip is a row of this length, and the body may use `start`, the position at which its row begins. */
  rowLength: string | undefined;
  /** Each element waits for the one before, so that unrolling would gain nothing. */
  isSerial = false;
  readonly #leaves: readonly string[];
  readonly #preparations: string[] = [];
  readonly #prepared = new Map<string, string>();
  readonly #carried: Term[] = [];

  /** `otherwise` does the work when the leaves do not meet a requirement. */
  constructor(
    leafCount: number,
    protected readonly otherwise?: Entry,
  ) {
    super();
    this.#leaves = Array.from({ length: leafCount }, (_, index) => leafName(index));
  }

  /** Names a value that is worked out once, before anything else. */
  prepare(code: string): string {
    if (/^\w+$/.test(code)) return code;
    let name = this.#prepared.get(code);
    if (name === undefined) {
      name = `s${this.#prepared.size}`;
      this.#prepared.set(code, name);
      this.#preparations.push(`const ${name} = ${code};`);
    }
    return name;
  }

  /** A call that hands all the work to another function. */
  handOver(callee = this.link(this.otherwise)): string {
    return `${callee}(${this.#leaves})`;
  }

  require(test: string, callee?: string): void {
    this.#preparations.push(`if (!(${test})) return ${this.handOver(callee)};`);
  }

  requireShape(dims: string, length: string): void {
    const own = this.prepare(dims);
    if (!this.shape) this.shape = { dims: own, length: this.prepare(length) };
    else if (own !== this.shape.dims)
      this.require(`${own} === ${this.shape.dims} || ${this.link(areSameDims)}(${own}, ${this.shape.dims})`);
  }

  get length(): string {
    return this.shape?.length as string;
  }

  /** A variable that lasts from one element to the next, and to the result. It cannot be a Long. */
  carry(rank: Rank, initial: string): string {
    const code = `c${this.#carried.length}`;
    this.#carried.push({ rank, code });
    this.#preparations.push(`let ${code} = ${initial};`);
    return code;
  }

  /** Storage with a place for each element. Nothing may be required after it. */
  allocate(rank: Rank): string {
    return this.prepare(`${this.link(allocateToFill)}(${this.link(typeOfRank(rank))}, ${this.length})`);
  }

  /** The code of a new array of the term's values. */
  collect(term: Term): string {
    const data = this.allocate(term.rank);
    this.store(term, data, "i");
    return `new ${this.link(SlArray)}(${this.link(typeOfRank(term.rank))}, ${this.shape?.dims}, ${data})`;
  }

  /** `cleanUp` runs once the result is there. Without a shape there is no loop. */
  compile(result: string, cleanUp = ""): Entry {
    // V8 shares what it has learnt between functions with the same text. The number in the name keeps them apart.
    const number = LoopFunction.#count++;
    const { strip, loop } = this.shape ? this.#loopCode(`strip${number}`) : { strip: "", loop: "" };
    const source = `"use strict"; ${strip}
      return (function loop${number}(${this.#leaves}) {
        ${this.#preparations.join("\n")}
        ${loop}
        const result = ${result};
        ${cleanUp}
        return result;
      });`;
    return new Function(...this.linked.map((helper) => this.link(helper)), source)(...this.linked);
  }

  #loopCode(name: string): { strip: string; loop: string } {
    const { length, rowLength } = this;
    const before = this.before.join("\n");
    const step = `{ ${this.inside.join("\n")} i = (i + 1) | 0; }`;
    const given = [...new Set(`${before} ${step}`.match(/\b[ls]\d+\b/g))];
    const state = this.link(new Float64Array(this.#carried.length));
    const save = this.#carried.map(({ code }, k) => `${state}[${k}] = ${code};`).join(" ");
    const restore = (keyword: string) =>
      this.#carried.map(({ rank, code }, k) => `${keyword} ${code} = ${wrapCode(rank, `${state}[${k}]`)};`).join(" ");
    const copies = this.#countCopies(step);
    // The plain loop always has some work, or V8 would optimise the function without it and have to start again.
    const unrolled =
      copies > 1 ? `for (const last = (end - ${copies}) | 0; i < last; ) { ${step.repeat(copies)} }` : "";
    const strip = `const ${name} = function (start, end, ${given}) {
      let i = start | 0;
      end |= 0;
      ${before} ${restore("let")}
      walk: { ${unrolled} while (i < end) ${step} }
      ${save}
      return i;
    };`;
    const long = `{ ${save} ${this.link(runStrips)}(${name}, ${length}, ${rowLength ?? STRIP_LENGTH}, ${given}); ${restore("")} }`;
    const short = `{ ${before} let i = 0; walk: while (i < ${length}) ${step} }`;
    return { strip, loop: rowLength ? long : `if (${length} <= ${MAX_SHORT_LENGTH}) ${short} else ${long}` };
  }

  #countCopies(step: string): number {
    // V8 inlines only so much, and copies of a call would use that up.
    if (this.isSerial || /\bf\d+\([^)]/.test(step)) return 1;
    return Math.min(MAX_COPIES, Math.floor(MAX_UNROLLED_STATEMENTS / (this.inside.length + 1)));
  }
}
