// Parameter and result kinds that are not simply a type.
import { Callable } from "./callable.js";
import { cannotConvert, type Kind } from "./data-type.js";
import { Errors, SlangError, typeMismatch } from "./errors.js";
import { Ref } from "./ref.js";
import { CharType, DoubleType, IntType, StringType } from "./types.js";
import { makeTruth, type Value } from "./values.js";

/** Any value, as it is. */
export const AnyValue: Kind<Value> = { name: "Any_Type", unbox: (value) => value, box: (value) => value };

/** An Int that is true or false. */
export const IntFlag: Kind<boolean> = {
  name: "Integer_Type",
  unbox: (value) => IntType.unbox(value) !== 0,
  box: (truth) => (truth ? 1 : 0),
};

/** A Char that is true or false. */
export const CharFlag: Kind<boolean> = {
  name: "Char_Type",
  unbox: (value) => CharType.unbox(value) !== 0,
  box: makeTruth,
};

/** For a shortcut: a real number of any type but Float, as a double. */
export const WideReal: Kind<number> = { name: "Double_Type", unbox: DoubleType.unbox, box: DoubleType.box };

/** `&f`, or a function's name. */
export const FunctionKind: Kind<Callable> = {
  name: "Ref_Type",
  unbox(value, interp) {
    if (value instanceof Callable) return value;
    if (value instanceof Ref) throw typeMismatch("Reference to a function expected");
    if (typeof value !== "string") throw cannotConvert(value, StringType);
    const found = interp.findFunction(value);
    if (!found) throw new SlangError(Errors.UndefinedName, `Function ${value} does not exist`);
    return found;
  },
  box: (callable) => callable,
};

export function nullable<T>(kind: Kind<T>): Kind<T | null> {
  return {
    name: `${kind.name} or NULL`,
    unbox: (value, interp) => (value === null ? null : kind.unbox(value, interp)),
    box: (result) => (result === null ? null : kind.box(result)),
  };
}
