// Arrays that only one variable holds. If an array was made for a variable, and every use since has merely read it or
// stored into it, then it is dead once the next takes its place, or the function returns, and its storage can be reused.
//
// The array is noted in a variable of the compiled code alone, so an exit to the machine forgets it. Each load is a loan,
// which an instruction that will not keep the value pays back. One that is still out at the end of the unit may have gone
// anywhere, so a line is added at that load to drop the note or, for a global, to tell all units that it is shared.
import { recycle } from "../../runtime/arrays/spares.js";
import type { GlobalVariable } from "../../runtime/variables.js";
import { Op } from "../bytecode.js";
import { Types } from "../type-sets.js";
import { likelyTypes } from "./fusion.js";
import type { Generator } from "./generator.js";
import type { Operand } from "./operands.js";

/** A global, the slot of a local, or the name of a field. */
type Holder = GlobalVariable | number | string;

export interface Loan {
  readonly holder: Holder;
  /** The parameter of an inlined function that it has been passed to, which is trusted if its own loans are paid. */
  parameter?: number;
  /** For a global: loans that have the same are of the same value. */
  valueKey?: object;
}

const isNewArray = (operand: Operand) => operand.isTemporary && likelyTypes(operand) & Types.NumericArray;

export class PrivateArrays {
  /** With each, what adds its line to the code. */
  readonly #loans = new Map<Loan, () => void>();
  readonly #valueKeys = new Map<GlobalVariable, object>();

  constructor(readonly g: Generator) {}

  /** For the value of a variable, which has just been pushed. */
  lend(holder: GlobalVariable | number): void {
    const { g } = this;
    const { isOwned, ...operand } = g.pop();
    if (!(operand.types & Types.NumericArray)) {
      g.push(operand);
    } else if (isOwned && this.#isLastUse(holder as number)) {
      g.out.line(`${this.#noteOf(holder)} = undefined;`);
      g.push({ ...operand, isTemporary: true });
    } else if (typeof holder === "number") {
      g.push({ ...operand, loan: this.newLoan(holder, `a${holder} = undefined;`) });
    } else {
      const loan = this.newLoan(holder, `${g.out.link(holder)}.isShared = true;`);
      loan.valueKey = this.#valueKeys.get(holder) ?? {};
      this.#valueKeys.set(holder, loan.valueKey);
      g.push({ ...operand, loan });
    }
  }

  /** Any global may be about to get another value, by a reference or from a script that is called back. */
  forgetGlobals(): void {
    this.#valueKeys.clear();
  }

  /** `line` goes here if the loan is never paid back. */
  newLoan(holder: Holder, line: string): Loan {
    const loan = { holder };
    const fill = this.g.out.reserveLine();
    this.#loans.set(loan, () => fill(line));
    return loan;
  }

  payBack({ loan }: Operand): void {
    if (loan) this.#loans.delete(loan);
  }

  /** Gives up the loans of the values on the stack, as before a jump, after which they cannot be followed. */
  forfeit(): void {
    const { stack } = this.g.state;
    for (const [place, { loan, ...operand }] of stack.entries()) if (loan) stack[place] = operand;
  }

  /** For an operand that has just been used for the last time, by something that does not keep it. */
  release(operand: Operand): void {
    const { out } = this.g;
    this.payBack(operand);
    if (isNewArray(operand) && !operand.fusion) out.line(`${out.call(recycle, operand.parts[0])};`);
  }

  /** Comes before the operand, which has been popped, is stored in the local. Returns whether that will own it. */
  noteStore(slot: number, operand: Operand): boolean {
    const { out, unit, flow, original } = this.g;
    if (unit.isResident(slot)) return false;
    const { loan } = operand;
    // In `f (f (a))`, the slot is passed its own value. A loan is followed only upwards, and so never in a circle.
    if (original.op !== Op.StoreLocal && typeof loan?.holder === "number" && slot > loan.holder) loan.parameter = slot;
    if (!isNewArray(operand)) return false;
    if (!unit.arrayKeepers.has(slot)) flow.isSettled = false;
    unit.arrayKeepers.add(slot);
    out.line(`${this.#isInUse(slot) ? "" : this.#recycleCode(slot)}${this.#noteOf(slot)} = ${operand.parts[0]};`);
    return true;
  }

  /** Returns false, having written nothing, if the operand is to be stored like any other. */
  storeInGlobal(variable: GlobalVariable, operand: Operand): boolean {
    const { out } = this.g;
    const isInUse = this.#isInUse(variable);
    // A value that was loaded earlier is no longer the variable's.
    this.forfeit();
    if (!isNewArray(operand)) return false;
    const [name, note] = [out.link(variable), this.#noteOf(variable)];
    if (!isInUse) out.line(`if (!${name}.isShared && ${name}.boxed === ${note}) ${this.#recycleCode(variable)}`);
    out.line(`${name}.set(${note} = ${operand.parts[0]}); ${name}.isShared = false;`);
    return true;
  }

  /** The statements to run as the function returns. */
  returnCode(): string {
    return [...this.g.unit.arrayKeepers].map((slot) => this.#recycleCode(slot)).join("");
  }

  /** At the end of the unit. */
  settle(): void {
    for (const [loan, addLine] of this.#loans) {
      const { holder } = loan;
      if (typeof holder !== "number" || (this.g.unit.arrayKeepers.has(holder) && this.#isOut(loan))) addLine();
    }
  }

  #isOut({ parameter }: Loan): boolean {
    return parameter === undefined || this.#hasLoansOut(parameter);
  }

  #hasLoansOut(slot: number): boolean {
    return [...this.#loans.keys()].some((loan) => loan.holder === slot && this.#isOut(loan));
  }

  /** A pending expression has paid back its loans early, and an inlined function may have returned its parameter. */
  #isInUse(holder: Holder): boolean {
    const { state, unit } = this.g;
    const mayBeIt = (other: Holder) =>
      other === holder ||
      (typeof other === "number" && other >= unit.spot.code.slotNames.length && other > Number(holder));
    return state.stack.some(({ loan, fusion }) => fusion || (loan && mayBeIt(loan.holder)));
  }

  #isLastUse(slot: number): boolean {
    const { unit, pc } = this.g;
    return !unit.liveSlots(pc + 1).includes(slot) && !this.#isInUse(slot) && !this.#hasLoansOut(slot);
  }

  #noteOf(holder: Holder): string {
    const { out } = this.g;
    return out.variable(`a${typeof holder === "number" ? holder : out.link(holder)}`);
  }

  #recycleCode(holder: Holder): string {
    return `${this.g.out.call(recycle, this.#noteOf(holder))}; `;
  }
}
