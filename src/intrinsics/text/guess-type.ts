import type { DataType } from "../../lang/runtime/data-type.js";
import {
  ComplexType,
  DoubleType,
  FloatType,
  IntType,
  LongType,
  ShortType,
  StringType,
  UIntType,
  ULongType,
  UShortType,
} from "../../lang/runtime/types.js";

const INTEGER_FORM = /^[-+]?(?:\dx[\da-fA-F]*|\db[01]*|\d+)([hHlLuU]*)$/;
const REAL_FORM = /^[-+]?(?:\d+(?:\.\d*)?|\.\d*)(?:[eE][-+]?\d*)?([fFij]?)$/;

export function guessType(text: string): DataType {
  const suffix = INTEGER_FORM.exec(text)?.[1].toLowerCase();
  if (suffix !== undefined) {
    const size = suffix.replace(/^u|u$/, "");
    const isSigned = size === suffix;
    if (size === "") return isSigned ? IntType : UIntType;
    if (size === "h") return isSigned ? ShortType : UShortType;
    if (size === "l" || size === "ll") return isSigned ? LongType : ULongType;
  }
  const mark = REAL_FORM.exec(text)?.[1].toLowerCase();
  if (mark === undefined) return StringType;
  return mark === "" ? DoubleType : mark === "f" ? FloatType : ComplexType;
}
