// Calls. A script's function is called directly: its parameters are JavaScript arguments, and its top result is the
// return value. It may still do anything to the stack, so the values that the model holds beneath its arguments are put
// on the real one, and fetched back if it has left as many results as it always did.
import { Callable } from "../../runtime/callable.js";
import { DataType } from "../../runtime/data-type.js";
import { SlangError } from "../../runtime/errors.js";
import { Intrinsic, StackIntrinsic } from "../../runtime/intrinsic.js";
import { Ref } from "../../runtime/ref.js";
import { UserType } from "../../runtime/struct.js";
import { Op, SINCE_MARK, VARIED } from "../bytecode.js";
import { callFromStack, callWithValues, dereference, toQualifiers } from "../machine/calls.js";
import { Types } from "../type-sets.js";
import { raiseCode } from "./errors.js";
import { exitCode } from "./exits.js";
import { fieldCode } from "./fields.js";
import { isNumericArray } from "./fusion.js";
import type { Generator } from "./generator.js";
import { narrow } from "./guards.js";
import { callIntrinsic } from "./intrinsic-calls.js";
import type { InlinedCall } from "./listing.js";
import { box, constantOperand, type Operand } from "./operands.js";

/** A statement that hands over to the machine after a call which has not left the stack as expected. */
function surpriseCode(g: Generator): string {
  const { original } = g;
  return exitCode(g, g.pc + 1, () => {
    original.seenResults = VARIED;
  });
}

/** Fetches back the values that were flushed for a call, and those of its results that it left on the real stack. */
function reload(g: Generator, pending: readonly Operand[], resultCount: number): void {
  const { stack } = g.state;
  const count = pending.length + resultCount;
  for (let i = 0; i < count; i++) stack.unshift(g.compute(Types.Any, "stack.pop()"));
  g.shiftMarks(count);
  pending.forEach((operand, i) => {
    stack[i] = narrow(g, stack[i], operand.seen ?? operand.types, () => surpriseCode(g));
  });
}

/**
 * Makes the call, which returns its top result or `undefined`. `consumed` is how many values it takes from the real
 * stack, if that is known.
 */
function perform(g: Generator, call: string, consumed: number | undefined): void {
  const { out, instruction, state } = g;
  const { seenResults } = instruction;
  const flushed = g.flush();
  const pending = flushed.slice(0, Math.max(0, flushed.length - (consumed ?? 0)));
  const isInExpression = pending.length > 0 || g.unit.liveSlots(g.pc + 1).some((slot) => state.marks.has(slot));
  const isChecked = isInExpression && consumed !== undefined && seenResults >= 0;
  const depth = isChecked ? g.temp(`stack.length + ${Math.max(0, seenResults - 1) - consumed}`) : "";
  g.setSite();
  const result = g.temp(call);
  if (instruction.hasThrown) out.line(`if (${result} instanceof ${out.link(SlangError)}) { ${raiseCode(g, result)} }`);
  if (isChecked) g.shiftMarks(consumed - Math.max(0, seenResults - 1));
  else state.marks.clear();

  if (seenResults <= 0) {
    out.line(`if (${result} !== undefined) stack.push(${result});`);
    if (!isChecked) return;
    out.line(`if (stack.length !== ${depth}) ${surpriseCode(g)}`);
    reload(g, pending, 0);
    return;
  }
  g.push({ types: Types.Any, parts: [result] });
  const isMissing = `${result} === undefined && (${result} = stack.pop()) === undefined`;
  out.line(`if (${isMissing}${isChecked ? ` || stack.length !== ${depth}` : ""}) ${surpriseCode(g)}`);
  if (isChecked) reload(g, pending, seenResults - 1);
  g.pushResult(g.pop());
}

function popQualifiers(g: Generator): string {
  if (!g.instruction.hasQualifiers) return "null";
  const operand = g.pop();
  const code = box(g.out, operand);
  return operand.types === Types.Struct ? code : g.temp(g.atSite(g.out.call(toQualifiers, code)));
}

