import { SlArray } from "../arrays/array.js";
import { Rank, rankOf, rankOfType } from "../numbers/ranks.js";
import type { Value } from "../values.js";
import type { Formula } from "./loop-code.js";
import { type Entry, LoopFunction, leafName } from "./loop-function.js";

/** A node of the tree in which compiled loops are found, a level for each operand. */
class Variant {
  readonly #next: (Variant | undefined)[] = new Array(2 * (Rank.None - Rank.Char)).fill(undefined);
  /** `null` when the formula has refused these types. */
  entry: Entry | null | undefined = undefined;

  after(key: number): Variant {
    this.#next[key] ??= new Variant();
    return this.#next[key];
  }
}

/**
 * One operation on numeric arrays and scalars. It is compiled anew for each combination of operand types that it meets,
 * so that every loop is monomorphic. A Loop holds only code, so interpreters may share one.
 */
export class Loop {
  readonly #root = new Variant();

  constructor(private readonly formula: Formula) {}

  /** Every array among `leaves` must be as long as `model`, whose shape the result takes. */
  run(leaves: readonly Value[], model: SlArray): SlArray | undefined {
    let variant = this.#root;
    for (let i = 0; i < leaves.length; i++) {
      const leaf = leaves[i];
      const isArray = typeof leaf === "object" && leaf instanceof SlArray;
      const rank = isArray ? rankOfType(leaf.elementType) : rankOf(leaf);
      if (rank === Rank.None) return undefined;
      variant = variant.after(2 * (rank - Rank.Char) + (isArray ? 1 : 0));
    }
    if (variant.entry === undefined) variant.entry = this.#compile(leaves);
    return variant.entry?.(model, ...leaves) as SlArray | undefined;
  }

  #compile(leaves: readonly Value[]): Entry | null {
    const loop = new LoopFunction(leaves.length + 1);
    loop.requireShape(`${leafName(0)}.dims`, `${leafName(0)}.length`);
    const operands = leaves.map((leaf, index) => {
      const name = leafName(index + 1);
      if (!(leaf instanceof SlArray)) return loop.scalar(rankOf(leaf), name);
      return loop.load(leaf.elementType.id, loop.prepare(`${name}.data`), "i");
    });
    const result = this.formula(operands, loop);
    return result ? loop.compile(loop.collect(result)) : null;
  }
}
