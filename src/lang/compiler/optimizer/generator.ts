// Writes the JavaScript for one unit, by going through its bytecode with a model of the machine. The model's stack
// holds the names of JavaScript variables, so most values never touch the real stack, which lies beneath it.

import { UNDEFINED } from "../../runtime/variables.js";
import { type Instruction, SINCE_MARK } from "../bytecode.js";
import { Types, typesOf } from "../type-sets.js";
import { ControlFlow } from "./control-flow.js";
import { exitCode, type Lesson } from "./exits.js";
import { narrow } from "./guards.js";
import type { Activation } from "./listing.js";
import { box, moveCode, type Operand, variableOperand } from "./operands.js";
import { Output } from "./output.js";
import { PrivateArrays } from "./private-arrays.js";
import type { Unit } from "./unit.js";

export interface State {
  /** Only those that are live, and not resident in the frame. */
  readonly locals: (Operand | undefined)[];
  readonly stack: Operand[];
  /** For each mark whose place is known, how many values of `stack` are beneath it. That may be negative. */
  readonly marks: Map<number, number>;
}

export class Generator {
  readonly out = new Output();
  readonly flow = new ControlFlow(this);
  readonly privateArrays = new PrivateArrays(this);
  state: State = { locals: [], stack: [], marks: new Map() };
  isReachable = true;
  pc: number;
  #temps = 0;
  readonly #tempsNeeded = new Map<Operand, number>();

  constructor(readonly unit: Unit) {
    this.pc = unit.start;
  }

  get instruction(): Instruction {
    return this.unit.instructionAt(this.pc);
  }

  /** The instruction to change the notes of. */
  get original(): Instruction {
    return this.unit.originalAt(this.pc);
  }

  /** The function that the instruction belongs to. */
  get activation(): Activation {
    return this.unit.origins[this.pc].activation;
  }

  /** The present place, for errors. */
  get site(): number {
    return this.unit.siteNumberAt(this.pc);
  }

  /** Must come before anything that can throw or call out. */
  setSite(): void {
    this.out.line(`interp.siteNumber = ${this.site};`);
  }

  /** An expression that can throw. */
  atSite(code: string): string {
    return `(interp.siteNumber = ${this.site}, ${code})`;
  }

  /** Steps that loops have counted but not yet spent, for the code to pass on as it ends. */
  settleSteps(): string {
    return this.unit.hasLoops ? "interp.fuel -= steps; " : "";
  }

