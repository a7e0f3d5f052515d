// Operands as conditions and as Ints, and `Op.Apply`.

import { isTrue } from "../../runtime/operators/index.js";
import { IntType } from "../../runtime/types.js";
import type { Operation } from "../bytecode.js";
import { Types } from "../type-sets.js";
import { inlineArrayLiteral, makesRange } from "./array-literals.js";
import type { Generator } from "./generator.js";
import { box, isInteger, lowCode, type Operand } from "./operands.js";

export function truthCode(g: Generator, operand: Operand): string {
  if (operand.isBoolean) return operand.parts[0];
  return isInteger(operand) ? `${operand.parts[0]} !== 0` : g.atSite(g.out.call(isTrue, box(g.out, operand)));
}

export function intCode(g: Generator, operand: Operand): string {
  return isInteger(operand) ? lowCode(operand) : g.atSite(`${g.out.link(IntType)}.unbox(${box(g.out, operand)})`);
}

/** Pops the values that the instruction counts, and gives the code of an array of them. */
export function popArray(g: Generator, count = g.count()): string {
  if (count !== undefined) return `[${g.boxAll(g.popMany(count)).join(", ")}]`;
  g.flush();
  g.state.marks.clear();
  return g.temp(`interp.popMany(${g.countCode()})`);
}

export function translateApply(g: Generator, operation: Operation): void {
  const count = g.count();
  if (count !== undefined && inlineArrayLiteral(g, operation, count)) return;
  const call = g.out.call(operation.run, popArray(g, count), "interp");
  g.setSite();
  if (operation.yields === "nothing") g.out.line(`${call};`);
  else
    g.pushResult({
      ...g.compute(operation.yields === "string" ? Types.String : Types.Any, call),
      isTemporary: makesRange(operation),
    });
}
