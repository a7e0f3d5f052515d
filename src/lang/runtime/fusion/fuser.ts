// Runs a whole array expression as one loop, with no array for any of its parts. A loop is written for the first types
// that the expression meets; leaves of other types pass down a chain of further ones.
import { SlArray } from "../arrays/array.js";
import { recycle } from "../arrays/spares.js";
import type { Interpreter } from "../interpreter.js";
import { type Entry, leafName } from "../loops/loop-function.js";
import { typeOf, type Value } from "../values.js";
import { type Assignment, type Elements, evaluate, keyOf, leavesOf, replaceParts, type Tree } from "./tree.js";
import { TreeCode } from "./tree-code.js";
import { type Fused, Variant } from "./variant.js";

const MAX_VARIANTS = 12;
/** Only a script that writes code as it runs comes to so many. */
const MAX_TREES = 4000;

export const isNumeric = (value: Value): boolean =>
  (value instanceof SlArray ? value.elementType : typeOf(value)).isNumeric;

function stepwise(tree: Tree): Entry {
  return (...leaves) => {
    const value = evaluate(tree, leaves);
    if (!(value instanceof SlArray) || !value.elementType.isNumeric) return value;
    // A cast may give back its argument, and an overloaded operator anything at all.
    return leaves.every((leaf) => leaf !== value && isNumeric(leaf)) ? value : value.copy();
  };
}

const hasSelections = (tree: Tree): boolean =>
  tree.kind === "selection" || ("step" in tree && tree.args.some(hasSelections));

function chain(tree: Tree, otherwise: Entry, room: number): Fused {
  if (room === 0) return { run: otherwise };
  const fused: Fused = {
    run(...samples) {
      const variant = new Variant(samples, chain(tree, otherwise, room - 1), otherwise);
      const result = new TreeCode(variant).write(tree);
      fused.run = result ? variant.compile(result, recyclingCode(tree, variant)) : variant.compileRefusal();
      return fused.run(...samples);
    },
  };
  return fused;
}

function recyclingCode(tree: Tree, variant: Variant): string {
  const temporaries = leavesOf(tree).filter((leaf) => leaf.isTemporary);
  const indices = new Set(temporaries.map(({ index }) => index));
  return Array.from(indices, (index) => `${variant.link(recycle)}(${leafName(index)});`).join(" ");
}

/** Expressions that are alike share their loops, which V8 then has to optimise only once. */
class Fuser {
  readonly #known = new Map<string, Fused>();

  /** The leaves may be anything: what no loop can take goes step by step. A numeric array that it returns is a new one. */
  fuse(tree: Tree, leafCount: number): Fused {
    const key = `${leafCount} ${keyOf(tree)}`;
    let fused = this.#known.get(key);
    if (!fused) {
      fused = chain(tree, this.#fallbackFor(tree, leafCount), MAX_VARIANTS);
      if (this.#known.size === MAX_TREES) this.#known.clear();
      this.#known.set(key, fused);
    }
    return fused;
  }

  /** As much as can be is still fused: its selections, or else the operand of its consumer, are made first. */
  #fallbackFor(tree: Tree, leafCount: number): Entry {
    if (tree.kind === "assignment") return "args" in tree.args[1] ? this.#inTwoSteps(tree, leafCount) : stepwise(tree);
    if (!("step" in tree)) return stepwise(tree);
    const parts: Elements[] = [];
    const isApart = (each: Elements) =>
      hasSelections(tree) ? each.kind === "selection" : tree.kind === "consumption" && "args" in each;
    const rest = replaceParts(tree, (part) =>
      isApart(part) ? { kind: "leaf", index: leafCount + parts.push(part) - 1, isTemporary: true } : undefined,
    );
    if (parts.length === 0) return stepwise(tree);
    const computers = parts.map((part) => this.fuse(replaceParts(part), leafCount));
    const finish = this.fuse(rest, leafCount + parts.length);
    return (...leaves) => finish.run(...leaves, ...computers.map((each) => each.run(...leaves)));
  }

  /** For an assignment that could fail half way, or overwrite what it has yet to read. */
  #inTwoSteps({ args: [target, value] }: Assignment, leafCount: number): Entry {
    const compute = this.fuse(value, leafCount);
    const computed = { kind: "leaf", index: leafCount, isTemporary: true } as const;
    const store = this.fuse({ kind: "assignment", args: [target, computed] }, leafCount + 1);
    return (...leaves) => store.run(...leaves, compute.run(...leaves));
  }
}

const fuserSlot = () => new Fuser();

export const fuserOf = (interp: Interpreter): Fuser => interp.state(fuserSlot);
