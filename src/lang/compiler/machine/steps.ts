// What each instruction does. These are separate functions, not the cases of a switch, because V8 would spend longer
// optimising so large a function than most scripts spend in it.
import { SlArray } from "../../runtime/arrays/array.js";
import { getIndex, getIndex1, setIndex, setIndex1 } from "../../runtime/arrays/indexing.js";
import { Errors, SlangError } from "../../runtime/errors.js";
import type { TryState } from "../../runtime/exceptions.js";
import { type Frame, IN_MACHINE } from "../../runtime/frame.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import { unsetLocal } from "../../runtime/local-ref.js";
import { isTrue } from "../../runtime/operators/index.js";
import { getField, setField } from "../../runtime/places.js";
import { RefType } from "../../runtime/ref.js";
import { IntType } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import { UNDEFINED } from "../../runtime/variables.js";
import { type InstructionOf, isStep, type MachineOp, merged, Op, SINCE_MARK } from "../bytecode.js";
import { typesOf } from "../type-sets.js";
import { beginCall, countSince, noteResults } from "./calls.js";
import { pushNextItem, startForeach, widthOf } from "./foreach.js";
import { HotSpot } from "./hot-spot.js";
import { fuseAhead } from "./look-ahead.js";
import { runBlock } from "./machine.js";

/** Deeper frames stay in the machine, so that JavaScript's stack lasts for as many calls as the reference allows. */
const MAX_COMPILED_DEPTH = 400;

/** From this length on, an expression's own loop saves more than it takes V8 to compile it. */
const MIN_FUSED_LENGTH = 50_000;

/** In place of the next instruction. */
export enum Ending {
  Return = -1,
  Block = -2,
}

/** The instruction to go on at, a new frame to run, or an error to raise. Without any, the next instruction follows. */
// biome-ignore lint/suspicious/noConfusingVoidType: such a step is an ordinary void function
type Outcome = number | Frame | SlangError | void;

export type Step<O extends Op> = (instruction: InstructionOf<O>, interp: Interpreter, frame: Frame) => Outcome;

type AnyInstruction = InstructionOf<Op>;

function produce(instruction: AnyInstruction, interp: Interpreter, value: Value): void {
  interp.stack.push(value);
  instruction.seenTypes |= typesOf(value);
}

const lengthOf = (value: Value | undefined) =>
  typeof value === "object" && value instanceof SlArray ? value.length : 0;

const countOf = (instruction: AnyInstruction, interp: Interpreter, { locals }: Frame): number =>
  countSince(instruction, locals[instruction.slot] as number, interp);

const popCounted = (instruction: AnyInstruction, interp: Interpreter, frame: Frame): Value[] =>
  interp.popMany(countOf(instruction, interp, frame));

const call: Step<Op> = (instruction, interp, { locals }) =>
  beginCall(instruction, locals[instruction.slot] as number, interp);

/** The start of a function or of a loop's turn, where compiled code may take over. */
const enterSpot: Step<Op> = (instruction, interp, frame) => {
  const { pc } = frame;
  interp.spend(0, IN_MACHINE);
  instruction.spot ??= new HotSpot(interp, instruction.routine, pc);
  const { spot } = instruction;
  if (!spot.region) spot.warm(frame);
  const next = frame.depth < MAX_COMPILED_DEPTH ? spot.region?.(frame) : undefined;
  return next === pc ? undefined : next;
};

