// A widget's state is a struct that the script owns. The widget's code sees it through a view: an object whose
// properties read and write the struct's fields.
import type { Kind } from "../../lang/runtime/data-type.js";
import { invalidParameter, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { IntFlag } from "../../lang/runtime/kinds.js";
import { Struct, StructType } from "../../lang/runtime/struct.js";
import type { Value } from "../../lang/runtime/values.js";
import { inputKind } from "./kinds.js";

/** The kind of each property that scripts can reach. A field that is NULL or missing is an absent property. */
export type Fields<State> = { readonly [Key in keyof State]?: Kind<NonNullable<State[Key]>> };

/** "contentRows" is `content_rows`. */
export const fieldNameOf = (property: string) => property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

const entriesOf = <State>(fields: Fields<State>) => Object.entries(fields) as [string, Kind<unknown>][];

function read(struct: Struct, name: string, kind: Kind<unknown>, interp: Interpreter): unknown {
  const value = struct.find(name) ?? null;
  try {
    return value === null ? undefined : kind.unbox(value, interp);
  } catch (error) {
    throw error instanceof SlangError ? new SlangError(error.errorClass, `${name}: ${error.message}`) : error;
  }
}

/** What the widget sets beyond `fields`, such as its area, stays on the view. */
export function viewOf<State>(struct: Struct, fields: Fields<State>, interp: Interpreter): State {
  const view = {};
  for (const [property, kind] of entriesOf(fields)) {
    const name = fieldNameOf(property);
    const set = (value: unknown) => struct.set(name, value === undefined ? null : kind.box(value));
    Object.defineProperty(view, property, { enumerable: true, get: () => read(struct, name, kind, interp), set });
  }
  return view as State;
}

const SOURCE = Symbol("source");

/** A struct with some of these fields, such as a table's column. Any other value stands for its first field alone. */
export function recordOf<State>(fields: Fields<State>): Kind<State> {
  const [first] = Object.keys(fields);
  return inputKind(StructType.name, (value, interp) => {
    const struct = value instanceof Struct ? value : interp.shapeOf([first]).create([value]);
    return Object.assign(viewOf(struct, fields, interp) as object, { [SOURCE]: value }) as State;
  });
}

/** The script's value behind what a `recordOf` kind gave. */
export const valueBehind = (record: object) => (record as { [SOURCE]: Value })[SOURCE];

/** The running intrinsic's qualifiers, each of which must name one of `fields`. A flag with no value is on. */
export function qualifiersFor<State>(fields: Fields<State>, interp: Interpreter): Map<string, Value> {
  const kinds = new Map(entriesOf(fields).map(([property, kind]) => [fieldNameOf(property), kind]));
  const given = (interp.qualifiers?.fieldNames ?? []).map((name): [string, Value] => {
    if (!kinds.has(name)) throw invalidParameter(`Unknown qualifier ${name}: use ${[...kinds.keys()].join(", ")}`);
    return [name, interp.qualifier(name) ?? (kinds.get(name) === IntFlag ? 1 : null)];
  });
  return new Map(given);
}

/** The running intrinsic's qualifiers, converted. Those that were not given are left out. */
export function optionsFrom<State>(fields: Fields<State>, interp: Interpreter): Partial<State> {
  const given = qualifiersFor(fields, interp);
  const view = viewOf(interp.shapeOf([...given.keys()]).create([...given.values()]), fields, interp);
  return Object.fromEntries(
    Object.entries(view as object).filter(([, value]) => value !== undefined),
  ) as Partial<State>;
}

/** For a usage line: "; title, content_rows". */
export const qualifierList = <State>(fields: Fields<State>) => `; ${Object.keys(fields).map(fieldNameOf).join(", ")}`;
