// Which objects a script can still reach, found by walking from its variables.
import { Struct } from "./struct.js";
import { Long, Scalar, type SlObject, type Value } from "./values.js";
import { type GlobalVariable, UNDEFINED } from "./variables.js";

export type Visitor = (value: Value | undefined) => void;

function forEachChild(object: SlObject, visit: Visitor): void {
  if (object instanceof Struct) for (const key of object.shape.keys) visit(object[key]);
  else object.type.behaviour.forEachChild?.(object, visit);
}

function isObject(value: Value | undefined): value is SlObject {
  if (typeof value !== "object" || value === null || value === UNDEFINED) return false;
  return !(value instanceof Scalar || value instanceof Long);
}

const SOUGHT = Symbol("sought");

/** An object that searches look for. It carries this note, which is far cheaper than a place in a Map or a Set. */
export interface Sought {
  readonly object: SlObject;
  /** The number of the latest search that reached it. */
  reachedBy: number;
}

type Noted = SlObject & { [SOUGHT]?: Sought | undefined };

export const soughtOf = (object: SlObject): Sought | undefined => (object as Noted)[SOUGHT];

export function setSought(object: SlObject, sought: Sought | undefined): void {
  (object as Noted)[SOUGHT] = sought;
}

/** Goes breadth first and stops once all are found, so objects that are in plain use cost little in a large heap. */
export class Search {
  /** How many values were looked at. */
  cost = 0;
  /** Complete only if some object was missed. */
  readonly reached: SlObject[] = [];
  #unsought: Set<SlObject> | undefined = undefined;

  constructor(
    readonly number: number,
    public missingCount: number,
  ) {}

  hasReached(object: SlObject): boolean {
    const sought = soughtOf(object);
    return sought ? sought.reachedBy === this.number : this.#unsought?.has(object) === true;
  }

  readonly visit: Visitor = (value) => {
    this.cost++;
    if (isObject(value)) this.#reach(value);
  };

  visitAll(values: readonly Value[]): void {
    this.cost += values.length;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (isObject(value)) this.#reach(value);
    }
  }

  visitVariables(variables: readonly GlobalVariable[]): void {
    this.cost += variables.length;
    for (let i = 0; i < variables.length; i++) {
      const value = variables[i].boxed;
      if (isObject(value)) this.#reach(value);
    }
  }

  /** Goes on from the values that have been visited. */
  finish(): void {
    const { reached } = this;
    for (let i = 0; i < reached.length && this.missingCount > 0; i++) forEachChild(reached[i], this.visit);
  }

  #reach(object: SlObject): void {
    if (this.hasReached(object)) return;
    this.reached.push(object);
    const sought = soughtOf(object);
    if (sought) {
      sought.reachedBy = this.number;
      this.missingCount--;
    } else {
      this.#unsought ??= new Set();
      this.#unsought.add(object);
    }
  }
}

function holdsUnreached(object: SlObject, search: Search): boolean {
  let holdsAny = false;
  forEachChild(object, (child) => {
    holdsAny ||= isObject(child) && !search.hasReached(child);
  });
  return holdsAny;
}

/**
 * The unreachable objects in the order that reference counting would free them: an owner before what it holds.
 * Those in a cycle, or held by one, are left out, as they would never be freed.
 */
export function releaseOrder(missed: readonly SlObject[], search: Search): readonly SlObject[] {
  if (!missed.some((object) => holdsUnreached(object, search))) return missed;
  const childrenOf = (object: SlObject): SlObject[] => {
    const children: SlObject[] = [];
    forEachChild(object, (child) => isObject(child) && !search.hasReached(child) && children.push(child));
    return children;
  };
  const references = new Map(missed.map((object) => [object, 0]));
  for (const object of references.keys()) {
    for (const child of childrenOf(object)) references.set(child, (references.get(child) ?? 0) + 1);
  }

  const order: SlObject[] = [];
  const pending = missed.filter((object) => references.get(object) === 0).reverse();
  for (let object = pending.pop(); object; object = pending.pop()) {
    order.push(object);
    for (const child of childrenOf(object).reverse()) {
      const count = (references.get(child) as number) - 1;
      references.set(child, count);
      if (count === 0) pending.push(child);
    }
  }
  return order;
}
