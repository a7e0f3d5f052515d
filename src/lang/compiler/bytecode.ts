// The form in which all code first runs: instructions for a machine with S-Lang's own value stack and a slot for each
// local. The machine notes in each instruction what it has seen there, and the optimiser compiles from those notes.
//
// Control flow keeps the shape of the source: a loop is a contiguous stretch with one jump back, at its end, and
// nothing jumps into a loop or a `try`.
import type { Callable } from "../runtime/callable.js";
import type { Routine, Site } from "../runtime/frame.js";
import type { HookName } from "../runtime/hooks.js";
import type { Interpreter } from "../runtime/interpreter.js";
import type { Binding, Scope } from "../runtime/namespace.js";
import type { Shape } from "../runtime/struct.js";
import type { Value } from "../runtime/values.js";
import { type GlobalVariable, UNDEFINED } from "../runtime/variables.js";
import type { HotSpot } from "./machine/hot-spot.js";
import type { InlinedCall } from "./optimizer/listing.js";
import type { Entry } from "./script-function.js";

/** In the comments, `a b -> c` shows the top of the stack before and after, and `xs` is `count` values. */
export enum Op {
  /** `-> operand` */
  Constant,
  /** `-> local`. With a true operand, an unset local gives UNDEFINED rather than an error. */
  LoadLocal,
  /** `value ->` */
  StoreLocal,
  UnsetLocal,
  /** `-> &local` */
  ReferToLocal,
  LoadGlobal,
  StoreGlobal,
  /** `-> _NARGS` */
  ArgumentCount,
  Drop,
  /** Notes the depth of the stack in `slot`, so that a later instruction can count what was pushed since. */
  Mark,
  /** `a -> result` */
  Unary,
  /** `a b -> result` */
  Binary,
  /** `change xs old -> new xs`, where xs say which place is being updated. `++` and `--` take no change. */
  Update,
  /** `xs -> element`, where the last of xs is the container. With a true operand, xs stay. */
  GetIndex,
  /** `value xs ->` */
  SetIndex,
  /** `object -> field`. With a `count` of 1, the object stays. */
  GetField,
  /** `value object ->` */
  SetField,
  /** `reference -> reference value` */
  GetReferent,
  /** `value reference ->` */
  SetReferent,
  /** `xs -> struct` */
  MakeStruct,
  /** `xs -> result`, for all that needs no instruction of its own. */
  Apply,
  /** `xs [qualifiers] -> ...` */
  Call,
  /** `xs [qualifiers] function -> ...` */
  CallValue,
  /** `xs [qualifiers] value -> ...`: a call, a copy, a new instance or a variable's value. */
  Dereference,
  /** `xs object [qualifiers] -> ...` */
  CallMethod,
  Jump,
  /** `condition ->`, and jumps if its truth is the operand. */
  Branch,
  /** The first instruction of a function. */
  Enter,
  /** The head of a loop, which ends just before `target`. */
  Loop,
  /** `first last step ->`, into three slots from `slot` on. */
  StartCount,
  /** `-> counter`, or jumps. The operand is the step, if that is a literal. */
  NextCount,
  /** `container using ->`, into two slots from `slot` on. `using` is a list, or NULL. */
  StartForeach,
  /** `-> item` or `-> key value`, or jumps. */
  NextItem,
  /** Puts a TryState in `slot`. */
  EnterTry,
  /** `state ->`, and raises the error in it, unless that has been dealt with. */
  LeaveTry,
  /** `xs ->` */
  Throw,
  /** `start -> didReturn`: runs a USER_BLOCK or an ERROR_BLOCK. */
  RunBlock,
  /** The operand says whether a `return` ended the block. */
  EndBlock,
  /** Calls a debugger's statement handler. */
  Hook,
  Return,
  // The rest are only in the optimiser's listing.
  /** In place of a call: checks the callee, and leaves what its body is to pop. */
  EnterInlined,
  /** Follows that body. */
  LeaveInlined,
  /** `value ->`, into a new LocalRef in `slot`, which stands in for a local of a function that has no frame. */
  OpenCell,
  LoadCell,
  StoreCell,
  /** The function has returned. */
  CloseCell,
}

export type MachineOp = Exclude<
  Op,
  Op.EnterInlined | Op.LeaveInlined | Op.OpenCell | Op.LoadCell | Op.StoreCell | Op.CloseCell
>;

export interface UnaryOperator {
  readonly name: string;
  apply(a: Value): Value;
}

export interface BinaryOperator {
  readonly name: string;
  apply(a: Value, b: Value): Value;
}

export const isStep = ({ name }: BinaryOperator): boolean => name === "++" || name === "--";

/** What `Op.Apply` runs. It may keep the array that it is given. */
export interface Operation {
  readonly yields: "nothing" | "value" | "string";
  run(values: Value[], interp: Interpreter): Value | undefined;
}

export interface StructLayout {
  readonly shape: Shape;
  /** For each field, whether the literal gives it a value. */
  readonly areGiven: readonly boolean[];
}

interface Operands {
  [Op.Constant]: Value;
  [Op.LoadLocal]: boolean;
  [Op.LoadCell]: boolean;
  /** The local's own slot. */
  [Op.OpenCell]: number;
  [Op.LoadGlobal]: GlobalVariable;
  [Op.StoreGlobal]: GlobalVariable;
  [Op.Unary]: UnaryOperator;
  [Op.Binary]: BinaryOperator;
  [Op.Update]: BinaryOperator;
  [Op.GetIndex]: boolean;
  [Op.GetField]: string;
  [Op.SetField]: string;
  [Op.MakeStruct]: StructLayout;
  [Op.Apply]: Operation;
  [Op.Call]: Callable;
  [Op.CallMethod]: string;
  [Op.Branch]: boolean;
  [Op.NextCount]: number | undefined;
  [Op.EndBlock]: boolean;
  [Op.Hook]: HookName;
  [Op.EnterInlined]: InlinedCall;
}

