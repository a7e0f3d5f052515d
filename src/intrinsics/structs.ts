// Reaching a struct's fields by name, and giving operators to a typedef'd struct.
import { ArrayType, arrayOf, SlArray, toArray } from "../lang/runtime/arrays/array.js";
import type { Callable } from "../lang/runtime/callable.js";
import type { DataType } from "../lang/runtime/data-type.js";
import { Errors, invalidParameter, SlangError, typeMismatch } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { type Group, intrinsic, param, rest, stackIntrinsic } from "../lang/runtime/intrinsic.js";
import { AnyValue, FunctionKind, IntFlag } from "../lang/runtime/kinds.js";
import { binaryFormula } from "../lang/runtime/loops/binary-formulas.js";
import { addBinary, addCast, addUnary, type Operation } from "../lang/runtime/operators/overloads.js";
import { Struct, StructType, UserType } from "../lang/runtime/struct.js";
import { DataTypeType, StringType } from "../lang/runtime/types.js";
import { typeOf } from "../lang/runtime/values.js";

const UNARY_OPERATORS = ["-", "not", "~", "++", "--", "abs", "sign", "sqr", "mul2", "_ispos", "_isneg", "_isnonneg"];
const PUSH_USAGE = "(values...) = _push_struct_field_values (Struct_Type struct [, Array_Type names])";

function pushFieldValues(interp: Interpreter, argumentCount: number): void {
  if (argumentCount !== 1 && argumentCount !== 2) throw new SlangError(Errors.Usage, `Usage: ${PUSH_USAGE}`);
  const names = argumentCount === 2 ? toArray(interp.pop()).values() : undefined;
  const struct = StructType.unbox(interp.pop());
  const values = names
    ? names.map((name) => struct.find(StringType.unbox(name)) ?? null)
    : [...struct.values().reverse(), struct.fieldNames.length];
  for (const value of values) interp.push(value);
}

function userType(...candidates: DataType[]): UserType {
  const type = candidates.find((each) => each instanceof UserType);
  if (!type) throw typeMismatch(`${candidates[0].name} is not a user-defined type`);
  return type;
}

function operation(interp: Interpreter, resultType: DataType, callee: Callable, argumentCount: number): Operation {
  return { resultType, apply: interp.callback(callee, argumentCount) };
}

function unknownOperator(name: string): SlangError {
  return new SlangError(Errors.NotImplemented, `Unable to overload ${name}`);
}

const overloadParams = () =>
  [param("operator", StringType), param("resultType", DataTypeType), param("function", FunctionKind)] as const;

export const structGroup: Group = {
  name: "structs",
  members: () => [
    intrinsic({
      name: "get_struct_field_names",
      params: [param("struct", StructType)],
      returns: ArrayType,
      help: "The names of the fields, in order.",
      run: (struct) => arrayOf(StringType, [...struct.fieldNames]),
    }),
    intrinsic({
      name: "get_struct_field",
      params: [param("struct", StructType), param("name", StringType)],
      returns: AnyValue,
      help: "The value of the named field, which must exist.",
      run: (struct, name) => struct.get(name),
    }),
    intrinsic({
      name: "set_struct_field",
      params: [param("struct", StructType), param("name", StringType), param("value", AnyValue)],
      help: "Assign to the named field, which must exist.",
      run: (struct, name, value) => struct.set(name, value),
    }),
    intrinsic({
      name: "set_struct_fields",
      params: [param("struct", StructType), rest("values", AnyValue)],
      popsMissingArguments: true,
      help: "Assign the values to the fields, in order from the first.",
      run(struct, values) {
        if (values.length > struct.fieldNames.length) throw invalidParameter("Too many values for structure");
        struct.shape.fill(struct, values);
      },
    }),
    stackIntrinsic({
      name: "_push_struct_field_values",
      usage: PUSH_USAGE,
      help:
        "Push the values of the fields, the last first, and then their number. " +
        "With `names`, push just those fields in that order, NULL for a missing one, and no number.",
      run: pushFieldValues,
    }),
    intrinsic({
      name: "is_struct_type",
      params: [param("value", AnyValue)],
      returns: IntFlag,
      help: "1 for a struct, typedef'd or not; otherwise 0.",
      run: (value) => value instanceof Struct,
    }),
    intrinsic({
      name: "_is_struct_type",
      params: [param("value", AnyValue)],
      returns: IntFlag,
      help: "1 for a struct or an array of structs, otherwise 0.",
      run(value) {
        const type = value instanceof SlArray ? value.elementType : typeOf(value);
        return type === StructType || type instanceof UserType;
      },
    }),
    intrinsic({
      name: "__add_binary",
      params: [...overloadParams(), param("leftType", DataTypeType), param("rightType", DataTypeType)],
      help:
        'Define an operator such as "+" or "mod" for two types, and so for arrays of them. One must be a typedef\'d ' +
        "struct; the other may be Any_Type.",
      run(operator, resultType, callee, left, right, interp) {
        if (!binaryFormula(operator)) throw unknownOperator(operator);
        addBinary(userType(left, right), operator, left, right, operation(interp, resultType, callee, 2));
      },
    }),
    intrinsic({
      name: "__add_unary",
      params: [...overloadParams(), param("type", DataTypeType)],
      help: `Define for a typedef'd struct one of: ${UNARY_OPERATORS.map((name) => `\`${name}\``).join(", ")}.`,
      run(operator, resultType, callee, type, interp) {
        if (!UNARY_OPERATORS.includes(operator)) throw unknownOperator(operator);
        addUnary(userType(type), operator, operation(interp, resultType, callee, 1));
      },
    }),
    intrinsic({
      name: "__add_typecast",
      params: [param("from", DataTypeType), param("to", DataTypeType), param("function", FunctionKind)],
      help: "Define how a typedef'd struct converts to another type, in `typecast` and where that type is expected.",
      run: (from, to, callee, interp) => addCast(userType(from), operation(interp, to, callee, 1)),
    }),
  ],
};
