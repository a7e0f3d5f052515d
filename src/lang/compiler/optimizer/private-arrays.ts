// Arrays that only one local ever holds. If every use of a local merely reads its array or stores into it, then an array
// that was made for it is dead once the next takes its place, or the function returns, and its storage can be reused.
//
// Each load of a local is a loan, which an instruction that will not keep the value pays back. A loan that is still out
// at the end of the unit may have gone anywhere. The array to reuse is noted in a variable of the compiled code alone, so
// an exit to the machine forgets it.
import { recycle } from "../../runtime/arrays/spares.js";
import { Types } from "../type-sets.js";
import type { Generator } from "./generator.js";
import type { Operand } from "./operands.js";

export interface Loan {
  readonly slot: number;
}

const ARRAYS = Types.NumberArray | Types.Range;

export class PrivateArrays {
  readonly #loans = new Set<Loan>();

  constructor(readonly g: Generator) {}

  /** For the value of a local, which has just been pushed. */
  lend(slot: number): void {
    const operand = this.g.pop();
    const loan = { slot };
    if (operand.types & ARRAYS) this.#loans.add(loan);
    this.g.push({ ...operand, loan });
  }

  payBack({ loan }: Operand): void {
    if (loan) this.#loans.delete(loan);
  }

  /** Comes before the operand, which has been popped, is stored in the local. */
  noteStore(slot: number, { isTemporary, types, seen, parts }: Operand): void {
    const { out, unit, state, flow } = this.g;
    if (!isTemporary || !((seen ?? types) & ARRAYS) || unit.isResident(slot) || unit.arrayKeepers.get(slot) === false)
      return;
    if (state.stack.some(({ loan, fusion }) => fusion || loan?.slot === slot)) this.#loans.add({ slot });
    if (!unit.arrayKeepers.has(slot)) flow.isSettled = false;
    unit.arrayKeepers.set(slot, true);
    out.line(`${this.#recycleCode(slot)}a${slot} = ${parts[0]};`);
  }

  /** The statements to run as the function returns. */
  returnCode(): string {
    return [...this.g.unit.arrayKeepers]
      .map(([slot, isPrivate]) => (isPrivate ? this.#recycleCode(slot) : ""))
      .join("");
  }

  /** At the end of the unit: has it written again if a local that was taken for private is not. */
  settle(): void {
    const { unit, flow } = this.g;
    for (const { slot } of this.#loans) {
      if (unit.arrayKeepers.get(slot)) flow.isSettled = false;
      unit.arrayKeepers.set(slot, false);
    }
  }

  #recycleCode(slot: number): string {
    const { out } = this.g;
    return `${out.call(recycle, out.variable(`a${slot}`))}; `;
  }
}
