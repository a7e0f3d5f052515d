// `typecast (s, Struct_Type)` gives a struct that has lost its typedef, and so its overloads, but shares its fields.
import { Shape, type Struct, StructType } from "./struct.js";
import type { Value } from "./values.js";

const plainShapes = new WeakMap<Shape, Shape>();

export function plainViewOf(struct: Struct): Struct {
  const shape = plainShapes.get(struct.shape) ?? new Shape(StructType, struct.fieldNames);
  plainShapes.set(struct.shape, shape);
  const view = shape.create();
  for (const key of shape.keys) {
    Object.defineProperty(view, key, {
      get: () => struct[key],
      set(value: Value) {
        struct[key] = value;
      },
    });
  }
  return view;
}
