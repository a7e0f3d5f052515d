// The instructions that a unit is compiled from: those of its own code, with the bodies of small functions put in place
// of their calls. A callee's locals get slots above its caller's, and its parameters are popped into them, so the rest of
// the optimiser sees one function. Only an exit needs to know where each instruction came from.
import { UNDEFINED } from "../../runtime/variables.js";
import { type Code, type Handler, type Instruction, Label, Op } from "../bytecode.js";
import type { HotSpot } from "../machine/hot-spot.js";
import type { ScriptFunction } from "../script-function.js";
import { Types } from "../type-sets.js";
import { InliningBudget, usesCall } from "./inlining-policy.js";
import { findLiveSlots, listSlots } from "./liveness.js";

/** One run of a function: the unit's own, or one that has been inlined. */
export interface Activation {
  readonly code: Code;
  readonly firstSlot: number;
  /** The locals of which `&` is taken, if it has no frame. Each lives in a LocalRef, in a slot of `cellSlot`. */
  readonly cells: readonly number[];
  readonly call?: Origin;
}

export interface InlinedCall extends Activation {
  readonly call: Origin;
  readonly callee: ScriptFunction;
  /** Holds `_NARGS`, and the next slot the qualifiers, if the callee reads either. */
  readonly callSlot: number | undefined;
}

/** Where the machine would be. */
export interface Origin {
  readonly activation: Activation;
  readonly pc: number;
}

export const isInlined = (activation: Activation): activation is InlinedCall => activation.call !== undefined;

/** Past the function's own slots come the two of `callSlot`, and then these. */
export const cellSlot = ({ code, firstSlot }: Activation, index: number): number =>
  firstSlot + code.slotNames.length + 2 + index;

const slotAfter = (activation: Activation) => cellSlot(activation, activation.cells.length);

const OPS_ON_CELLS: Partial<Record<Op, Op>> = {
  [Op.LoadLocal]: Op.LoadCell,
  [Op.StoreLocal]: Op.StoreCell,
  [Op.UnsetLocal]: Op.StoreCell,
  [Op.ReferToLocal]: Op.LoadLocal,
};

export class Listing {
  readonly instructions: Instruction[] = [];
  readonly origins: Origin[] = [];
  readonly start: number;
  readonly end: number;
  readonly #budget: InliningBudget;

