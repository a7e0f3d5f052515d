// A tree's loop for one combination of types: those of the leaves that are given as samples.
import { SlArray } from "../arrays/array.js";
import { type Entry, LoopFunction, leafName } from "../loops/loop-function.js";
import { asDouble, Rank } from "../numbers/ranks.js";
import { DoubleType, IntType } from "../types.js";
import { typeOf, type Value } from "../values.js";
import type { Input } from "./tree.js";

/** What compiled code calls. `run` is replaced once the types are known. */
export interface Fused {
  run: Entry;
}

export class Variant extends LoopFunction {
  /** The lists of indices that the loop reads, and the sizes that each has been found to lie within. */
  readonly lists = new Map<string, string[]>();

  /** `next` gets the leaves of other types, and `otherwise` those of these types that the loop cannot take. */
  constructor(
    private readonly samples: readonly Value[],
    private readonly next: Fused,
    otherwise: Entry,
  ) {
    super(samples.length, otherwise);
    this.expect(samples.map((sample, index) => this.#typeTest(leafName(index), sample)).join(" && ") || "true");
  }

  /** Like `require`, for what another variant could take. */
  expect(test: string): void {
    this.require(test, `${this.link(this.next)}.run`);
  }

  sampleOf(input: Input): Value {
    return input.kind === "leaf" ? this.samples[input.index] : input.value;
  }

  codeOf(input: Input): string {
    if (input.kind === "leaf") return leafName(input.index);
    const number = asDouble(input.value);
    return number < 0 ? `(${number})` : `${number}`;
  }

  /** An Int that is the same throughout a strip, held so that V8 knows it for one. */
  integer(code: string): string {
    return /^\d+$/.test(code) ? code : this.term(Rank.Int, code, []).code;
  }

  /** For types that no loop can take. */
  compileRefusal(): Entry {
    const refusal = new Variant(this.samples, this.next, this.otherwise as Entry);
    return refusal.compile(refusal.handOver());
  }

  #typeTest(leaf: string, sample: Value): string {
    if (sample instanceof SlArray) return `${leaf}?.elementType === ${this.link(sample.elementType)}`;
    const type = typeOf(sample);
    if (type === IntType) return `typeof ${leaf} === "number" && (${leaf} | 0) === ${leaf}`;
    if (type !== DoubleType) return `${this.link(typeOf)}(${leaf}) === ${this.link(type)}`;
    return `(typeof ${leaf} === "number" ? (${leaf} | 0) !== ${leaf} : ${leaf}?.type === ${this.link(type)})`;
  }
}
