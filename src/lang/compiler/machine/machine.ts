// Runs bytecode, noting in each instruction what it meets. All code starts here, and compiled code comes back here when
// something that it took for granted proves false.

import { SlArray } from "../../runtime/arrays/array.js";
import { getIndex, getIndex1, setIndex, setIndex1 } from "../../runtime/arrays/indexing.js";
import { Errors, SlangError } from "../../runtime/errors.js";
import { type Frame, LocalRef, unsetLocal } from "../../runtime/frame.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import { isTrue } from "../../runtime/operators/index.js";
import { getField, setField } from "../../runtime/places.js";
import { RefType } from "../../runtime/ref.js";
import { IntType } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import { UNDEFINED } from "../../runtime/variables.js";
import {
  type Code,
  type Instruction,
  type InstructionOf,
  isCheckpoint,
  isStep,
  merged,
  Op,
  SINCE_MARK,
} from "../bytecode.js";
import { typesOf } from "../type-sets.js";
import { callFromStack, countSince } from "./calls.js";
import { pushNextItem, startForeach } from "./foreach.js";
import { HotSpot, type Region } from "./hot-spot.js";
import { recover } from "./recovery.js";

/** Runs a frame's code from `start` to its end, or as much as `region` leaves of it, and drops the frame. */
export function runFrame(interp: Interpreter, frame: Frame, start: number, region?: Region): void {
  interp.frame = frame;
  try {
    execute(interp, frame, region ? region(frame) : start);
  } catch (thrown) {
    throw interp.exceptions.unwind(thrown, frame);
  } finally {
    interp.frame = frame.parent;
    frame.isActive = false;
  }
}

/** Runs to the end of the code or of a deferred block. Returns whether the function is to return. */
export function execute(interp: Interpreter, frame: Frame, start: number): boolean {
  for (let pc = start; ; ) {
    try {
      return run(interp, frame, pc);
    } catch (thrown) {
      pc = recover(interp, frame, thrown);
    }
  }
}

const countOf = (instruction: Instruction, { locals }: Frame, interp: Interpreter): number =>
  countSince(instruction, locals[instruction.slot] as number, interp);

/** Counts a turn of a loop, and has compiled code do the rest if there is any. Returns where to go on. */
function turn(instruction: Instruction, frame: Frame, interp: Interpreter): number {
  const { pc } = frame;
  interp.spend(0, instruction);
  instruction.spot ??= new HotSpot(interp, instruction.routine, pc);
  const { spot } = instruction;
  if (!spot.region) spot.warm(frame);
  const next = spot.region?.(frame) ?? pc;
  return next === pc ? pc + 1 : next;
}

function applyBinary({ operand, routine }: InstructionOf<Op.Binary>, interp: Interpreter): Value {
  const right = interp.pop();
  const result = operand.apply(interp.pop(), right);
  if (result instanceof SlArray) routine.elementsComputed += result.length;
  return result;
}

function update(instruction: InstructionOf<Op.Update>, frame: Frame, interp: Interpreter): void {
  const { stack } = interp;
  const { operand, count, slot } = instruction;
  const old = interp.pop();
  const place = count === 0 ? undefined : interp.popMany(countOf(instruction, frame, interp));
  stack.push(operand.apply(old, isStep(operand) ? null : interp.pop()));
  if (count === SINCE_MARK) frame.locals[slot] = stack.length;
  if (place) stack.push(...place);
}

function applyOperation(instruction: InstructionOf<Op.Apply>, frame: Frame, interp: Interpreter): boolean {
  const result = instruction.operand.run(interp.popMany(countOf(instruction, frame, interp)), interp);
  if (result !== undefined) interp.stack.push(result);
  return result !== undefined;
}

/** Returns false at the end of the count. */
function pushNextCount(locals: Value[], slot: number, stack: Value[]): boolean {
  const counter = locals[slot] as number;
  const last = locals[slot + 1] as number;
  const step = locals[slot + 2] as number;
  if (step >= 0 ? counter > last : counter < last) return false;
  stack.push(counter);
  locals[slot] = (counter + step) | 0;
  return true;
}

function beginForeach(locals: Value[], slot: number, interp: Interpreter): void {
  const using = interp.pop();
  locals[slot] = interp.pop();
  locals[slot + 1] = startForeach(locals[slot], using, interp);
}

/** Returns false at the end of the container. */
function advanceForeach(instruction: Instruction, locals: Value[], stack: Value[]): boolean {
  const { slot } = instruction;
  const progress = locals[slot + 1];
  const pushed = pushNextItem(locals[slot], progress, stack);
  if (pushed === 0) return false;
  if (typeof progress === "number") locals[slot + 1] = progress + 1;
  instruction.seenResults = merged(instruction.seenResults, pushed);
  return true;
}

/** Returns where to go on. */
function raise(instruction: Instruction, frame: Frame, interp: Interpreter): number {
  const error = interp.exceptions.errorToThrow(interp.popMany(countOf(instruction, frame, interp)));
  return error ? recover(interp, frame, error) : frame.pc + 1;
}

function readElement(instruction: InstructionOf<Op.GetIndex>, count: number, interp: Interpreter): Value {
  const container = interp.pop();
  if (count === 2 && !instruction.operand) return getIndex1(container, interp.pop());
  const indices = interp.popMany(Math.max(0, count - 1));
  if (instruction.operand) interp.stack.push(...indices, container);
  return getIndex(container, indices);
}

