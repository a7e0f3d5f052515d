// Which objects a script can still reach, found by walking from its variables.
import { Struct } from "./struct.js";
import { Long, Scalar, type SlObject, type Value } from "./values.js";

export type Visitor = (value: Value | undefined) => void;

function forEachChild(object: SlObject, visit: Visitor): void {
  if (object instanceof Struct) for (const key of object.shape.keys) visit(object[key]);
  else object.type.behaviour.forEachChild?.(object, visit);
}

function isObject(value: Value | undefined): value is SlObject {
  return typeof value === "object" && value !== null && !(value instanceof Scalar || value instanceof Long);
}

export interface Walk {
  /** Complete only if some object was missed. */
  readonly reached: ReadonlySet<SlObject>;
  readonly missed: readonly SlObject[];
  /** How many values were looked at. */
  readonly cost: number;
}

/** Goes breadth first and stops once all are found, so objects that are in plain use cost little in a large heap. */
export function search(wanted: ReadonlyMap<SlObject, unknown>, forEachRoot: (visit: Visitor) => void): Walk {
  const reached = new Set<SlObject>();
  let remaining = wanted.size;
  let cost = 0;
  const visit: Visitor = (value) => {
    cost++;
    if (!isObject(value) || reached.has(value)) return;
    reached.add(value);
    if (wanted.has(value)) remaining--;
  };
  forEachRoot(visit);
  for (const object of reached) {
    if (remaining === 0) break;
    forEachChild(object, visit);
  }
  const missed = remaining === 0 ? [] : [...wanted.keys()].filter((object) => !reached.has(object));
  return { reached, missed, cost };
}

/**
 * The unreachable objects in the order that reference counting would free them: an owner before what it holds.
 * Those in a cycle, or held by one, are left out, as they would never be freed.
 */
export function releaseOrder({ reached, missed }: Walk): SlObject[] {
  const childrenOf = (object: SlObject): SlObject[] => {
    const children: SlObject[] = [];
    forEachChild(object, (child) => isObject(child) && !reached.has(child) && children.push(child));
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
