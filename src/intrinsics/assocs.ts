import { ArrayType, arrayOf, tabulate } from "../lang/runtime/arrays/array.js";
import { AssocType } from "../lang/runtime/assoc.js";
import { type Group, intrinsic, param } from "../lang/runtime/intrinsic.js";
import { IntFlag } from "../lang/runtime/kinds.js";
import { AnyBox, AnyType, StringType } from "../lang/runtime/types.js";
import type { Value } from "../lang/runtime/values.js";

export const assocGroup: Group = {
  name: "associative arrays",
  members: () => [
    intrinsic({
      name: "assoc_key_exists",
      params: [param("assoc", AssocType), param("key", StringType)],
      returns: IntFlag,
      help: "1 if a value has been stored under the key, otherwise 0. A default value does not count.",
      run: (assoc, key) => assoc.entries.has(key),
    }),
    intrinsic({
      name: "assoc_delete_key",
      params: [param("assoc", AssocType), param("key", StringType)],
      help: "Remove a key and its value. A missing key is not an error.",
      run: (assoc, key) => assoc.delete(key),
    }),
    intrinsic({
      name: "assoc_get_keys",
      params: [param("assoc", AssocType)],
      returns: ArrayType,
      help: "The keys, unsorted, in the order of `assoc_get_values` and `foreach`.",
      run: (assoc) => arrayOf(StringType, assoc.keys()),
    }),
    intrinsic({
      name: "assoc_get_values",
      params: [param("assoc", AssocType)],
      returns: ArrayType,
      help: "The values, in the order of `assoc_get_keys`. If the assoc has no value type, it is an Any_Type array.",
      run(assoc) {
        const { keys, order } = assoc.list();
        return tabulate(assoc.valueType, [keys.length], (position) => {
          const value = assoc.entries.getAt(order[position], keys[order[position]]) as Value;
          return assoc.valueType === AnyType ? new AnyBox(value) : value;
        });
      },
    }),
  ],
};