  /** Between instructions. A value on the stack needs at most the temporaries that there were when it was pushed. */
  reuseTemps(): void {
    let needed = 0;
    for (const operand of this.state.stack) {
      if (!this.#tempsNeeded.has(operand)) this.#tempsNeeded.set(operand, this.#temps);
      needed = Math.max(needed, this.#tempsNeeded.get(operand) as number);
    }
    this.#temps = needed;
  }

  /** Computes something now, and gives the variable that holds it. */
  temp(code: string): string {
    if (/^\w+$/.test(code)) return code;
    const name = this.out.variable(`t${this.#temps++}`);
    this.out.line(`${name} = ${code};`);
    return name;
  }

  /** New variables, not yet assigned. */
  blankOperand(types: Types): Operand {
    return variableOperand(this.out, `t${this.#temps++}`, types);
  }

  /** The same value, in new variables. */
  copy(operand: Operand): Operand {
    const copy = this.blankOperand(operand.types);
    this.out.line(moveCode(this.out, operand, copy));
    return copy;
  }

  compute(types: Types, ...codes: string[]): Operand {
    return { types, parts: codes.map((code) => this.temp(code)) };
  }

  computeTruth(types: Types, condition: string): Operand {
    return { types, parts: [this.temp(condition)], isBoolean: true };
  }

  // The stack.

  push(operand: Operand): void {
    this.state.stack.push(operand);
  }

  /** Makes sure that the top `count` values are in the model, and gives them, the deepest first. */
  top(count: number): Operand[] {
    const { stack } = this.state;
    while (stack.length < count) {
      stack.unshift(this.compute(Types.Any, this.atSite("interp.pop()")));
      this.shiftMarks(1);
    }
    return stack.slice(stack.length - count);
  }

  popMany(count: number): Operand[] {
    const operands = this.top(count);
    this.state.stack.length -= count;
    return operands;
  }

  pop(): Operand {
    return this.popMany(1)[0];
  }

  boxAll(operands: readonly Operand[]): string[] {
    return operands.map((operand) => box(this.out, operand));
  }

  /** Moves the model's values to the real stack, and gives them. */
  flush(): Operand[] {
    const operands = this.state.stack.splice(0);
    for (const code of this.boxAll(operands)) this.out.line(`stack.push(${code});`);
    this.shiftMarks(-operands.length);
    return operands;
  }

  mark(slot: number): void {
    const { stack, marks } = this.state;
    marks.set(slot, stack.length);
    this.setLocal(slot, this.compute(Types.Int, `stack.length + ${stack.length}`));
  }

  shiftMarks(distance: number): void {
    const { marks } = this.state;
    for (const [slot, index] of marks) marks.set(slot, index + distance);
  }

  /** The code of the instruction's count, when `extra` values lie above those that it counts. */
  countCode(extra = 0): string {
    const mark = box(this.out, this.peekLocal(this.instruction.slot));
    return `Math.max(0, stack.length + ${this.state.stack.length - extra} - ${mark})`;
  }

  /** The instruction's count, if that is certain or has always been the same. It must come before any other code. */
  count(extra = 0): number | undefined {
    const { count, slot, seenCount } = this.instruction;
    if (count !== SINCE_MARK) return count;
    const index = this.state.marks.get(slot);
    if (index !== undefined) return Math.max(0, this.state.stack.length - extra - index);
    if (seenCount < 0) return undefined;
    this.expect(`${this.countCode(extra)} === ${seenCount}`);
    return seenCount;
  }

  // Speculation.

  /** Unless the test holds, the machine does this instruction. Nothing may have been popped for it yet. */
  expect(test: string): void {
    this.out.line(`if (!(${test})) ${this.retryCode()}`);
  }

  retryCode(lesson?: Lesson): string {
    return exitCode(this, this.pc, lesson);
  }

  /** Leaves this instruction, and what follows it, to the machine. */
  giveUp(): void {
    this.out.line(this.retryCode());
    this.isReachable = false;
  }

  /** Pushes the value of an instruction that can simply be done again, should its type be new. */
  pushLoaded(operand: Operand): Operand {
    const narrowed = narrow(this, operand, this.instruction.seenTypes, () => this.retryCode());
    this.push(narrowed);
    return narrowed;
  }

  /** Pushes the result of an instruction that is over and done with. */
  pushResult(operand: Operand): void {
    const { instruction, original, pc, state } = this;
    const { stack } = this.unit.spot.interp;
    const lesson = () => {
      original.seenTypes |= typesOf(stack[stack.length - 1]);
    };
    this.push(operand);
    state.stack[state.stack.length - 1] = narrow(this, operand, instruction.seenTypes, () =>
      exitCode(this, pc + 1, lesson),
    );
  }

  // Locals.

  liveLocals(pc: number): [slot: number, operand: Operand][] {
    return this.unit.liveSlots(pc).map((slot) => [slot, this.state.locals[slot] as Operand]);
  }

  peekLocal(slot: number): Operand {
    return this.state.locals[slot] ?? { types: Types.Any, parts: [`locals[${slot}]`] };
  }

  setLocal(slot: number, operand: Operand, isOwned = false): void {
    const { out, unit, state } = this;
    if (unit.isResident(slot)) {
      out.line(`locals[${slot}] = ${box(out, operand)};`);
      return;
    }
    const target = variableOperand(out, `v${slot}`, operand.types);
    state.stack.forEach((each, i) => {
      if (each.parts[0] !== target.parts[0] && each.boxed !== target.parts[0] && !each.parts.includes(`v${slot}b`))
        return;
      state.stack[i] = this.copy(each);
    });
    out.line(moveCode(out, operand, target));
    state.locals[slot] = { ...target, constant: operand.constant, isOwned };
    this.#showInFrame(slot, target);
    this.flow.noteStore(slot);
  }

  /** The search for dropped files looks in frames, so a frame has whatever could keep one open, and nothing stale. */
  #showInFrame(slot: number, { types, parts }: Operand): void {
    const { holders, hasFrame, spot } = this.unit;
    if (!hasFrame || slot >= spot.code.slotNames.length) return;
    if (types & Types.Holder && !holders.has(slot)) {
      holders.add(slot);
      this.flow.isSettled = false;
    }
    if (holders.has(slot))
      this.out.line(`locals[${slot}] = ${types & Types.Holder ? parts[0] : this.out.link(UNDEFINED)};`);
  }
}
