// Locals, globals, and what references refer to.
import { LocalRef, unsetLocal } from "../../runtime/local-ref.js";
import { expectRef } from "../../runtime/ref.js";
import { BOXED, type GlobalVariable, UNDEFINED } from "../../runtime/variables.js";
import { isSingleType, rankOfTypes, Types } from "../type-sets.js";
import type { Generator } from "./generator.js";
import { box, convert, Form, formOf, isUnboxed } from "./operands.js";

function failIfUnset(g: Generator, value: string): void {
  const { out } = g;
  const error = g.atSite(out.call(unsetLocal, out.link(g.activation.code), g.original.slot));
  out.line(`if (${value} === ${out.link(UNDEFINED)}) throw ${error};`);
}

export function loadLocal(g: Generator, slot: number, mayBeUnset: boolean): void {
  const { state, unit } = g;
  const isResident = unit.isResident(slot);
  let operand = g.pushLoaded(isResident ? g.compute(Types.Any, `locals[${slot}]`) : g.peekLocal(slot));
  if (operand.types & Types.Unset && !mayBeUnset) {
    failIfUnset(g, operand.parts[0]);
    if (operand.types !== Types.Unset) operand = { ...operand, types: operand.types & ~Types.Unset };
    // What remains may be a number, but it is still in its box.
    if (isUnboxed(operand)) return;
    state.stack[state.stack.length - 1] = operand;
  }
  // What a test has shown holds for the variable too, so long as that does not change its form.
  const isSameForm = !isUnboxed(g.peekLocal(slot)) && (!isUnboxed(operand) || operand.types === Types.Int);
  if (!isResident && isSameForm)
    state.locals[slot] = {
      types: operand.types,
      parts: operand.parts,
      constant: operand.constant,
      isOwned: operand.isOwned,
    };
}

export function referToLocal(g: Generator, slot: number): void {
  g.push(g.compute(Types.Other, `frame.referTo(${slot})`));
}

export function openCell(g: Generator, slot: number, ownSlot: number): void {
  const { out } = g;
  const cell = out.call(LocalRef, out.link(g.activation.code), ownSlot, box(out, g.pop()));
  g.setLocal(slot, g.compute(Types.Other, `new ${cell}`));
}

export function loadCell(g: Generator, slot: number, mayBeUnset: boolean): void {
  const { types, parts } = g.pushLoaded(g.compute(Types.Any, `${g.peekLocal(slot).parts[0]}.held`));
  if (types & Types.Unset && !mayBeUnset) failIfUnset(g, parts[0]);
}

export const fillCell = (g: Generator, slot: number, code: string): void =>
  g.out.line(`${g.peekLocal(slot).parts[0]}.held = ${code};`);

/** The fields in which a global keeps a number of one type. */
function fieldsFor(types: Types): readonly string[] | undefined {
  if (types === Types.None || !isSingleType(types) || formOf(types) === Form.Boxed) return undefined;
  if (types & Types.AnyLong) return ["int", "high"];
  return types & Types.SmallInteger ? ["int"] : ["number"];
}

export function loadGlobal(g: Generator, variable: GlobalVariable): void {
  const name = g.out.link(variable);
  const types = g.instruction.seenTypes;
  const fields = fieldsFor(types);
  if (!fields) {
    g.pushLoaded(g.compute(Types.Any, `${name}.storage === ${BOXED} ? ${name}.boxed : ${name}.get()`));
    return;
  }
  g.expect(`${name}.storage === ${rankOfTypes(types)}`);
  g.push(g.compute(types, ...fields.map((field) => `${name}.${field}${types === Types.UInt ? " >>> 0" : ""}`)));
}

export function storeGlobal(g: Generator, variable: GlobalVariable): void {
  const { out } = g;
  const name = out.link(variable);
  const operand = g.pop();
  if (g.privateArrays.storeInGlobal(variable, operand)) return;
  const fields = fieldsFor(operand.types);
  if (!fields) {
    out.line(`${name}.set(${box(out, operand)});`);
    return;
  }
  const stores = convert(out, operand, operand.types).map((code, i) => `${name}.${fields[i]} = ${code};`);
  out.line(`${name}.storage = ${rankOfTypes(operand.types)}; ${name}.boxed = null; ${stores.join(" ")}`);
}

const referenceCode = (g: Generator, value: string) => g.atSite(g.out.call(expectRef, value));

export function getReferent(g: Generator): void {
  const [reference] = g.boxAll(g.top(1));
  g.pushResult(g.compute(Types.Any, `${referenceCode(g, reference)}.get()`));
}

export function setReferent(g: Generator): void {
  const [value, reference] = g.boxAll(g.popMany(2));
  g.out.line(`${referenceCode(g, reference)}.set(${value});`);
}
