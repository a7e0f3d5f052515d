import { Callable } from "../../runtime/callable.js";
import { Constant } from "../../runtime/intrinsic.js";
import { CharType, ShortType, UCharType, UIntType, UShortType } from "../../runtime/types.js";
import {
  BString,
  Complex,
  makeDouble,
  makeFloat,
  makeLong,
  makeULong,
  Scalar,
  type Value,
} from "../../runtime/values.js";
import { GlobalVariable } from "../../runtime/variables.js";
import type * as ast from "../../syntax/ast.js";
import { Label, Op } from "../bytecode.js";
import * as operations from "../machine/operations.js";
import { binaryOperator, unaryOperator } from "../machine/operators.js";
import { mergeStructs } from "../machine/struct-merging.js";
import { lowerAssignment, lowerPlace } from "./assignments.js";
import { type Builder, exactly } from "./builder.js";
import { lowerCall, lowerDereference, lowerKeyword, lowerMethodCall, lowerNamedCall } from "./calls.js";
import { lowerCounted } from "./counting.js";
import { lowerDollarString } from "./dollar-strings.js";
import { isScriptVariable, resolveName, resolveTarget } from "./names.js";

const INTEGER_TYPES = { uchar: UCharType, short: ShortType, ushort: UShortType, uint: UIntType };

function literalValue(node: ast.IntegerLiteral | ast.LongLiteral | ast.FloatLiteral): Value {
  if (node.kind === "integer") return node.type === "int" ? node.value | 0 : INTEGER_TYPES[node.type].box(node.value);
  if (node.kind === "long") return node.type === "long" ? makeLong(node.value) : makeULong(node.value);
  if (node.type === "imaginary") return new Complex(0, node.value);
  return node.type === "float" ? makeFloat(node.value) : makeDouble(node.value);
}

export function lowerAll(b: Builder, nodes: readonly ast.Expression[]): void {
  for (let i = 0; i < nodes.length; i++) lowerExpression(b, nodes[i]);
}

export function lowerExpression(b: Builder, node: ast.Expression): void {
  switch (node.kind) {
    case "integer":
    case "long":
    case "float":
      b.at(node).emit(Op.Constant, literalValue(node));
      break;
    case "string":
      if (node.type === "dollar") lowerDollarString(b.at(node), node.value);
      else b.at(node).emit(Op.Constant, node.type === "binary" ? new BString(node.value) : node.value);
      break;
    case "omitted":
      b.at(node).emit(Op.Constant, null);
      break;
    case "name":
      lowerName(b, node);
      break;
    case "group":
      lowerAll(b, node.items);
      break;
    case "unary":
      lowerExpression(b, node.operand);
      b.after(node).emit(Op.Unary, unaryOperator(node.operator));
      break;
    case "binary":
      lowerBinary(b, node);
      break;
    case "chain":
      lowerChain(b, node);
      break;
    case "shortCircuit":
      lowerChoice(b, node, (truth) => b.emit(Op.Constant, new Scalar(CharType, Number(truth))));
      break;
    case "conditional":
      lowerChoice(b, node.condition, (truth) => lowerExpression(b, truth ? node.whenTrue : node.whenFalse));
      break;
    case "case":
      if (b.switchSlot === undefined) throw b.at(node).error("Misplaced 'case'");
      lowerExpression(b, node.operand);
      b.at(node).load(b.switchSlot);
      b.emit(Op.Binary, binaryOperator("case"));
      break;
    case "dereference":
      lowerDereference(b, node);
      break;
    case "reference":
      lowerReference(b, node.target);
      break;
    case "tmp":
      lowerTake(b, node.variable);
      break;
    case "call":
      lowerCall(b, node);
      break;
    case "methodCall":
      lowerMethodCall(b, node);
      break;
    case "index":
      b.emitCounted(Op.GetIndex, lowerPlace(b, node), false);
      break;
    case "field":
      lowerExpression(b, node.object);
      b.at(node).emit(Op.GetField, node.field);
      break;
    case "array":
    case "list": {
      const count = lowerCounted(b.at(node), node.items);
      b.after(node).emitCounted(Op.Apply, count, node.kind === "array" ? operations.makeArray : operations.makeList);
      break;
    }
    case "range":
      lowerRange(b, node);
      break;
    case "countedRange":
      lowerAll(b, [node.first, node.last, node.count]);
      b.after(node).apply(operations.makeCountedRange, 3);
      break;
    case "struct":
      lowerStruct(b, node);
      break;
    case "assignment":
      lowerAssignment(b, node);
  }
}

/** Jumps to `target` if the condition's truth is `truth`. */
export function lowerBranch(b: Builder, condition: ast.Expression, truth: boolean, target: Label): void {
  if (condition.kind !== "shortCircuit") {
    lowerExpression(b, condition);
    b.at(condition).emit(Op.Branch, truth, target);
    return;
  }
  const deciding = condition.operator === "||";
  const past = new Label();
  for (const operand of condition.operands.slice(0, -1)) {
    lowerBranch(b, operand, deciding, deciding === truth ? target : past);
  }
  lowerBranch(b, condition.operands[condition.operands.length - 1], truth, target);
  b.place(past);
}

