// The names of the language's own types and constants, and the callbacks that a typedef'd struct can have.

import { ArrayType } from "../../lang/runtime/arrays/array.js";
import { AssocType } from "../../lang/runtime/assoc.js";
import type { Callable } from "../../lang/runtime/callable.js";
import { DataType } from "../../lang/runtime/data-type.js";
import { typeMismatch } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { constants, type Group, intrinsic, param, variable } from "../../lang/runtime/intrinsic.js";
import { AnyValue, FunctionKind, IntFlag } from "../../lang/runtime/kinds.js";
import type { Finalizer } from "../../lang/runtime/lifetime.js";
import { ListType } from "../../lang/runtime/list.js";
import { RefType } from "../../lang/runtime/ref.js";
import { StructType, UserType } from "../../lang/runtime/struct.js";
import * as types from "../../lang/runtime/types.js";
import type { Value } from "../../lang/runtime/values.js";

const { DataTypeType, IntType, LongType, ShortType, StringType, UIntType, ULongType, UShortType } = types;

const builtInTypes = (): DataType[] => [
  ...Object.values(types).filter((each) => each instanceof DataType),
  ...[ArrayType, AssocType, ListType, RefType, StructType],
  new DataType("_IntegerP_Type", { id: 15, storage: 1 }),
];

const namedValues = () =>
  constants({
    NULL: null,
    Int_Type: IntType,
    UInt_Type: UIntType,
    Int16_Type: ShortType,
    UInt16_Type: UShortType,
    Int32_Type: IntType,
    UInt32_Type: UIntType,
    Int64_Type: LongType,
    UInt64_Type: ULongType,
    LLong_Type: LongType,
    ULLong_Type: ULongType,
    Float32_Type: types.FloatType,
    Float64_Type: types.DoubleType,
    Void_Type: types.UndefinedType,
    _slang_version: 20303,
    _slang_version_string: "2.3.3",
  });

/** The count that the callback sees leaves out the object, and the value that is being stored. */
function callIndexer(interp: Interpreter, callee: Callable, values: readonly Value[], indexCount: number): void {
  const { siteNumber } = interp;
  for (const value of values) interp.push(value);
  callee.invoke(interp, indexCount, null);
  interp.siteNumber = siteNumber;
}

function callbackSetter(
  name: string,
  help: string,
  attach: (type: UserType, callee: Callable, interp: Interpreter) => void,
) {
  return intrinsic({
    name,
    params: [param("type", DataTypeType), param("function", FunctionKind)],
    help,
    run(type, callee, interp) {
      if (!(type instanceof UserType)) throw typeMismatch(`${type.name} is not a user-defined type`);
      attach(type, callee, interp);
    },
  });
}

const callbackSetters = () => [
  callbackSetter(
    "__add_destroy",
    "Have a function called with each instance of a typedef'd struct made from now on, once nothing refers to it.",
    (type, callee, interp) => {
      interp.observeDestructors();
      const finalizer: Finalizer = { close: (instance) => void interp.call(callee, [instance]) };
      type.shape.onCreate = (instance) => interp.lifetime.trackDestructible(instance, finalizer);
    },
  ),
  callbackSetter(
    "__add_string",
    "Define the text of a typedef'd struct, for `string` and `%S`.",
    (type, callee, interp) => {
      const describe = interp.callback(callee, 1);
      type.behaviour.toText = (self) => StringType.unbox(describe(self));
    },
  ),
  callbackSetter(
    "__add_aget",
    "Define `x[i]` for a typedef'd struct. The function gets the indices and then `x`; `_NARGS` counts the indices.",
    (type, callee, interp) => {
      type.behaviour.getIndex = (self, indices) => {
        callIndexer(interp, callee, [...indices, self], indices.length);
        return interp.pop();
      };
    },
  ),
  callbackSetter(
    "__add_aput",
    "Define `x[i] = v` for a typedef'd struct. The function gets `v`, the indices and `x`; `_NARGS` counts the indices.",
    (type, callee, interp) => {
      type.behaviour.setIndex = (self, indices, value) =>
        callIndexer(interp, callee, [value, ...indices, self], indices.length);
    },
  ),
];

export const typeGroup: Group = {
  name: "type names and callbacks",
  members: () => [
    ...builtInTypes(),
    ...namedValues(),
    ...callbackSetters(),
    variable({
      name: "_slang_utf8_ok",
      kind: IntFlag,
      help: "1 if strings are taken to be UTF-8, as the locale decides; otherwise 0.",
      get: (interp) => interp.utf8,
    }),
    intrinsic({
      name: "__class_id",
      params: [param("type", DataTypeType)],
      returns: IntType,
      help: "The number that identifies a type.",
      run: (type, interp) => interp.types.idOf(type),
    }),
    intrinsic({
      name: "__class_type",
      params: [param("type", DataTypeType)],
      returns: IntType,
      help: "How C would hold a value of the type: 0 by a handle, 1 as a scalar, 2 as a vector, 3 by a pointer.",
      run: (type) => type.behaviour.storage ?? 0,
    }),
    intrinsic({
      name: "__datatype",
      params: [param("id", IntType)],
      returns: AnyValue,
      help: "The type with this `__class_id`, or NULL.",
      run: (id, interp) => interp.types.withId(id) ?? null,
    }),
  ],
};
