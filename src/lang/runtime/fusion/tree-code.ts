// Writes the loop of a tree.
import { SlArray } from "../arrays/array.js";
import { canCastNumber } from "../conversions.js";
import type { Term } from "../loops/loop-code.js";
import { Rank, rankOf, rankOfType } from "../numbers/ranks.js";
import { type Place, placeOf, rangeTerm } from "./places.js";
import { type Assignment, type Elements, type Input, keyOf, type Tree } from "./tree.js";
import type { Variant } from "./variant.js";

/** Whether writing a line that starts `gap` after one that is being read, with the same step, spoils what is still to read. */
function overtakes(gap: number, step: number, count: number): boolean {
  return gap % step === 0 && gap / step > 0 && gap / step < count;
}

export class TreeCode {
  readonly #terms = new Map<string, Term | undefined>();
  /** What the loop reads. */
  readonly #places: Place[] = [];

  constructor(private readonly v: Variant) {}

  /** The code of the result; `undefined` if there can be no loop for these types. */
  write(tree: Tree): string | undefined {
    const { v } = this;
    if (tree.kind === "assignment") return this.#assign(tree);
    const term = this.#termOf(tree.kind === "consumption" ? tree.args[0] : tree);
    if (!term || !v.shape) return undefined;
    return tree.kind === "consumption" ? tree.step.write([term], v) : v.collect(term);
  }

  /** What occurs twice is worked out once. */
  #termOf(tree: Elements): Term | undefined {
    const key = keyOf(tree);
    if (!this.#terms.has(key)) this.#terms.set(key, this.#newTerm(tree));
    return this.#terms.get(key);
  }

  #newTerm(tree: Elements): Term | undefined {
    const { v } = this;
    if (tree.kind === "range") return rangeTerm(v, tree);
    if (tree.kind === "selection") return this.#read(placeOf(v, tree));
    if (tree.kind !== "operation") return this.#inputTerm(tree);
    const operands = tree.args.map((argument) => this.#termOf(argument));
    if (!operands.every((operand) => operand !== undefined)) return undefined;
    // On scalars alone, some operators work differently.
    return operands.some((operand) => v.varies(operand)) ? tree.step.write(operands, v) : undefined;
  }

  #inputTerm(input: Input): Term | undefined {
    const { v } = this;
    const sample = v.sampleOf(input);
    const rank = sample instanceof SlArray ? rankOfType(sample.elementType) : rankOf(sample);
    if (rank === Rank.None) return undefined;
    const code = v.codeOf(input);
    if (input.kind === "constant") return { rank, code };
    if (!(sample instanceof SlArray)) return v.scalar(rank, code);
    v.requireShape(`${code}.dims`, `${code}.length`);
    return this.#read({ rank, data: v.prepare(`${code}.data`), position: "i" });
  }

  #read(place: Place | undefined): Term | undefined {
    if (!place) return undefined;
    this.#places.push(place);
    return this.v.load(place.rank, place.data, place.position);
  }

  #assign({ args: [selection, value] }: Assignment): string | undefined {
    const { v } = this;
    const target = placeOf(v, selection);
    const term = target && this.#termOf(value);
    if (!term || v.mayThrow) return undefined;
    if (term.rank !== target.rank && !canCastNumber(term.rank, target.rank, true)) return undefined;
    for (const source of this.#places) if (source.rank === target.rank) v.require(this.#areApart(source, target));
    if (target.rank === Rank.Int) for (const list of v.lists.keys()) v.require(`${list} !== ${target.data}`);
    v.store(v.cast(term, target.rank), target.data, target.position);
    return "null";
  }

  /** The test that the loop reads each element of the source before it could have written to it. */
  #areApart({ data, grid: from }: Place, { data: targetData, grid: to }: Place): string {
    const { v } = this;
    const differ = `${data} !== ${targetData}`;
    if (!from || !to || from.steps.length !== to.steps.length) return differ;
    const tests = to.steps.map((step, axis) => `${step} === ${from.steps[axis]}`);
    const gap = `${to.first} - ${from.first}`;
    tests.push(to.steps.length > 1 ? `${gap} === 0` : `!${v.link(overtakes)}(${gap}, ${to.steps[0]}, ${v.length})`);
    return `${differ} || ${tests.join(" && ")}`;
  }
}
