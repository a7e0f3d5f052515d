import { ArrayType, type SlArray, tabulate } from "../lang/runtime/arrays/array.js";
import { widerType } from "../lang/runtime/arrays/literals.js";
import { checkValueCount } from "../lang/runtime/arrays/storage.js";
import type { DataType } from "../lang/runtime/data-type.js";
import { typeMismatch } from "../lang/runtime/errors.js";
import { type Group, intrinsic, optional, param } from "../lang/runtime/intrinsic.js";
import { AnyValue } from "../lang/runtime/kinds.js";
import { List, ListType, listIndexError } from "../lang/runtime/list.js";
import { DataTypeType, IntType, NullType, UndefinedType } from "../lang/runtime/types.js";
import { typeOf, type Value } from "../lang/runtime/values.js";

const fromEnd = (list: List, index: number) => (index < 0 ? index + list.length : index);

/** A position that is still negative counts from the end a second time, as it does in the reference. */
function insertAt(list: List, position: number, value: Value): void {
  list.insert(position === list.length ? position : list.positionOf(position), value);
}

function append(list: List, value: Value, index: number | undefined): void {
  if (index === undefined) list.append(value);
  else if (index >= list.length) throw listIndexError();
  else insertAt(list, fromEnd(list, index) + 1, value);
}

function toArray(list: List, requested: DataType | undefined): SlArray {
  const { items } = list;
  let type = requested;
  if (!type || type === UndefinedType) {
    if (items.length === 0) throw typeMismatch("Cannot convert an empty container object to an untyped array");
    type = items.reduce<DataType>((widest, item) => widerType(widest, typeOf(item)), NullType);
  }
  return tabulate(type, [items.length], (position) => items[position]);
}

export const listGroup: Group = {
  name: "lists",
  members: () => [
    intrinsic({
      name: "list_new",
      params: [optional("expectedLength", IntType)],
      returns: ListType,
      help: "An empty list, as `{}` is. The expected length has no effect.",
      run: () => new List(),
    }),
    intrinsic({
      name: "list_append",
      params: [param("list", ListType), param("value", AnyValue), optional("index", IntType)],
      assumedCount: 2,
      help: "Add a value at the end of a list, or after the item at `index`.",
      run: append,
    }),
    intrinsic({
      name: "list_insert",
      params: [param("list", ListType), param("value", AnyValue), optional("index", IntType)],
      assumedCount: 2,
      help: "Add a value at the front of a list, or before the item at `index`.",
      run: (list, value, index) => insertAt(list, fromEnd(list, index ?? 0), value),
    }),
    intrinsic({
      name: "list_pop",
      params: [param("list", ListType), optional("index", IntType)],
      returns: AnyValue,
      assumedCount: 1,
      help: "Remove and return the first item, or the one at `index`; -1 is the last. Either end takes constant time.",
      run: (list, index) => list.remove(list.positionOf(index ?? 0)),
    }),
    intrinsic({
      name: "list_delete",
      params: [param("list", ListType), param("index", IntType)],
      help: "Remove the item at `index`.",
      run: (list, index) => void list.remove(list.positionOf(index)),
    }),
    intrinsic({
      name: "list_reverse",
      params: [param("list", ListType)],
      help: "Reverse a list in place.",
      run: (list) => void list.items.reverse(),
    }),
    intrinsic({
      name: "list_join",
      params: [param("list", ListType), param("more", ListType)],
      help: "Append the items of `more` to `list`.",
      run(list, more) {
        for (let i = 0, { length } = more; i < length; i++) list.append(more.get(i));
      },
    }),
    intrinsic({
      name: "list_concat",
      params: [param("first", ListType), param("second", ListType)],
      returns: ListType,
      help: "A new list with the items of both.",
      run(first, second) {
        checkValueCount(first.length + second.length);
        return new List(first.items.concat(second.items));
      },
    }),
    intrinsic({
      name: "list_to_array",
      params: [param("list", ListType), optional("type", DataTypeType)],
      returns: ArrayType,
      assumedCount: 1,
      help: "The items as an array of `type`, or of the widest type among them. An empty list needs a type.",
      run: toArray,
    }),
  ],
};
