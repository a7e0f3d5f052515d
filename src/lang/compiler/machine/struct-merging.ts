// A struct literal with `@other` among its fields.
import { contentOf } from "../../runtime/double-cell.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import { expectStruct } from "../../runtime/places.js";
import { type FieldKey, fieldKey, type Shape, type Struct } from "../../runtime/struct.js";
import type { Value } from "../../runtime/values.js";
import type { StructField } from "../../syntax/ast.js";
import type { Operation } from "../bytecode.js";

/** Which of the literal's values a field gets, or gets the field of. */
type Source = readonly [index: number, key?: FieldKey];

/** How to make the struct when those that are merged in have these shapes. */
interface Plan {
  readonly merged: readonly (Shape | undefined)[];
  readonly shape: Shape;
  readonly sources: readonly (Source | undefined)[];
}

const MAX_PLANS = 8;

/** A field that the literal names keeps its own place in the order. */
function makePlan(fields: readonly StructField[], merged: Plan["merged"], interp: Interpreter): Plan {
  const sources = new Map<string, Source | undefined>();
  const shapes = [...merged];
  let index = 0;
  for (const { name, value } of fields) {
    if (name === undefined) {
      for (const each of shapes.shift()?.names ?? []) sources.set(each, [index, fieldKey(each)]);
    } else {
      const source: Source | undefined = value ? [index] : sources.get(name);
      sources.delete(name);
      sources.set(name, source);
    }
    if (value) index++;
  }
  return { merged, shape: interp.shapeOf([...sources.keys()]), sources: [...sources.values()] };
}

function valueFrom(values: readonly Value[], source: Source | undefined): Value {
  if (!source) return null;
  const value = values[source[0]];
  return source[1] ? contentOf((value as Struct)[source[1]] as Value) : value;
}

export function mergeStructs(fields: readonly StructField[]): Operation {
  const indices = fields.filter(({ value }) => value).flatMap(({ name }, index) => (name === undefined ? index : []));
  const plans: Plan[] = [];
  return {
    yields: "value",
    run(values, interp) {
      const merged = indices.map((index) => (values[index] === null ? undefined : expectStruct(values[index]).shape));
      let plan = plans.find((each) => each.merged.every((shape, i) => shape === merged[i]));
      if (!plan) {
        plan = makePlan(fields, merged, interp);
        if (plans.length < MAX_PLANS) plans.push(plan);
      }
      return plan.shape.create(plan.sources.map((source) => valueFrom(values, source)));
    },
  };
}
