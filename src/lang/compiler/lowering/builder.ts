// Collects the instructions of one function or top-level statement, and knows its locals and what encloses the point
// that lowering has reached.
import { type ErrorClass, Errors, SlangError } from "../../runtime/errors.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import type { Position, Statement } from "../../syntax/ast.js";
import {
  type Code,
  type Handler,
  type Instruction,
  InstructionOf,
  Label,
  Op,
  type OperandOf,
  type Operation,
  SINCE_MARK,
} from "../bytecode.js";

/** Something that `break`, `continue` and `return` must take account of on their way out. */
type Enclosure =
  | { readonly kind: "loop"; readonly end: Label; readonly next: Label }
  /** A `catch` clause, whose error is current until it is left. */
  | { readonly kind: "catch"; readonly slot: number }
  /** A `try` with a finalizer. `slot` gets the number, from 1, of the departure to go on with after it. */
  | { readonly kind: "finally"; readonly slot: number; readonly start: Label; readonly departures: (() => void)[] }
  /** A block that nothing can jump out of. */
  | { readonly kind: "barrier"; readonly end: Label; readonly onReturn: Label };

/** How many values an instruction takes: a number, or SINCE_MARK and the mark's slot. */
export interface Count {
  readonly count: number;
  readonly slot: number;
}

const NOWHERE = new Label();

export class Builder {
  handler: Handler | undefined = undefined;
  enclosures: Enclosure[] = [];
  /** Where a failed `test :` goes. */
  blockEnd: Label | undefined = undefined;
  /** Holds the subject of the innermost switch. */
  switchSlot: number | undefined = undefined;
  /** Run once all the locals are known. */
  readonly finishers: (() => void)[] = [];
  /** Lowered after the last statement, each with the number of slots that there were at its end. */
  readonly exitBlocks: [body: Statement, slotCount: number][] = [];
  /** While that is done, the later locals are hidden, and the block's own are already declared. */
  visibleSlots: number | undefined = undefined;
  startsStatement = false;
  #position: Position;
  #locals: Map<string, number> | undefined = undefined;
  #specialSlots: Map<string, number> | undefined = undefined;
  /** By how many marks are open around the mark. */
  readonly #markSlots: number[] = [];
  #openMarks = 0;

  constructor(
    readonly interp: Interpreter,
    readonly code: Code,
    start: Position,
  ) {
    this.#position = start;
  }

  get isInFunction(): boolean {
    return this.code.name !== undefined;
  }

  get pc(): number {
    return this.code.instructions.length;
  }

  /** Sets the place in the source that the next instructions come from. */
  at(position: Position): this {
    this.#position = position;
    return this;
  }

  /** For an operation whose operands have just been lowered. The reference blames the line of the last of them. */
  after(position: Position): this {
    return position.line === this.#position.line ? this.at(position) : this;
  }

  make<O extends Op>(op: O, operand?: OperandOf<O>, target = NOWHERE): InstructionOf<O> {
    const { line, column } = this.#position;
    const instruction = new InstructionOf(op, operand as OperandOf<O>, this.code, line, column, target);
    instruction.handler = this.handler;
    return instruction;
  }

  emit<O extends Op>(op: O, operand?: OperandOf<O>, target?: Label): InstructionOf<O> {
    const instruction = this.make(op, operand, target);
    instruction.startsStatement = this.startsStatement;
    this.startsStatement = false;
    this.code.instructions.push(instruction as Instruction);
    return instruction;
  }

  emitOnSlot<O extends Op>(op: O, slot: number, operand?: OperandOf<O>, target?: Label): InstructionOf<O> {
    const instruction = this.emit(op, operand, target);
    instruction.slot = slot;
    return instruction;
  }

  emitCounted<O extends Op>(op: O, { count, slot }: Count, operand?: OperandOf<O>): InstructionOf<O> {
    const instruction = this.emitOnSlot(op, slot, operand);
    instruction.count = count;
    return instruction;
  }

  apply(operation: Operation, count: number): void {
    this.emit(Op.Apply, operation).count = count;
  }

  load(slot: number): void {
    this.emitOnSlot(Op.LoadLocal, slot, this.code.slotNames[slot] === undefined);
  }

  /** The reference does not check some loads of a local: the next instruction meets UNDEFINED, and may not mind. */
  allowUnset(): void {
    const last = this.code.instructions.at(-1);
    if (last?.op === Op.LoadLocal) last.operand = true;
  }

  store(slot: number): void {
    this.emitOnSlot(Op.StoreLocal, slot);
  }

  jump(target: Label): void {
    this.emit(Op.Jump, undefined, target);
  }

  place(label: Label): void {
    label.pc = this.pc;
  }

  /** Counts, when the code runs, the values pushed until `closeMark`. The count must be used before the next one. */
  openMark(): Count {
    // A deferred block may be run from inside the items, and must not reuse the slot.
    const slot = this.code.sharesLocals ? this.hiddenSlots(1) : this.#markSlot();
    this.#openMarks++;
    this.emitOnSlot(Op.Mark, slot);
    return { count: SINCE_MARK, slot };
  }

  closeMark(): void {
    this.#openMarks--;
  }

  #markSlot(): number {
    this.#markSlots[this.#openMarks] ??= this.hiddenSlots(1);
    return this.#markSlots[this.#openMarks];
  }

  /** The first of `count` new slots that have no names. */
  hiddenSlots(count: number): number {
    const { slotNames } = this.code;
    for (let i = 0; i < count; i++) slotNames.push(undefined);
    return slotNames.length - count;
  }

  /** The one hidden slot that serves this purpose throughout the code. */
  specialSlot(purpose: string): number {
    this.#specialSlots ??= new Map();
    const slot = this.#specialSlots.get(purpose) ?? this.hiddenSlots(1);
    this.#specialSlots.set(purpose, slot);
    return slot;
  }

  declareLocal(name: string): void {
    if (this.visibleSlots !== undefined) return;
    this.#locals ??= new Map();
    if (this.#locals.has(name)) throw this.error(`Local variable ${name} has already been defined`);
    this.#locals.set(name, this.code.slotNames.push(name) - 1);
  }

  findLocal(name: string): number | undefined {
    const slot = this.#locals?.get(name);
    return slot !== undefined && slot < (this.visibleSlots ?? Infinity) ? slot : undefined;
  }

  error(message: string, errorClass: ErrorClass = Errors.Syntax): SlangError {
    return this.locate(new SlangError(errorClass, message));
  }

  /** Places an error at the point that lowering has reached. */
  locate(error: SlangError): SlangError {
    const { line, column } = this.#position;
    error.location ??= { file: this.code.scope.file, line, column, functionName: "<top-level>" };
    return error;
  }
}

export const exactly = (count: number): Count => ({ count, slot: 0 });
