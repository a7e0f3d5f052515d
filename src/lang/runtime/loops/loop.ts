import { SlArray } from "../arrays/array.js";
import { allocateToFill } from "../arrays/spares.js";
import type { DataType } from "../data-type.js";
import { Rank, rankOf, rankOfType, typeOfRank } from "../numbers/ranks.js";
import type { Value } from "../values.js";
import { type Kernel, LoopCode, type Term } from "./loop-code.js";

/** Says how one element of the result comes from the operands; `undefined` if their types do not allow it. */
export type Formula = (operands: readonly Term[], code: LoopCode) => Term | undefined;

/** A long array is taken in strips, because V8 makes much better code for a call than for a loop already running. */
export const STRIP_LENGTH = 2048;

export interface CompiledLoop {
  readonly kernel: Kernel;
  readonly resultType: DataType;
}

/** A node of the tree in which compiled loops are found, a level for each operand. */
class Variant {
  readonly #next: (Variant | undefined)[] = new Array(2 * (Rank.None - Rank.Char)).fill(undefined);
  /** `null` when the formula has refused these types. */
  compiled: CompiledLoop | null | undefined = undefined;

  after(key: number): Variant {
    this.#next[key] ??= new Variant();
    return this.#next[key];
  }
}

const elementRank = (leaf: Value): Rank => (leaf instanceof SlArray ? rankOfType(leaf.elementType) : rankOf(leaf));

/**
 * An elementwise computation over numeric arrays and scalars. It is compiled anew for each combination of operand types
 * that it meets, so that every loop is monomorphic. A Loop holds only code, so interpreters may share one.
 */
export class Loop {
  readonly #root = new Variant();

  constructor(private readonly formula: Formula) {}

  /** The loop for leaves of these types, if there can be one. */
  compiledFor(leaves: readonly Value[]): CompiledLoop | null {
    let variant = this.#root;
    for (let i = 0; i < leaves.length; i++) {
      const leaf = leaves[i];
      const isArray = typeof leaf === "object" && leaf instanceof SlArray;
      const rank = isArray ? rankOfType(leaf.elementType) : rankOf(leaf);
      if (rank === Rank.None) return null;
      variant = variant.after(2 * (rank - Rank.Char) + (isArray ? 1 : 0));
    }
    if (variant.compiled === undefined) variant.compiled = this.#compile(leaves);
    return variant.compiled;
  }

  /** Every array among `leaves` must be as long as `model`, whose shape the result takes. */
  run(leaves: readonly Value[], model: SlArray): SlArray | undefined {
    const compiled = this.compiledFor(leaves);
    if (!compiled) return undefined;
    const { kernel, resultType } = compiled;
    const { length } = model;
    const data = allocateToFill(resultType, length);
    // An empty array gets a strip too: it may be an open range, which refuses to be read.
    for (let start = 0; start === 0 || start < length; start += STRIP_LENGTH) {
      kernel(leaves, start, Math.min(start + STRIP_LENGTH, length), data);
    }
    return new SlArray(resultType, model.dims, data);
  }

  #compile(leaves: readonly Value[]): CompiledLoop | null {
    const code = new LoopCode();
    const operands = leaves.map((leaf, index) =>
      leaf instanceof SlArray ? code.arrayLeaf(index, elementRank(leaf)) : code.scalarLeaf(index, elementRank(leaf)),
    );
    const result = this.formula(operands, code);
    return result ? { kernel: code.compile(result), resultType: typeOfRank(result.rank) } : null;
  }
}
