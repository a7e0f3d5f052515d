// Speculation on types. Where the machine has seen only certain types, compiled code tests for them and goes on
// knowing them; if the test fails, it hands back to the machine.
import { Assoc } from "../../runtime/assoc.js";
import { DataType } from "../../runtime/data-type.js";
import { List } from "../../runtime/list.js";
import { asInt, typeOfRank } from "../../runtime/numbers/ranks.js";
import { StringType } from "../../runtime/types.js";
import { ARRAY_SHIFT, isSingleType, isWithin, rankOfTypes, Types } from "../type-sets.js";
import { narrowToDouble } from "./double-guards.js";
import type { Generator } from "./generator.js";
import { doubleCode, Form, formOf, hasHalves, lowCode, type Operand } from "./operands.js";
import type { Output } from "./output.js";
import { highHalf, lowHalf, tagOf } from "./support.js";

const INT_ARRAYS = Types.IntArray | Types.Range;
const VALUE_ARRAYS = Types.StringArray | Types.ObjectArray;
const CLASSES: Partial<Record<Types, unknown>> = { [Types.List]: List, [Types.Assoc]: Assoc, [Types.Type]: DataType };

/** The type of the elements, if all of `types` are arrays that hold the same kind of number. */
export function numericElements(types: Types): Types | undefined {
  if (isWithin(types, INT_ARRAYS)) return Types.Int;
  return isWithin(types, Types.NumberArray) && isSingleType(types) ? types >> ARRAY_SHIFT : undefined;
}

export const holdsValues = (types: Types): boolean => isWithin(types, VALUE_ARRAYS);

/** A test that looks into a Value. V8 would repeat the checks of `?.` at each use, but makes this one once. */
export const nonNullAnd = ({ types, parts }: Operand, test: string): string =>
  types & Types.Null ? `${parts[0]} !== null && ${test}` : test;

/** A test that a Value is of the types, if they are worth knowing. */
function objectTest(out: Output, operand: Operand, types: Types): string | undefined {
  const [value] = operand.parts;
  const holds = (type: DataType) => nonNullAnd(operand, `${value}.elementType === ${out.link(type)}`);
  if (types === Types.String) return `typeof ${value} === "string"`;
  if (types === Types.Null) return `${value} === null`;
  if (types in CLASSES) return `${value} instanceof ${out.link(CLASSES[types])}`;
  if (types === Types.StringArray) return holds(StringType);
  if (holdsValues(types)) return nonNullAnd(operand, `${value}.elementType?.isNumeric === false`);
  const elements = numericElements(types);
  if (elements) return holds(typeOfRank(rankOfTypes(elements)));
  return isWithin(types, Types.NumericArray)
    ? nonNullAnd(operand, `${value}.elementType?.isNumeric === true`)
    : undefined;
}

/** All the types that pass the test for these. */
function testedTypes(types: Types): Types {
  if (holdsValues(types)) return types === Types.StringArray ? types : VALUE_ARRAYS;
  return isWithin(types, Types.NumericArray) && !numericElements(types) ? Types.NumericArray : types;
}

function typeTest(out: Output, operand: Operand, types: Types): string {
  const [value] = operand.parts;
  if (types === Types.Int) return `(${value} | 0) === ${value}`;
  return nonNullAnd(operand, `${value}.type === ${out.link(typeOfRank(rankOfTypes(types)))}`);
}

/** Unboxes a Value that is known to be of the types. `tag` is needed if there are several. */
export function unbox(g: Generator, value: string, types: Types, tag?: string): Operand {
  const { out } = g;
  if (formOf(types) === Form.Boxed || types === Types.Int) return { types, parts: [value] };
  const codes = types & Types.AnyLong ? [lowHalf, highHalf].map((half) => out.call(half, value)) : [];
  if (types === Types.Double || formOf(types) === Form.TaggedNumber) codes.push(`${out.call(asInt, value)} * 1`);
  else if (codes.length === 0) codes.push(`${value}.value${types & Types.SmallInteger ? " | 0" : ""}`);
  const parts = codes.map((code) => g.temp(code));
  return { types, parts: tag ? [...parts, tag] : parts, boxed: value };
}

/** A tagged operand, as it is when its tag is one of `types`. */
export function viewAs(g: Generator, operand: Operand, types: Types): Operand {
  const parts = operand.parts.slice(0, types & Types.AnyLong ? 2 : 1);
  if (hasHalves(operand) && !(types & Types.AnyLong) && types & Types.UInt) {
    parts[0] = g.temp(types === Types.UInt ? `${lowCode(operand)} >>> 0` : doubleCode(operand));
  } else if (isWithin(types, Types.SmallInteger) && !isWithin(operand.types, Types.SmallInteger)) {
    parts[0] = g.temp(`${parts[0]} | 0`);
  }
  return { types, parts: isSingleType(types) ? parts : [...parts, operand.parts.at(-1) as string] };
}

/** The operand, known to be of the types that have been seen if that helps. `onFailure` gives the way out otherwise. */
export function narrow(g: Generator, operand: Operand, seen: Types, onFailure: () => string): Operand {
  const { out } = g;
  const types = operand.types & seen;
  const expect = (test: string) => out.line(`if (!(${test})) ${onFailure()}`);
  if (types === Types.None || types === operand.types || operand.fusion) return operand;
  if (formOf(operand.types) !== Form.Boxed) {
    expect(`${operand.parts.at(-1)} & ${types}`);
    return viewAs(g, operand, types);
  }
  const [value] = operand.parts;
  if (formOf(types) === Form.Boxed) {
    const tested = testedTypes(types);
    const test = isWithin(operand.types, tested) ? undefined : objectTest(out, operand, types);
    if (!test) return { ...operand, seen: types };
    expect(test);
    return { types: tested, parts: [value], isTemporary: operand.isTemporary, isOwned: operand.isOwned };
  }
  if ((types & ~Types.Int) === Types.Double) return narrowToDouble(g, operand, types, onFailure);
  const tag = isSingleType(types) ? undefined : g.temp(out.call(tagOf, value));
  expect(tag ? `${tag} & ${types}` : typeTest(out, operand, types));
  return unbox(g, value, types, tag);
}
