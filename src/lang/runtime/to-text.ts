import type { Interpreter } from "./interpreter.js";
import { Struct } from "./struct.js";
import { BString, integerValue, realValue, typeOf, type Value } from "./values.js";

/** The result of `string`, `%S` and "$x"$. */
export function toText(value: Value, interp: Interpreter): string {
  if (typeof value === "string") return value;
  if (value === null) return "NULL";
  const type = typeOf(value);
  if (type.isNumeric) return String(integerValue(value) ?? realValue(value));
  if (value instanceof BString) return value.bytes;
  if (type.behaviour.toText) return type.behaviour.toText(value, interp);
  return value instanceof Struct ? `${type.name} with ${value.fieldNames.length} fields` : type.name;
}