/** Expects the arguments on top. `count` is a number, or the code of one. */
function callDirectly(g: Generator, callee: string, arity: number, count: number | string, qualifiers: string): void {
  const args = [...g.boxAll(g.popMany(arity)), count, qualifiers, g.instruction.hasThrown];
  perform(g, `${callee}.entry(${args.join(", ")})`, typeof count === "number" ? count - arity : undefined);
}

/** A body that needs nothing done first is called directly, so that V8 can inline it. */
function stackCallCode({ out }: Generator, callee: Callable, count: number | string, qualifiers: string): string {
  const isPlain = callee instanceof StackIntrinsic && !callee.replacement && !callee.declaration.observesFiles;
  if (isPlain && qualifiers === "null") return out.call(callee.declaration.run, "interp", count);
  return `${out.link(callee)}.invoke(interp, ${count}, ${qualifiers})`;
}

export function callNamed(g: Generator, callee: Callable): void {
  const { hasQualifiers } = g.instruction;
  const name = g.out.link(callee);
  const count = g.count(Number(hasQualifiers));
  if (callee instanceof Intrinsic && !hasQualifiers && count !== undefined && callIntrinsic(g, callee, count)) return;
  if (callee instanceof Intrinsic && callee.declaration.usesCaller && !g.unit.hasFrameAt(g.pc)) {
    g.giveUp();
    return;
  }
  // A new definition may take other parameters.
  if (callee.arity >= 0) g.expect(`${name}.arity === ${callee.arity}`);
  const qualifiers = popQualifiers(g);
  const argumentCount = count ?? g.temp(g.countCode());
  if (callee.arity >= 0) callDirectly(g, name, callee.arity, argumentCount, qualifiers);
  else perform(g, `void ${stackCallCode(g, callee, argumentCount, qualifiers)}`, count);
}

/** For any target: a script's function that takes just these arguments is still called directly. */
function callAnyReferent(g: Generator, count: number): void {
  const callee = g.temp(box(g.out, g.pop()));
  const args = g.boxAll(g.popMany(count)).map((code) => g.temp(code));
  const direct = `${callee}.entry(${[...args, count, "null", g.instruction.hasThrown].join(", ")})`;
  const general = g.out.call(callWithValues, g.out.link(g.original), callee, `[${args.join(", ")}]`, "interp");
  perform(g, `${callee}?.arity === ${count} ? ${direct} : ${general}`, 0);
}

/** `(@f) (...)` or `@f (...)`, where `f` has always been a script's function with the same number of parameters. */
function callReferent(g: Generator, arity: number, count: number | undefined): void {
  const callee = g.temp(box(g.out, g.top(1)[0]));
  g.expect(`${callee}?.arity === ${arity}`);
  g.pop();
  const qualifiers = popQualifiers(g);
  callDirectly(g, callee, arity, count ?? g.temp(g.countCode()), qualifiers);
}

/** A method's object is evaluated after the arguments, and passed before them. */
function sinkObject(g: Generator, count: number): void {
  const operands = g.popMany(count + 1);
  for (const operand of [operands[count], ...operands.slice(0, count)]) g.push(operand);
}

function callMethod(g: Generator, name: string, arity: number, count: number): void {
  const [object] = g.top(g.instruction.hasQualifiers ? 2 : 1);
  const callee = g.temp(fieldCode(g.temp(box(g.out, object)), name));
  g.expect(`${callee}?.arity === ${arity}`);
  const qualifiers = popQualifiers(g);
  sinkObject(g, count);
  callDirectly(g, callee, arity, count + 1, qualifiers);
}