export type OperandOf<O extends Op> = O extends keyof Operands ? Operands[O] : undefined;

export class Label {
  pc = -1;
}

/** Where errors go. */
export type Handler = TryHandler | ErrorBlockHandler;

export interface TryHandler {
  readonly kind: "try";
  readonly parent: Handler | undefined;
  readonly target: Label;
  /** Holds the TryState. */
  readonly slot: number;
}

export interface ErrorBlockHandler {
  readonly kind: "errorBlock";
  readonly parent: Handler | undefined;
  readonly target: Label;
  /** Tells the block that holds it from the blocks inside that. */
  readonly blockEnd: Label | undefined;
  /** After `_clear_error`, an error inside one of these stretches resumes at its end. */
  readonly nested: [start: number, end: number][];
}

/** As a `count`: however many values have been pushed since the mark in `slot`. */
export const SINCE_MARK = -1;
/** What a note of a number holds before the first is seen, and after two different ones. */
const NOT_SEEN = -1001;
export const VARIED = -1002;

export const merged = (seen: number, next: number): number => (seen === next || seen === NOT_SEEN ? next : VARIED);

export class InstructionOf<O extends Op> implements Site {
  // Declared, not initialised, so that each field is stored once: a long file makes many instructions.
  declare readonly op: O;
  declare operand: OperandOf<O>;
  declare readonly routine: Code;
  declare readonly line: number;
  declare readonly column: number;
  declare slot: number;
  declare count: number;
  declare target: Label;
  declare handler: Handler | undefined;
  declare hasQualifiers: boolean;
  declare startsStatement: boolean;

  declare wasReached: boolean;
  /** The types of the values that it has left on top of the stack. */
  declare seenTypes: number;
  /** What SINCE_MARK has come to, or the width of the cursor of a `foreach`. */
  declare seenCount: number;
  /** How many values a call has left in place of its arguments, or a `foreach` has pushed. */
  declare seenResults: number;
  /** The number of parameters of the script functions that it has called. */
  declare seenArity: number;
  /** What it has called, or null if that has varied. */
  declare seenCallee: Callable | null | undefined;
  declare hasThrown: boolean;
  /** For a function or a loop that has run. */
  declare spot: HotSpot | undefined;

  constructor(op: O, operand: OperandOf<O>, routine: Code, line: number, column: number, target: Label) {
    this.op = op;
    this.operand = operand;
    this.routine = routine;
    this.line = line;
    this.column = column;
    this.slot = 0;
    this.count = 0;
    this.target = target;
    this.handler = undefined;
    this.hasQualifiers = false;
    this.startsStatement = false;
    this.wasReached = false;
    this.seenTypes = 0;
    this.seenCount = NOT_SEEN;
    this.seenResults = NOT_SEEN;
    this.seenArity = NOT_SEEN;
    this.seenCallee = undefined;
    this.hasThrown = false;
    this.spot = undefined;
  }

  copy(): InstructionOf<O> {
    return Object.assign(new InstructionOf(this.op, this.operand, this.routine, 0, 0, this.target), this);
  }
}

export type Instruction = { [O in Op]: InstructionOf<O> }[Op];

export const isCall = (op: Op): boolean => op >= Op.Call && op <= Op.CallMethod;

/** Whether a script could notice, from here on, that a destructor has not run. */
export const isCheckpoint = ({ op, startsStatement }: Instruction): boolean => startsStatement || isCall(op);

/** A body that is known to have no fault, and is to be lowered when it first runs. */
interface DeferredBody {
  /** What its names stood for when it was defined, locals aside. A key is "name" or "namespace->name". */
  readonly bindings: ReadonlyMap<string, Binding>;
  lower(): void;
}

/** A function's body or a top-level statement. The parameters have the first slots. */
export class Code implements Routine {
  readonly instructions: Instruction[] = [];
  readonly slotNames: (string | undefined)[] = [];
  /** Where `return` goes. */
  readonly exit = new Label();
  /** The slots of which `&` is taken. */
  readonly referencedSlots: number[] = [];
  /** Any local may be read or written from outside the flow of the instructions. */
  sharesLocals = false;
  /** It was defined while `_bofeof_info` was set. */
  hasFunctionHooks = false;
  /** It may be running when other code looks for its frame, as the search for dropped files does. */
  needsFrame = false;
  /** The total length of the arrays that its operators have made in the machine. */
  elementsComputed = 0;
  /** Gives the function its compiled form without a frame, or takes that away. */
  install: ((entry: Entry | undefined) => void) | undefined = undefined;
  /** While this is set, there are no instructions or slots yet. */
  deferred: DeferredBody | undefined = undefined;
  readonly parameterCount: number;
  #blankLocals: Value[] | undefined = undefined;

  constructor(
    readonly name: string | undefined,
    readonly scope: Scope,
    readonly parameters: readonly string[],
  ) {
    this.parameterCount = parameters.length;
  }

  get mustKeepFrame(): boolean {
    return this.needsFrame || this.hasFunctionHooks || this.sharesLocals;
  }

  /** Every run starts here. */
  blankLocals(): Value[] {
    this.#blankLocals ??= this.#prepare();
    return this.#blankLocals.slice();
  }

  #prepare(): Value[] {
    this.deferred?.lower();
    this.deferred = undefined;
    return this.slotNames.map(() => UNDEFINED);
  }

  clear(): void {
    this.instructions.length = this.slotNames.length = this.referencedSlots.length = 0;
  }
}
