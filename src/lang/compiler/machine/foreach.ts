// A `foreach` keeps two slots: the container, and either a position in it or a Walk.
import { SlArray } from "../../runtime/arrays/array.js";
import { type Cursor, DataType } from "../../runtime/data-type.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import { iterate } from "../../runtime/iteration.js";
import { List } from "../../runtime/list.js";
import { makeUChar, type SlObject, type Value } from "../../runtime/values.js";

const WalkType = new DataType("Foreach_Type");

/** A cursor, made fit to be kept in a slot. */
class Walk implements SlObject {
  readonly type = WalkType;
  readonly width: number;

  constructor(readonly cursor: Cursor) {
    this.width = cursor.width ?? 1;
  }
}

/** What the second slot starts with. `using` is a list, or NULL. */
export function startForeach(container: Value, using: Value, interp: Interpreter): Value {
  const isSequence = container instanceof SlArray || container instanceof List || typeof container === "string";
  if (isSequence && using === null) return 0;
  return new Walk(iterate(container, using instanceof List ? using.items : [], interp));
}

/** How many values at a time the cursor of a `foreach` gives; 0 if it goes by position. */
export const widthOf = (progress: Value): number => (progress instanceof Walk ? progress.width : 0);

/** Pushes the next item and returns how many values that was: 0 at the end. */
export function pushNextItem(container: Value, progress: Value, stack: Value[]): number {
  if (progress instanceof Walk) {
    const { cursor } = progress;
    const item = cursor.next();
    if (item === undefined) return 0;
    stack.push(item);
    if (progress.width === 1) return 1;
    stack.push(cursor.second as Value);
    return 2;
  }
  const sequence = container as SlArray | List | string;
  const position = progress as number;
  if (position >= sequence.length) return 0;
  stack.push(typeof sequence === "string" ? makeUChar(sequence.charCodeAt(position)) : sequence.get(position));
  return 1;
}