/** Leaves the arguments on top and, for a callee that reads them, `_NARGS` and the qualifiers. */
export function enterInlined(g: Generator, { callee, code, callSlot }: InlinedCall): void {
  const { out, original } = g;
  const { op, hasQualifiers } = original;
  const name = out.link(callee);
  const extra = Number(hasQualifiers) + Number(op !== Op.Call);
  let count = g.count(extra) as number;
  const target = () => g.temp(box(out, g.top(original.op === Op.CallMethod ? extra : 1)[0]));
  if (op !== Op.Call)
    g.expect(`${op === Op.CallMethod ? fieldCode(target(), original.operand) : target()} === ${name}`);
  g.expect(`${name}.code === ${out.link(code)}`);
  if (op !== Op.Call && op !== Op.CallMethod) g.pop();
  const qualifiers = popQualifiers(g);
  if (op === Op.CallMethod) sinkObject(g, count++);
  if (callSlot === undefined) return;
  g.push(constantOperand(out, count));
  g.push(hasQualifiers ? { types: Types.Struct | Types.Null, parts: [qualifiers] } : constantOperand(out, null));
}

/** This call may have seen fewer types of result than the function has. */
export function leaveInlined(g: Generator): void {
  if (g.instruction.seenResults > 0 && g.state.stack.length > 0) g.pushResult(g.pop());
}

/** A bare `@x` that has never been a call. Returns false if it may work on the stack all the same. */
function dereferenceValue(g: Generator): boolean {
  const { out } = g;
  const [operand] = g.top(1);
  const { constant } = operand;
  if (constant instanceof UserType && !constant.shape.isWide && !g.unit.spot.interp.hasDestructors) {
    g.pop();
    g.push(g.compute(Types.Struct, `new ${out.link(constant.shape.construct)}()`));
    return true;
  }
  if (isNumericArray(operand)) {
    const copy = g.compute(Types.NumericArray, g.atSite(`${g.pop().parts[0]}.copy()`));
    g.privateArrays.release(operand);
    g.pushResult({ ...copy, isTemporary: true });
    return true;
  }
  if ((operand.seen ?? operand.types) & Types.Type) return false;
  const value = g.temp(box(out, operand));
  g.expect(`${value}?.arity === undefined && !(${value} instanceof ${out.link(DataType)})`);
  g.pop();
  const general = out.call(dereference, value, 0, "interp");
  g.pushResult(g.compute(Types.Any, g.atSite(`${value} instanceof ${out.link(Ref)} ? ${value}.get() : ${general}`)));
  return true;
}

const isPlainIntrinsic = (callee: unknown): callee is Intrinsic =>
  callee instanceof Intrinsic && !callee.declaration.usesCaller;

/** A call whose target is known only when it is made. */
export function callUnknown(g: Generator): void {
  const { instruction, out } = g;
  const { seenArity, seenCallee, hasQualifiers } = instruction;
  const extra = 1 + Number(hasQualifiers);
  const count = g.count(extra);
  if (seenArity === Callable.NO_FUNCTION && count === 0 && !hasQualifiers && dereferenceValue(g)) return;
  if (isPlainIntrinsic(seenCallee) && instruction.op !== Op.CallMethod && count !== undefined && !hasQualifiers) {
    g.expect(`${box(out, g.top(1)[0])} === ${out.link(seenCallee)}`);
    g.pop();
    if (!callIntrinsic(g, seenCallee, count)) perform(g, `void ${stackCallCode(g, seenCallee, count, "null")}`, count);
  } else if (seenArity >= 0 && instruction.op !== Op.CallMethod) {
    callReferent(g, seenArity, count);
  } else if (seenArity === VARIED && instruction.op !== Op.CallMethod && count !== undefined && !hasQualifiers) {
    callAnyReferent(g, count);
  } else if (seenArity >= 0 && instruction.op === Op.CallMethod && count !== undefined) {
    callMethod(g, instruction.operand, seenArity, count);
  } else {
    const mark = instruction.count === SINCE_MARK ? box(out, g.peekLocal(instruction.slot)) : 0;
    const call = out.call(callFromStack, out.link(g.original), mark, "interp");
    perform(g, call, count === undefined ? undefined : count + extra);
  }
}
