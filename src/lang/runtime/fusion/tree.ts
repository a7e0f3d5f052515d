// An array expression as a tree, and what it means: its value when it is worked out one operation at a time.
import { getIndex, setIndex } from "../arrays/indexing.js";
import { range } from "../arrays/ranges.js";
import type { Term } from "../loops/loop-code.js";
import type { LoopFunction } from "../loops/loop-function.js";
import { asDouble, rankOf } from "../numbers/ranks.js";
import type { Value } from "../values.js";

/** An operator or a function. Its name tells it from all others. */
export interface Step<Result> {
  readonly name: string;
  apply(...args: Value[]): Value;
  /** Does the same in a loop; `undefined` if the types of the operands do not allow it. */
  write(operands: readonly Term[], loop: LoopFunction): Result | undefined;
}

/** A value that is given at each run. A temporary one is recycled afterwards. */
export interface Leaf {
  readonly kind: "leaf";
  readonly index: number;
  readonly isTemporary: boolean;
}

/** An Int, a finite Double or NULL. It is written into the loop, so that V8 can divide by it with a multiplication. */
interface Constant {
  readonly kind: "constant";
  readonly value: Value;
}

export type Input = Leaf | Constant;

/** `[first:last:step]`, of Ints and NULLs. */
export interface Range {
  readonly kind: "range";
  readonly args: readonly Input[];
}

/** `array[indices]`, with an array or a range among the indices. */
export interface Selection {
  readonly kind: "selection";
  readonly args: readonly [array: Leaf, ...indices: (Input | Range)[]];
}

interface Operation {
  readonly kind: "operation";
  readonly step: Step<Term>;
  readonly args: readonly Elements[];
}

/** What has a value for each turn of a loop. */
export type Elements = Input | Range | Selection | Operation;

/** A function, such as `sum`, that takes the elements one by one. It writes the code of its result. */
interface Consumption {
  readonly kind: "consumption";
  readonly step: Step<string>;
  readonly args: readonly [Elements];
}

export interface Assignment {
  readonly kind: "assignment";
  readonly args: readonly [target: Selection, value: Elements];
}

export type Tree = Elements | Consumption | Assignment;

/** The same for trees that do the same. */
export function keyOf(tree: Tree): string {
  if (tree.kind === "leaf") return `${tree.isTemporary ? "t" : "l"}${tree.index}`;
  if (tree.kind === "constant") return tree.value === null ? "*" : `${rankOf(tree.value)}:${asDouble(tree.value)}`;
  return `${"step" in tree ? tree.step.name : tree.kind}(${tree.args.map(keyOf)})`;
}

export function leavesOf(tree: Tree): Leaf[] {
  if (tree.kind === "leaf") return [tree];
  return tree.kind === "constant" ? [] : tree.args.flatMap(leavesOf);
}

/** A copy in which the parts beneath the root may be replaced. Its own leaves are not temporary, so it recycles none. */
export function replaceParts<T extends Tree>(tree: T, replace?: (part: Elements) => Leaf | undefined): T {
  if (!("args" in tree)) return { ...tree, isTemporary: false };
  return { ...tree, args: tree.args.map((part) => replace?.(part) ?? replaceParts(part, replace)) };
}

export function evaluate(tree: Tree, leaves: readonly Value[]): Value {
  if (tree.kind === "leaf") return leaves[tree.index];
  if (tree.kind === "constant") return tree.value;
  const valuesOf = (args: readonly Tree[]) => args.map((argument) => evaluate(argument, leaves));
  if (tree.kind === "assignment") {
    const [value, array, ...indices] = valuesOf([tree.args[1], ...tree.args[0].args]);
    setIndex(array, indices, value);
    return null;
  }
  const values = valuesOf(tree.args);
  if (tree.kind === "range") return range(values[0], values[1], values[2]);
  return tree.kind === "selection" ? getIndex(values[0], values.slice(1)) : tree.step.apply(...values);
}
