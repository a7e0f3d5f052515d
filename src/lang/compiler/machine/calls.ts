// Calls, as the machine makes them.

import { toArray } from "../../runtime/arrays/array.js";
import { Callable } from "../../runtime/callable.js";
import { DataType } from "../../runtime/data-type.js";
import { Errors, SlangError, typeMismatch } from "../../runtime/errors.js";
import type { Frame } from "../../runtime/frame.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import { TypedIntrinsic } from "../../runtime/intrinsic.js";
import { expectStruct, getField } from "../../runtime/places.js";
import { Ref } from "../../runtime/ref.js";
import { Struct, StructType, UserType } from "../../runtime/struct.js";
import { StringType } from "../../runtime/types.js";
import { typeOf, type Value } from "../../runtime/values.js";
import { type Instruction, type InstructionOf, merged, Op, SINCE_MARK } from "../bytecode.js";
import { ScriptFunction } from "../script-function.js";
import { typesOf } from "../type-sets.js";
import { runFrame } from "./machine.js";

/** The instruction's count. `mark` matters only if that is SINCE_MARK. */
export function countSince(instruction: InstructionOf<Op>, mark: number, interp: Interpreter): number {
  if (instruction.count !== SINCE_MARK) return instruction.count;
  const count = Math.max(0, interp.stack.length - mark);
  instruction.seenCount = merged(instruction.seenCount, count);
  return count;
}

export function toQualifiers(value: Value): Struct | null {
  return value === null ? null : expectStruct(value);
}

export function toFunction(value: Value): Callable {
  if (value instanceof Callable) return value;
  throw typeMismatch("Expected a reference to a function");
}

/** Moves the top value to beneath the `count` under it. */
function sinkTop(stack: Value[], count: number): void {
  const top = stack.length - 1;
  if (count > top) throw new SlangError(Errors.StackUnderflow);
  const value = stack[top];
  for (let i = top; i > top - count; i--) stack[i] = stack[i - 1];
  stack[top - count] = value;
}

/** `@Struct_Type ("a", "b")` or `@Struct_Type (names)`. */
function newStruct(argumentCount: number, interp: Interpreter): Struct {
  const given = interp.popMany(Math.max(1, argumentCount));
  const names = given.length === 1 ? toArray(given[0]).values() : given;
  return interp.shapeOf(names.map((name) => StringType.unbox(name))).create();
}

function instantiate(type: DataType, argumentCount: number, interp: Interpreter): Value {
  if (type === StructType) return newStruct(argumentCount, interp);
  if (type instanceof UserType) return type.shape.create();
  if (!type.behaviour.instantiate) throw typeMismatch(`datatype_deref method not defined for ${type.name}`);
  return type.behaviour.instantiate(interp, argumentCount);
}

/** `@value`, for anything but a function. Only a type looks at the arguments, which are on the stack. */
export function dereference(value: Value, argumentCount: number, interp: Interpreter): Value {
  if (value instanceof Ref) return value.get();
  if (value instanceof Struct) return value.copy();
  if (value instanceof DataType) return instantiate(value, argumentCount, interp);
  const type = typeOf(value);
  if (type.behaviour.dereference) return type.behaviour.dereference(value, interp);
  if (type.isNumeric || value === null) return value;
  throw typeMismatch(`dereference method not defined for ${type.name}`);
}

/** As the `stackBase` of a call that began in compiled code. */
export const UNKNOWN_BASE = -(2 ** 29);

/** Notes what an instruction has left on the stack above `base`. */
export function noteResults(instruction: InstructionOf<Op>, base: number, { stack }: Interpreter): undefined {
  if (base !== UNKNOWN_BASE) instruction.seenResults = merged(instruction.seenResults, stack.length - base);
  if (stack.length > 0) instruction.seenTypes |= typesOf(stack[stack.length - 1]);
}

/**
 * Does any of the four kinds of call, with all its operands on the stack. For a function that runs in the machine, it
 * only makes the frame.
 */
export function beginCall(call: InstructionOf<Op>, mark: number, interp: Interpreter): Frame | undefined {
  const instruction = call as Instruction;
  const { stack } = interp;
  const { op } = instruction;
  let target = op === Op.Call ? instruction.operand : op === Op.CallMethod ? null : interp.pop();
  const qualifiers = instruction.hasQualifiers ? toQualifiers(interp.pop()) : null;
  const object = op === Op.CallMethod ? interp.pop() : null;
  let count = countSince(instruction, mark, interp);
  if (op === Op.CallMethod) {
    target = getField(object, instruction.operand);
    stack.push(object);
    sinkTop(stack, count++);
  }
  const base = stack.length - count;
  if (op === Op.Dereference && !(target instanceof Callable)) {
    instruction.seenArity = merged(instruction.seenArity, Callable.NO_FUNCTION);
    instruction.seenCallee = null;
    stack.push(dereference(target, count, interp));
  } else {
    const callee = toFunction(target);
    instruction.seenArity = merged(instruction.seenArity, callee.arity);
    instruction.seenCallee = instruction.seenCallee === undefined || instruction.seenCallee === callee ? callee : null;
    if (interp.hooks.tracedFunction !== undefined) interp.hooks.invokeTraced(callee, count, qualifiers);
    else if (callee instanceof ScriptFunction && callee.usesFrame) return callee.frameFromStack(count, qualifiers);
    else callee.invoke(interp, count, qualifiers);
  }
  return noteResults(instruction, base, interp);
}

/** The same, given the target and the arguments. Returns the top result, or leaves it on the stack. */
export function callWithValues(call: InstructionOf<Op>, target: Value, args: Value[], interp: Interpreter) {
  const result = target instanceof TypedIntrinsic ? target.callWith(args, interp) : undefined;
  if (result !== undefined) return result;
  const mark = interp.stack.length;
  interp.stack.push(...args, target);
  callFromStack(call, mark, interp);
  return undefined;
}

/** The whole of such a call, for compiled code. */
export function callFromStack(call: InstructionOf<Op>, mark: number, interp: Interpreter): void {
  const frame = beginCall(call, mark, interp);
  if (!frame) return;
  runFrame(interp, frame);
  noteResults(call, frame.stackBase, interp);
}
