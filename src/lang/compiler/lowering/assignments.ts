import { Errors } from "../../runtime/errors.js";
import { readOnly } from "../../runtime/ref.js";
import { GlobalVariable, HostVariable } from "../../runtime/variables.js";
import type { Assignment, AssignmentTarget, Dereference, Field, Index, Name } from "../../syntax/ast.js";
import { type BinaryOperator, Op } from "../bytecode.js";
import * as operations from "../machine/operations.js";
import { binaryOperator } from "../machine/operators.js";
import { type Builder, type Count, exactly } from "./builder.js";
import { lowerCounted } from "./counting.js";
import { lowerExpression } from "./expressions.js";
import { isAssignable, resolveName, resolveTarget } from "./names.js";

/** Pushes the values that name an element, a field or a referent. The container comes last. */
export function lowerPlace(b: Builder, node: Index | Field | Dereference): Count {
  if (node.kind === "index") {
    const count = lowerCounted(b, [...node.indices, node.object]);
    b.after(node);
    return count;
  }
  lowerExpression(b, node.kind === "field" ? node.object : node.operand);
  b.at(node);
  return exactly(1);
}

function lowerStoreToName(b: Builder, node: Name, operator: BinaryOperator | undefined): void {
  const meaning = operator ? resolveName(b, node) : resolveTarget(b, node);
  const update = (load: () => void) => {
    if (!operator) return;
    load();
    b.emit(Op.Update, operator);
  };
  b.at(node);
  if (typeof meaning === "number") {
    update(() => b.emitOnSlot(Op.LoadLocal, meaning, true));
    b.store(meaning);
  } else if (meaning instanceof GlobalVariable) {
    update(() => b.emit(Op.LoadGlobal, meaning));
    b.emit(Op.StoreGlobal, meaning);
  } else if (meaning instanceof HostVariable && isAssignable(meaning)) {
    update(() => b.apply(operations.read(meaning), 0));
    b.apply(operations.write(meaning), 1);
  } else if (meaning instanceof HostVariable || node.name === "NULL") {
    throw b.locate(readOnly(node.name));
  } else {
    throw b.error(`${node.name} may not be used as an lvalue`, Errors.Forbidden);
  }
}

/** Pops a value into the target or, with an operator, combines the target's value with it. */
export function lowerStore(b: Builder, target: AssignmentTarget, operator?: BinaryOperator): void {
  if (target.kind === "name") {
    lowerStoreToName(b, target, operator);
    return;
  }
  const count = lowerPlace(b, target);
  if (operator) {
    if (target.kind === "index") b.emitCounted(Op.GetIndex, count, true);
    else if (target.kind === "field") b.emitCounted(Op.GetField, count, target.field);
    else b.emit(Op.GetReferent);
    b.emitCounted(Op.Update, count, operator);
  }
  if (target.kind === "index") b.emitCounted(Op.SetIndex, count);
  else if (target.kind === "field") b.emit(Op.SetField, target.field);
  else b.emit(Op.SetReferent);
}

export function lowerAssignment(b: Builder, node: Assignment): void {
  const { operator, value, targets } = node;
  const combiner = operator === "=" ? undefined : binaryOperator(value ? operator.slice(0, -1) : operator);
  if (value) lowerExpression(b, value);
  for (const target of targets.toReversed()) {
    if (target) lowerStore(b, target, combiner);
    else b.at(node).emit(Op.Drop);
  }
}