export const STEPS: { readonly [O in MachineOp]: Step<O> } = {
  [Op.Constant]({ operand }, { stack }) {
    stack.push(operand);
  },
  [Op.LoadLocal](instruction, interp, { locals }) {
    const { slot, operand: mayBeUnset } = instruction;
    if (locals[slot] === UNDEFINED && !mayBeUnset) throw unsetLocal(instruction.routine, slot);
    produce(instruction, interp, locals[slot]);
  },
  [Op.StoreLocal]({ slot }, interp, { locals }) {
    locals[slot] = interp.pop();
  },
  [Op.UnsetLocal]({ slot }, _, { locals }) {
    locals[slot] = UNDEFINED;
  },
  [Op.ReferToLocal]: ({ slot }, interp, frame) => interp.push(frame.referTo(slot)),
  [Op.LoadGlobal]: (instruction, interp) => produce(instruction, interp, instruction.operand.get()),
  [Op.StoreGlobal]: ({ operand }, interp) => operand.set(interp.pop()),
  [Op.ArgumentCount]: (_, interp, { argumentCount }) => interp.push(argumentCount),
  [Op.Drop](_, interp) {
    interp.pop();
  },
  [Op.Mark]({ slot }, { stack }, { locals }) {
    locals[slot] = stack.length;
  },

  [Op.Unary]: (instruction, interp) => produce(instruction, interp, instruction.operand.apply(interp.pop())),
  [Op.Binary](instruction, interp, frame) {
    const { stack } = interp;
    const length = Math.max(lengthOf(stack[stack.length - 1]), lengthOf(stack[stack.length - 2]));
    instruction.routine.elementsComputed += length;
    const next = length >= MIN_FUSED_LENGTH ? fuseAhead(interp, frame, length) : undefined;
    if (next !== undefined) return next;
    const right = interp.pop();
    produce(instruction, interp, instruction.operand.apply(interp.pop(), right));
  },
  [Op.Update](instruction, interp, frame) {
    const { operand, count, slot } = instruction;
    const old = interp.pop();
    const place = count === 0 ? undefined : popCounted(instruction, interp, frame);
    interp.push(operand.apply(old, isStep(operand) ? null : interp.pop()));
    if (count === SINCE_MARK) frame.locals[slot] = interp.stack.length;
    if (place) interp.stack.push(...place);
  },

  [Op.GetIndex](instruction, interp, frame) {
    const count = countOf(instruction, interp, frame);
    const container = interp.pop();
    const indices = interp.popMany(Math.max(0, count - 1));
    const element = indices.length === 1 ? getIndex1(container, indices[0]) : getIndex(container, indices);
    if (instruction.operand) interp.stack.push(...indices, container);
    produce(instruction, interp, element);
  },
  [Op.SetIndex](instruction, interp, frame) {
    const count = countOf(instruction, interp, frame);
    const container = interp.pop();
    if (count === 2) setIndex1(container, interp.pop(), interp.pop());
    else setIndex(container, interp.popMany(Math.max(0, count - 1)), interp.pop());
  },
  [Op.GetField](instruction, interp) {
    const object = interp.pop();
    const value = getField(object, instruction.operand);
    if (instruction.count === 1) interp.push(object);
    produce(instruction, interp, value);
  },
  [Op.SetField]: ({ operand }, interp) => setField(interp.pop(), operand, interp.pop()),
  [Op.GetReferent](instruction, interp) {
    const reference = RefType.unbox(interp.pop());
    interp.push(reference);
    produce(instruction, interp, reference.get());
  },
  [Op.SetReferent]: (_, interp) => RefType.unbox(interp.pop()).set(interp.pop()),
  [Op.MakeStruct]({ operand, count }, interp) {
    const given = interp.popMany(count);
    let next = 0;
    interp.push(operand.shape.create(operand.areGiven.map((isGiven) => (isGiven ? given[next++] : null))));
  },
  [Op.Apply](instruction, interp, frame) {
    const result = instruction.operand.run(popCounted(instruction, interp, frame), interp);
    if (result !== undefined) produce(instruction, interp, result);
  },

  [Op.Call]: call,
  [Op.CallValue]: call,
  [Op.Dereference]: call,
  [Op.CallMethod]: call,

  [Op.Jump]: ({ target }) => target.pc,
  [Op.Branch]: ({ operand, target }, interp) => (isTrue(interp.pop()) === operand ? target.pc : undefined),
  [Op.Enter]: enterSpot,
  [Op.Loop]: enterSpot,
  [Op.StartCount]({ slot }, interp, { locals }) {
    for (let i = 2; i >= 0; i--) locals[slot + i] = IntType.unbox(interp.pop());
  },
  [Op.NextCount]({ slot, target }, { stack }, { locals }) {
    const counter = locals[slot] as number;
    const last = locals[slot + 1] as number;
    const step = locals[slot + 2] as number;
    if (step >= 0 ? counter > last : counter < last) return target.pc;
    stack.push(counter);
    locals[slot] = (counter + step) | 0;
  },
  [Op.StartForeach]({ slot }, interp, { locals }) {
    const using = interp.pop();
    locals[slot] = interp.pop();
    locals[slot + 1] = startForeach(locals[slot], using, interp);
  },
  [Op.NextItem](instruction, interp, { locals }) {
    const { slot } = instruction;
    const progress = locals[slot + 1];
    instruction.seenCount = merged(instruction.seenCount, widthOf(progress));
    const pushed = pushNextItem(locals[slot], progress, interp.stack);
    if (pushed === 0) return instruction.target.pc;
    if (typeof progress === "number") locals[slot + 1] = progress + 1;
    noteResults(instruction, interp.stack.length - pushed, interp);
  },

  [Op.EnterTry]({ slot }, { exceptions }, { locals }) {
    locals[slot] = exceptions.enterTry();
  },
  [Op.LeaveTry]: (_, interp) => interp.exceptions.leaveTry(interp.pop() as TryState),
  [Op.Throw]: (instruction, interp, frame) => interp.exceptions.errorToThrow(popCounted(instruction, interp, frame)),
  [Op.RunBlock](_, interp, frame) {
    const start = interp.pop();
    interp.countCallback();
    if (typeof start !== "number") {
      throw new SlangError(Errors.Syntax, start === null ? "No ERROR_BLOCK" : "No block for X_USERBLOCK");
    }
    interp.push(Number(runBlock(interp, frame, start)));
  },
  [Op.EndBlock]: ({ operand }) => (operand ? Ending.Return : Ending.Block),
  [Op.Hook]: ({ operand }, { hooks }, frame) => hooks.reportStatement(operand, frame),
  [Op.Return]: () => Ending.Return,
};
