// Arrays that only one field holds, as in `s.x += dt * s.v`. A load is a loan, as in private-arrays.ts, and one that is
// not paid back marks the field's cell as shared. But any code may assign to a field, even while a loan is out. So
// whenever a loan could outlive the code's sight, a new era begins, in which all cells so far count as shared.
import { ArrayCell, SHARED } from "../../runtime/array-cell.js";
import type { SlArray } from "../../runtime/arrays/array.js";
import { recycle } from "../../runtime/arrays/spares.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import type { Value } from "../../runtime/values.js";
import type { Generator } from "./generator.js";
import type { Loan } from "./private-arrays.js";

const calendarSlot = () => ({ era: 0 });
const calendarOf = (g: Generator) => g.out.link(g.unit.spot.interp.state(calendarSlot));

export function beginEra(interp: Interpreter): void {
  interp.state(calendarSlot).era++;
}

export const beginEraCode = (g: Generator): string => `${calendarOf(g)}.era++;`;

/** Whether a value on the stack may be, or be made from, the array of a field. */
export const hasFieldLoans = ({ state }: Generator): boolean =>
  state.stack.some(({ loan, fusion }) => fusion || typeof loan?.holder === "string");

/** Replaces a cell in the variable `held` with its array. */
export function openCell(g: Generator, name: string, held: string): Loan {
  const { out } = g;
  out.line(`if (${held} instanceof ${out.link(ArrayCell)}) {`);
  const loan = g.privateArrays.newLoan(name, `${held}.era = ${SHARED};`);
  out.line(`${held} = ${held}.array; }`);
  return loan;
}

/** What a field is to hold in place of `old`. Many fields are assigned only once, and need no cell. */
function toHold(old: Value, array: SlArray, era: number): Value {
  if (!(old instanceof ArrayCell)) return old === null ? array : new ArrayCell(array, era);
  if (old.era === era) recycle(old.array);
  old.array = array;
  old.era = era;
  return old;
}

/** For a new numeric array. A value on the stack may have been loaded from the very field. */
export function holdingCode(g: Generator, old: string, array: string): string {
  return g.out.call(toHold, old, array, `${hasFieldLoans(g) ? "++" : ""}${calendarOf(g)}.era`);
}
