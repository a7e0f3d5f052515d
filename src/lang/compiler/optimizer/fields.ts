// A field is a property of the struct, so V8's own inline caches find it.
import { contentOf, DoubleCell, toHold } from "../../runtime/double-cell.js";
import * as places from "../../runtime/places.js";
import { fieldKey } from "../../runtime/struct.js";
import type { StructLayout } from "../bytecode.js";
import { isWithin, Types } from "../type-sets.js";
import { holdingCode, openCell } from "./array-fields.js";
import { isNumericArray } from "./fusion.js";
import type { Generator } from "./generator.js";
import { nonNullAnd } from "./guards.js";
import { box, isUnboxed, type Operand } from "./operands.js";
import { quote } from "./output.js";

const cellUsersSlot = () => new Map<string, boolean>();

/**
 * Whether fields of this name may hold a cell. The first code to which it matters has its way for good, so that
 * reading a link of a list or a tree needs no test for one.
 */
function mayHoldCell({ unit }: Generator, name: string, wish: boolean): boolean {
  const users = unit.spot.interp.state(cellUsersSlot);
  if (!users.has(name)) users.set(name, wish);
  return users.get(name) as boolean;
}

/** It is `undefined` unless the object is a struct with that field, and may be a cell. */
export const fieldCode = (object: string, name: string): string => `${object}?.[${quote(fieldKey(name))}]`;

/** The code of the field's value, where that is not about to be tested for its type. */
export function fieldValueCode(g: Generator, held: string, name: string): string {
  return mayHoldCell(g, name, false) ? g.out.call(contentOf, held) : held;
}

/** Starts a statement that runs `otherwise` unless there is such a field. Gives the variable that has what it holds. */
function readField(g: Generator, object: Operand, name: string, otherwise: (held: string) => string): string {
  const [held] = g.blankOperand(Types.Any).parts;
  const found = `(${held} = ${object.parts[0]}[${quote(fieldKey(name))}]) !== undefined`;
  g.out.line(`if (!(${nonNullAnd(object, found)})) ${otherwise(held)};`);
  return held;
}

const asValue = (g: Generator, operand: Operand): Operand =>
  isUnboxed(operand) || operand.constant !== undefined ? g.compute(Types.Any, `(${box(g.out, operand)})`) : operand;

export function getField(g: Generator, name: string, keepsObject: boolean): void {
  const object = asValue(g, keepsObject ? g.top(1)[0] : g.pop());
  const general = g.atSite(g.out.call(places.getField, object.parts[0], quote(name)));
  const held = readField(g, object, name, (variable) => `${variable} = ${general}`);
  const { seenTypes } = g.instruction;
  const hasHeldArrays = seenTypes !== Types.None && isWithin(seenTypes, Types.NumericArray);
  const loan = hasHeldArrays && mayHoldCell(g, name, true) && openCell(g, name, held);
  g.pushResult({ types: Types.Any, parts: [held] });
  const value = g.pop();
  if (loan) g.push({ ...value, loan });
  else if (value.types === Types.Any) g.push({ ...value, parts: [g.temp(fieldValueCode(g, held, name))] });
  else g.push(value.types & Types.Double ? { ...value, boxed: undefined } : value);
}

export function setField(g: Generator, name: string): void {
  const { out } = g;
  const [value, target] = g.popMany(2);
  const object = asValue(g, target);
  const field = `${object.parts[0]}[${quote(fieldKey(name))}]`;
  const usesCell = value.types === Types.Double && mayHoldCell(g, name, true);
  const boxed = usesCell ? box(out, value) : g.temp(box(out, value));
  const old = readField(g, object, name, () =>
    g.atSite(out.call(places.setField, object.parts[0], quote(name), boxed)),
  );
  if (usesCell) out.line(`else if (${old} instanceof ${out.link(DoubleCell)}) ${old}.value = ${value.parts[0]};`);
  const isNewArray = value.isTemporary && isNumericArray(value) && mayHoldCell(g, name, true);
  const held = usesCell ? out.call(toHold, old, value.parts[0]) : isNewArray ? holdingCode(g, old, boxed) : boxed;
  out.line(`else ${field} = ${held};`);
}

export function makeStruct(g: Generator, { shape, areGiven }: StructLayout, count: number): void {
  const given = g.boxAll(g.popMany(count));
  const values = areGiven.map((isGiven) => (isGiven ? given.shift() : "null")).join(", ");
  g.push(g.compute(Types.Struct, `new ${g.out.link(shape.construct)}(${shape.isWide ? `[${values}]` : values})`));
}