function writeElement(count: number, interp: Interpreter): void {
  const container = interp.pop();
  if (count === 2) setIndex1(container, interp.pop(), interp.pop());
  else setIndex(container, interp.popMany(Math.max(0, count - 1)), interp.pop());
}

function makeStruct({ operand, count }: InstructionOf<Op.MakeStruct>, interp: Interpreter): Value {
  const given = interp.popMany(count);
  let next = 0;
  return operand.shape.create(operand.areGiven.map((isGiven) => (isGiven ? given[next++] : null)));
}

function runBlock(start: Value, frame: Frame, interp: Interpreter): boolean {
  if (typeof start !== "number") {
    throw new SlangError(Errors.Syntax, start === null ? "No ERROR_BLOCK" : "No block for X_USERBLOCK");
  }
  const { pc } = frame;
  interp.countCallback();
  try {
    return execute(interp, frame, start);
  } finally {
    frame.pc = pc;
  }
}

/** A case that leaves a value on top ends in `break`, so that its type is noted; the others, in `continue`. */
function run(interp: Interpreter, frame: Frame, start: number): boolean {
  const { stack, lifetime } = interp;
  const { locals } = frame;
  const { instructions } = frame.routine as Code;
  for (let pc = start; ; ) {
    frame.pc = pc;
    const instruction = instructions[pc++];
    const { slot } = instruction;
    interp.site = instruction;
    instruction.wasReached = true;
    if (lifetime.destructibleCount > 0 && isCheckpoint(instruction)) lifetime.runDestructors();

    switch (instruction.op) {
      case Op.Constant:
        stack.push(instruction.operand);
        continue;
      case Op.LoadLocal:
        if (locals[slot] === UNDEFINED && !instruction.operand) throw unsetLocal(frame.routine, slot);
        stack.push(locals[slot]);
        break;
      case Op.StoreLocal:
        locals[slot] = interp.pop();
        continue;
      case Op.UnsetLocal:
        locals[slot] = UNDEFINED;
        continue;
      case Op.ReferToLocal:
        stack.push(new LocalRef(frame, slot));
        continue;
      case Op.LoadGlobal:
        stack.push(instruction.operand.get());
        break;
      case Op.StoreGlobal:
        instruction.operand.set(interp.pop());
        continue;
      case Op.ArgumentCount:
        stack.push(frame.argumentCount);
        continue;
      case Op.Drop:
        interp.pop();
        continue;
      case Op.Mark:
        locals[slot] = stack.length;
        continue;
      case Op.Unary:
        stack.push(instruction.operand.apply(interp.pop()));
        break;
      case Op.Binary:
        stack.push(applyBinary(instruction, interp));
        break;
      case Op.Update:
        update(instruction, frame, interp);
        continue;
      case Op.GetIndex:
        stack.push(readElement(instruction, countOf(instruction, frame, interp), interp));
        break;
      case Op.SetIndex:
        writeElement(countOf(instruction, frame, interp), interp);
        continue;
      case Op.GetField: {
        const object = interp.pop();
        if (instruction.count === 1) stack.push(object);
        stack.push(getField(object, instruction.operand));
        break;
      }
      case Op.SetField:
        setField(interp.pop(), instruction.operand, interp.pop());
        continue;
      case Op.GetReferent: {
        const reference = RefType.unbox(interp.pop());
        stack.push(reference, reference.get());
        break;
      }
      case Op.SetReferent:
        RefType.unbox(interp.pop()).set(interp.pop());
        continue;
      case Op.MakeStruct:
        stack.push(makeStruct(instruction, interp));
        continue;
      case Op.Apply:
        if (applyOperation(instruction, frame, interp)) break;
        continue;
      case Op.Call:
      case Op.CallValue:
      case Op.Dereference:
      case Op.CallMethod:
        interp.spend(0, instruction);
        callFromStack(instruction, locals[slot] as number, interp);
        if (stack.length === 0) continue;
        break;
      case Op.Jump:
        pc = instruction.target.pc;
        continue;
      case Op.Branch:
        if (isTrue(interp.pop()) === instruction.operand) pc = instruction.target.pc;
        continue;
      case Op.Loop:
        pc = turn(instruction, frame, interp);
        continue;
      case Op.StartCount:
        for (let i = 2; i >= 0; i--) locals[slot + i] = IntType.unbox(interp.pop());
        continue;
      case Op.NextCount:
        if (!pushNextCount(locals, slot, stack)) pc = instruction.target.pc;
        continue;
      case Op.StartForeach:
        beginForeach(locals, slot, interp);
        continue;
      case Op.NextItem:
        if (advanceForeach(instruction, locals, stack)) break;
        pc = instruction.target.pc;
        continue;
      case Op.EnterTry:
        locals[slot] = interp.exceptions.enterTry();
        continue;
      case Op.Throw:
        pc = raise(instruction, frame, interp);
        continue;
      case Op.RunBlock:
        stack.push(Number(runBlock(interp.pop(), frame, interp)));
        continue;
      case Op.EndBlock:
        return instruction.operand;
      case Op.Hook:
        interp.hooks.reportStatement(instruction.operand, frame);
        continue;
      case Op.Return:
        return true;
    }
    instruction.seenTypes |= typesOf(stack[stack.length - 1]);
  }
}