function lowerChoice(b: Builder, condition: ast.Expression, lowerArm: (truth: boolean) => void): void {
  const otherwise = new Label();
  const end = new Label();
  lowerBranch(b, condition, false, otherwise);
  lowerArm(true);
  b.jump(end);
  b.place(otherwise);
  lowerArm(false);
  b.place(end);
}

function lowerName(b: Builder, node: ast.Name): void {
  if (lowerKeyword(b, node, [])) return;
  const meaning = resolveName(b, node);
  b.at(node);
  if (typeof meaning === "number") b.load(meaning);
  else if (meaning instanceof GlobalVariable) b.emit(Op.LoadGlobal, meaning);
  else if (meaning instanceof Constant) b.emit(Op.Constant, meaning.value);
  else if (meaning instanceof Callable) lowerNamedCall(b, meaning, exactly(0));
  else if (meaning.name === "_NARGS") b.emit(Op.ArgumentCount);
  else b.apply(operations.read(meaning), 0);
}

/** A long sum leans to the left, so that side is followed by a loop and not by recursion. */
function lowerBinary(b: Builder, outermost: ast.Binary): void {
  if (outermost.left.kind !== "binary") {
    lowerExpression(b, outermost.left);
    finishBinary(b, outermost);
    return;
  }
  const spine = [outermost];
  for (let left: ast.Expression = outermost.left; left.kind === "binary"; left = left.left) spine.push(left);
  lowerExpression(b, spine[spine.length - 1].left);
  for (let i = spine.length - 1; i >= 0; i--) finishBinary(b, spine[i]);
}

/** All that follows the left operand. */
function finishBinary(b: Builder, node: ast.Binary): void {
  const { left, right } = node;
  const isRightLocal = right.kind === "name" && b.findLocal(right.name) !== undefined;
  if (left.kind === "name" && (isRightLocal || right.kind === "integer" || right.kind === "float")) b.allowUnset();
  lowerExpression(b, right);
  if (right.kind === "name") b.allowUnset();
  b.after(node).emit(Op.Binary, binaryOperator(node.operator));
}

/** `a < b < c` is `a < b and b < c`, with each operand evaluated once. */
function lowerChain(b: Builder, node: ast.ComparisonChain): void {
  lowerAll(b, node.operands);
  const first = b.after(node).hiddenSlots(node.operands.length);
  for (let i = node.operands.length - 1; i >= 0; i--) b.store(first + i);
  node.operators.forEach((operator, i) => {
    b.load(first + i);
    b.load(first + i + 1);
    b.emit(Op.Binary, binaryOperator(operator));
    if (i > 0) b.emit(Op.Binary, binaryOperator("and"));
  });
}

function lowerRange(b: Builder, node: ast.Range): void {
  b.at(node);
  for (const part of [node.first, node.last, node.step]) {
    if (part) lowerExpression(b, part);
    else b.emit(Op.Constant, null);
  }
  b.after(node).apply(operations.makeRange, 3);
}

function lowerReference(b: Builder, target: ast.Reference["target"]): void {
  if (target.kind !== "name") {
    const operation = target.kind === "index" ? operations.referToElement : operations.referToField(target.field);
    b.emitCounted(Op.Apply, lowerPlace(b, target), operation);
    return;
  }
  const meaning = resolveTarget(b, target);
  if (typeof meaning === "number") {
    if (!b.code.referencedSlots.includes(meaning)) b.code.referencedSlots.push(meaning);
    b.at(target).emitOnSlot(Op.ReferToLocal, meaning);
  } else {
    b.at(target).emit(Op.Constant, meaning);
  }
}

function lowerTake(b: Builder, variable: ast.Name): void {
  const meaning = resolveName(b, variable);
  if (!isScriptVariable(meaning)) throw b.at(variable).error(`__tmp(${variable.name}) does not specify a variable`);
  if (typeof meaning === "number") {
    b.at(variable).emitOnSlot(Op.LoadLocal, meaning, true);
    b.emitOnSlot(Op.UnsetLocal, meaning);
  } else {
    b.at(variable).apply(operations.take(meaning), 0);
  }
}

function lowerStruct(b: Builder, node: ast.StructLiteral): void {
  const values = node.fields.flatMap((field) => field.value ?? []);
  const names = node.fields.flatMap((field) => field.name ?? []);
  lowerAll(b, values);
  const shape = b.at(node).interp.shapeOf(names);
  if (names.length < node.fields.length) {
    b.apply(mergeStructs(node.fields), values.length);
  } else {
    const areGiven = node.fields.map((field) => field.value !== undefined);
    b.emitCounted(Op.MakeStruct, exactly(values.length), { shape, areGiven });
  }
}
