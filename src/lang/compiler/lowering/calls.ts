import { Callable } from "../../runtime/callable.js";
import { Intrinsic, stackIntrinsic } from "../../runtime/intrinsic.js";
import type { Call, Dereference, Expression, MethodCall, Name } from "../../syntax/ast.js";
import { Op } from "../bytecode.js";
import { toFunction } from "../machine/calls.js";
import { ScriptFunction } from "../script-function.js";
import { type Builder, type Count, exactly } from "./builder.js";
import { lowerCounted } from "./counting.js";
import { lowerErrorBlockCall, lowerUserBlockCall } from "./deferred-blocks.js";
import { lowerAll, lowerExpression } from "./expressions.js";
import { findName, resolveName } from "./names.js";

function lowerExchange(b: Builder): void {
  const first = b.hiddenSlots(2);
  for (const slot of [first, first + 1]) b.store(slot);
  for (const slot of [first, first + 1]) {
    b.load(slot);
    b.emitOnSlot(Op.UnsetLocal, slot);
  }
}

/** The words that are written like calls, but are not functions. */
const KEYWORDS = new Map<string, (b: Builder) => void>([
  ["pop", (b) => b.emit(Op.Drop)],
  ["exch", lowerExchange],
  ["EXECUTE_ERROR_BLOCK", (b) => lowerErrorBlockCall(b)],
  ...[0, 1, 2, 3, 4].map((n) => [`X_USER_BLOCK${n}`, (b: Builder) => lowerUserBlockCall(b, `USER_BLOCK${n}`)] as const),
]);

/** Returns false, having done nothing, if the name is not such a word. */
export function lowerKeyword(b: Builder, node: Name, args: readonly Expression[]): boolean {
  const lower = node.namespace === undefined && KEYWORDS.get(node.name);
  if (!lower) return false;
  lowerAll(b, args);
  lower(b.at(node));
  return true;
}

function lowerQualifiers(b: Builder, { qualifiers }: Call | MethodCall): void {
  if (qualifiers) lowerExpression(b, qualifiers);
}

export function lowerNamedCall(b: Builder, callee: Callable, count: Count, hasQualifiers = false): void {
  const declaration = callee instanceof Intrinsic ? callee.declaration : undefined;
  if (declaration?.usesCaller === "locals") b.code.sharesLocals = true;
  if (declaration?.observesFiles || declaration?.loadsCode) b.code.needsFrame = true;
  b.emitCounted(Op.Call, count, callee).hasQualifiers = hasQualifiers;
}

function isCalled(b: Builder, callee: Expression): boolean {
  if (callee.kind !== "name") return callee.kind === "dereference";
  return KEYWORDS.has(callee.name) || findName(b, callee) instanceof Callable;
}

const STACK_FUNCTION = /^(_stk\w+|_print_stack|dup|exch|pop)$/;

/** Whether a piece of the tree has `()`, or calls a function of the stack or one that measures it. */
function looksAtStack(b: Builder, node: unknown): boolean {
  if (typeof node !== "object" || node === null) return false;
  const expression = node as Expression;
  if (expression.kind === "group" && expression.items.length === 0) return true;
  if (expression.kind !== "name") return Object.values(node).some((part) => looksAtStack(b, part));
  const meaning = findName(b, expression);
  return STACK_FUNCTION.test(expression.name) || (meaning instanceof ScriptFunction && measuresStack(meaning));
}

const measuresStack = ({ code }: ScriptFunction) =>
  code?.deferred?.bindings.has("_stkdepth") ??
  code?.instructions.some(({ op, operand }) => op === Op.Call && operand.name === "_stkdepth") ??
  false;

const callBeneathArguments = stackIntrinsic({
  name: "@",
  usage: "(@f) (...)",
  help: "Call the function that lies on the stack beneath the arguments.",
  run(interp, count) {
    const [target, ...args] = interp.popMany(count + 1);
    interp.callOnStack(toFunction(target), args, interp.qualifiers);
  },
});

/** `(@f) (args)` evaluates `f` first. It waits in a slot, or on the stack if the arguments could tell the difference. */
function lowerValueCall(b: Builder, node: Call, reference: Expression): void {
  if (looksAtStack(b, node.args)) {
    lowerExpression(b, reference);
    const count = lowerCounted(b, node.args, () => lowerQualifiers(b, node));
    lowerNamedCall(b.after(node), callBeneathArguments, count, node.qualifiers !== undefined);
    return;
  }
  const slot = b.hiddenSlots(1);
  lowerExpression(b, reference);
  b.store(slot);
  const count = lowerCounted(b, node.args, () => lowerQualifiers(b, node));
  b.after(node).load(slot);
  b.emitCounted(Op.CallValue, count).hasQualifiers = node.qualifiers !== undefined;
}

export function lowerCall(b: Builder, node: Call): void {
  const { callee, args, qualifiers } = node;
  if (callee.kind === "dereference") {
    lowerValueCall(b, node, callee.operand);
  } else if (!isCalled(b, callee)) {
    lowerAll(b, args);
    lowerQualifiers(b, node);
    if (qualifiers) b.emit(Op.Drop);
    lowerExpression(b, callee);
  } else if (callee.kind === "name" && !lowerKeyword(b, callee, args)) {
    const count = lowerCounted(b, args, () => lowerQualifiers(b, node));
    lowerNamedCall(b.at(callee), resolveName(b, callee) as Callable, count, qualifiers !== undefined);
  }
}

/** In `@x (args)`, where `x (args)` calls nothing, the arguments are for whatever `x` holds. */
export function lowerDereference(b: Builder, node: Dereference): void {
  const { operand } = node;
  if (operand.kind !== "call" || isCalled(b, operand.callee)) {
    lowerExpression(b, operand);
    b.at(node).emitCounted(Op.Dereference, exactly(0));
    return;
  }
  const count = lowerCounted(b, operand.args, () => {
    lowerQualifiers(b, operand);
    lowerExpression(b, operand.callee);
  });
  b.at(node).emitCounted(Op.Dereference, count).hasQualifiers = operand.qualifiers !== undefined;
}

export function lowerMethodCall(b: Builder, node: MethodCall): void {
  const count = lowerCounted(b, node.args, () => {
    lowerExpression(b, node.object);
    lowerQualifiers(b, node);
  });
  b.at(node).emitCounted(Op.CallMethod, count, node.field).hasQualifiers = node.qualifiers !== undefined;
}
