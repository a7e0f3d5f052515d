// Runs bytecode, noting in each instruction what it meets. All code starts here, and compiled code comes back here when
// something that it took for granted proves false.
import { getIndex, getIndex1, setIndex, setIndex1 } from "../../runtime/arrays/indexing.js";
import { Callable } from "../../runtime/callable.js";
import { Errors, SlangError } from "../../runtime/errors.js";
import { type Frame, LocalRef, unsetLocal } from "../../runtime/frame.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import { isTrue } from "../../runtime/operators/index.js";
import { getField, setField } from "../../runtime/places.js";
import { RefType } from "../../runtime/ref.js";
import { IntType } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import { UNDEFINED } from "../../runtime/variables.js";
import { type Code, type Instruction, type InstructionOf, merged, Op, SINCE_MARK } from "../bytecode.js";
import { typesOf } from "../type-sets.js";
import { dereference, sinkTop, toFunction, toQualifiers } from "./calls.js";
import { pushNextItem, startForeach } from "./foreach.js";
import { recover } from "./recovery.js";

/** Runs a frame's code from `start` to its end, and drops the frame. */
export function runFrame(interp: Interpreter, frame: Frame, start: number): void {
  interp.frame = frame;
  try {
    execute(interp, frame, start);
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

function countOf(instruction: Instruction, frame: Frame, interp: Interpreter): number {
  if (instruction.count !== SINCE_MARK) return instruction.count;
  const count = Math.max(0, interp.stack.length - (frame.locals[instruction.slot] as number));
  instruction.seenCount = merged(instruction.seenCount, count);
  return count;
}

/** The four kinds of call. */
function call(instruction: Instruction, frame: Frame, interp: Interpreter): void {
  const { stack } = interp;
  const { op } = instruction;
  let target = op === Op.Call ? instruction.operand : op === Op.CallMethod ? null : interp.pop();
  const qualifiers = instruction.hasQualifiers ? toQualifiers(interp.pop()) : null;
  const object = op === Op.CallMethod ? interp.pop() : null;
  let count = countOf(instruction, frame, interp);
  if (op === Op.CallMethod) {
    target = getField(object, instruction.operand);
    stack.push(object);
    sinkTop(stack, count++);
  }
  const base = stack.length - count;
  if (op === Op.Dereference && !(target instanceof Callable)) {
    instruction.seenArity = merged(instruction.seenArity, Callable.NO_FUNCTION);
    stack.push(dereference(target, count, interp));
  } else {
    const callee = toFunction(target);
    instruction.seenArity = merged(instruction.seenArity, callee.arity);
    if (interp.hooks.tracedFunction === undefined) callee.invoke(interp, count, qualifiers);
    else interp.hooks.invokeTraced(callee, count, qualifiers);
  }
  instruction.seenResults = merged(instruction.seenResults, stack.length - base);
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
  const code = frame.routine as Code;
  const { instructions } = code;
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
      case Op.LoadLocal: {
        const value = locals[slot];
        if (value === undefined && !instruction.operand) throw unsetLocal(code, slot);
        stack.push(value === undefined ? UNDEFINED : value);
        break;
      }
      case Op.StoreLocal: {
        const value = interp.pop();
        locals[slot] = value === UNDEFINED ? undefined : value;
        continue;
      }
      case Op.UnsetLocal:
        locals[slot] = undefined;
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
      case Op.Binary: {
        const right = interp.pop();
        stack.push(instruction.operand.apply(interp.pop(), right));
        break;
      }
      case Op.Update: {
        const old = interp.pop();
        const place = stack.length - countOf(instruction, frame, interp) - 1;
        if (place < 0) throw new SlangError(Errors.StackUnderflow);
        stack[place] = instruction.operand.apply(old, stack[place]);
        continue;
      }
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
      case Op.Apply: {
        const result = instruction.operand.run(interp.popMany(countOf(instruction, frame, interp)), interp);
        if (result === undefined) continue;
        stack.push(result);
        break;
      }
      case Op.Call:
      case Op.CallValue:
      case Op.Dereference:
      case Op.CallMethod:
        if (--interp.fuel < 0) interp.poll();
        call(instruction, frame, interp);
        if (stack.length === 0) continue;
        break;
      case Op.Jump:
        pc = instruction.target.pc;
        continue;
      case Op.Branch:
        if (isTrue(interp.pop()) === instruction.operand) pc = instruction.target.pc;
        continue;
      case Op.Loop:
        if (--interp.fuel < 0) interp.poll();
        continue;
      case Op.StartCount:
        for (let i = 2; i >= 0; i--) locals[slot + i] = IntType.unbox(interp.pop());
        continue;
      case Op.NextCount: {
        const counter = locals[slot] as number;
        const last = locals[slot + 1] as number;
        const step = locals[slot + 2] as number;
        if (step >= 0 ? counter > last : counter < last) pc = instruction.target.pc;
        else stack.push(counter);
        locals[slot] = (counter + step) | 0;
        continue;
      }
      case Op.StartForeach: {
        const using = interp.pop();
        const container = interp.pop();
        locals[slot] = container;
        locals[slot + 1] = startForeach(container, using, interp);
        continue;
      }
      case Op.NextItem: {
        const progress = locals[slot + 1] as Value;
        const pushed = pushNextItem(locals[slot] as Value, progress, stack);
        if (pushed === 0) {
          pc = instruction.target.pc;
          continue;
        }
        if (typeof progress === "number") locals[slot + 1] = progress + 1;
        instruction.seenResults = merged(instruction.seenResults, pushed);
        break;
      }
      case Op.EnterTry:
        locals[slot] = interp.exceptions.enterTry();
        continue;
      case Op.Throw: {
        const error = interp.exceptions.errorToThrow(interp.popMany(countOf(instruction, frame, interp)));
        if (error) pc = recover(interp, frame, error);
        continue;
      }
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

/** Whether a script could notice, from here on, that a destructor has not run. */
export function isCheckpoint({ op, startsStatement }: Instruction): boolean {
  return startsStatement || (op >= Op.Call && op <= Op.CallMethod);
}
