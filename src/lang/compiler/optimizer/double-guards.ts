// Testing a Value for a Double, and unboxing it. This is written out, not called, as V8 would then ask more than once
// what kind of value it has.
//
// A Double that is whole, and so is an object, may turn up at any of these places after V8 has optimised the unit, and
// each place that V8 had not seen run would make it start again. But V8 keeps one record for all the reads of a property
// from one variable. So objects are read through one variable, and the unit rehearses that with a constant.
import { makeDouble } from "../../runtime/values.js";
import { Types } from "../type-sets.js";
import type { Generator } from "./generator.js";
import type { Operand } from "./operands.js";

const WHOLE = makeDouble(0);

/** Statements for the start of a function and of a loop. V8 optimises them away. */
export function rehearsalCode({ out, unit }: Generator): string {
  return unit.hasDoubles ? `${out.variable("box")} = ${out.link(WHOLE)}; box.isDouble; box.value;` : "";
}

/** `types` is Double, with or without Int. */
export function narrowToDouble(g: Generator, operand: Operand, types: Types, onFailure: () => string): Operand {
  const [value] = operand.parts;
  const result = g.blankOperand(types);
  const [number, tag] = result.parts;
  const isInt = `(${number} | 0) === ${number}`;
  const afterNumber = tag ? `${tag} = ${isInt} ? ${Types.Int} : ${Types.Double};` : `if (!(${isInt}))`;
  const afterObject = tag ? `${tag} = ${Types.Double};` : "";
  // `* 1` has V8 keep a raw double.
  g.out.line(
    `known: { if (typeof ${value} === "number") { ${number} = ${value} * 1; ${afterNumber} break known; } ` +
      `else if ((${g.out.variable("box")} = ${value}) !== null && box.isDouble) { ${number} = box.value; ${afterObject} break known; } ` +
      `${onFailure()} }`,
  );
  return { ...result, boxed: value };
}