  constructor(spot: HotSpot, hasFrame: boolean) {
    this.#budget = new InliningBudget(spot);
    const places = this.#splice(
      { code: spot.code, firstSlot: 0, cells: hasFrame ? [] : spot.code.referencedSlots },
      undefined,
    );
    this.start = places[spot.start].pc;
    this.end = places[spot.end].pc;
  }

  /** Appends a function's instructions, and gives the new place of each, and of their end. */
  #splice(activation: Activation, callersHandler: Handler | undefined): Label[] {
    const { instructions } = activation.code;
    const places = Array.from({ length: instructions.length + 1 }, () => new Label());
    const handlers = new Map<Handler, Handler>();
    const move = (handler: Handler | undefined): Handler | undefined => {
      if (!handler) return callersHandler;
      if (!handlers.has(handler)) {
        handlers.set(handler, { ...handler, parent: move(handler.parent), target: places[handler.target.pc] });
      }
      return handlers.get(handler);
    };
    for (let pc = 0; pc < instructions.length; pc++) {
      const origin = { activation, pc };
      const copy = instructions[pc].copy() as Instruction;
      places[pc].pc = this.instructions.length;
      copy.slot += activation.firstSlot;
      copy.handler = move(copy.handler);
      if (copy.target.pc >= 0) copy.target = places[copy.target.pc];
      const callee = this.#budget.admit(origin);
      const cell = copy.op in OPS_ON_CELLS ? activation.cells.indexOf(instructions[pc].slot) : -1;
      if (copy.op === Op.Return && !isInlined(activation)) this.#closeCells(copy, origin);
      if (callee) this.#inline(copy, origin, callee);
      else if (cell >= 0) this.#addOnCell(copy, origin, cellSlot(activation, cell));
      else if (isInlined(activation)) this.#addToCallee(copy, origin, places[instructions.length]);
      else this.#add(copy, origin);
      if (copy.op === Op.Enter) this.#openCells(copy, origin);
    }
    places[instructions.length].pc = this.instructions.length;
    return places;
  }

  #add(instruction: Instruction, origin: Origin): void {
    this.instructions.push(instruction);
    this.origins.push(origin);
  }

  /** Adds an instruction of our own, with the position and the notes of `model`. */
  #addLike(model: Instruction, origin: Origin, op: Op, slot: number, operand?: unknown): Instruction {
    const instruction = Object.assign(model.copy(), { op, slot, operand, count: 0 }) as Instruction;
    this.#add(instruction, origin);
    return instruction;
  }

  #openCells(enter: Instruction, origin: Origin): void {
    const { activation } = origin;
    activation.cells.forEach((slot, i) => {
      if (slot < activation.code.parameterCount)
        this.#addLike(enter, origin, Op.LoadLocal, activation.firstSlot + slot, true);
      else this.#addLike(enter, origin, Op.Constant, 0, UNDEFINED);
      this.#addLike(enter, origin, Op.OpenCell, cellSlot(activation, i), slot);
    });
  }

  #addOnCell(copy: Instruction, origin: Origin, slot: number): void {
    if (copy.op === Op.UnsetLocal) this.#addLike(copy, origin, Op.Constant, 0, UNDEFINED);
    this.#addLike(copy, origin, OPS_ON_CELLS[copy.op] as Op, slot, copy.operand);
  }

  #closeCells(model: Instruction, origin: Origin): void {
    for (const i of origin.activation.cells.keys()) {
      this.#addLike(model, origin, Op.CloseCell, cellSlot(origin.activation, i)).wasReached = true;
    }
  }

  /** Returning is a jump to the end. One that would pass over nothing becomes an `Enter`, which does nothing. */
  #addToCallee(copy: Instruction, origin: Origin, end: Label): void {
    const { code, callSlot } = origin.activation as InlinedCall;
    const { op, target } = code.instructions[origin.pc];
    const isReturn = op === Op.Return || (op === Op.Jump && code.instructions[target.pc].op === Op.Return);
    if (isReturn) {
      const isLast = code.instructions.slice(origin.pc + 1).every((each) => each.op === Op.Return);
      this.#addLike(copy, origin, isLast ? Op.Enter : Op.Jump, 0).target = end;
    } else if (op === Op.ArgumentCount) {
      this.#addLike(copy, origin, Op.LoadLocal, callSlot as number, true).seenTypes = Types.Int;
    } else {
      this.#add(copy, origin);
    }
  }

  #inline(call: Instruction, origin: Origin, callee: ScriptFunction): void {
    const code = callee.code as Code;
    const firstSlot = slotAfter(origin.activation);
    const callSlot = usesCall(code) ? firstSlot + code.slotNames.length : undefined;
    const inlined: InlinedCall = { code, firstSlot, cells: code.referencedSlots, call: origin, callee, callSlot };
    const store = (slot: number) => this.#addLike(call, origin, Op.StoreLocal, slot);
    this.#addLike(call, origin, Op.EnterInlined, call.slot, inlined).count = call.count;
    if (callSlot !== undefined) for (const slot of [callSlot + 1, callSlot]) store(slot);
    for (let slot = code.parameterCount - 1; slot >= 0; slot--) store(firstSlot + slot);
    for (const slot of listSlots(findLiveSlots(code.instructions)[0])) {
      if (slot >= code.parameterCount) this.#addLike(call, origin, Op.UnsetLocal, firstSlot + slot);
    }
    this.#splice(inlined, call.handler);
    this.#closeCells(call, { activation: inlined, pc: code.instructions.length - 1 });
    // As if it read them, so that any exit before it has the two.
    this.#addLike(call, origin, Op.LeaveInlined, callSlot ?? 0).count = callSlot === undefined ? 0 : 2;
  }
}
