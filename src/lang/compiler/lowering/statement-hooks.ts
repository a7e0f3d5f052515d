// Calls to a debugger's statement handlers, which are compiled in only while `_boseos_info` is set.
import type { Expression, Position } from "../../syntax/ast.js";
import { type Label, Op } from "../bytecode.js";
import type { Builder } from "./builder.js";
import { lowerBranch, lowerExpression } from "./expressions.js";

/** The least value of `_boseos_info` at which each kind of statement is reported. */
export enum HookLevel {
  Plain = 1,
  Branch,
  Jump,
}

const LEVEL_BITS = 0xff;

const isHooked = (b: Builder, level: HookLevel) =>
  (b.interp.unit.statementHooks & LEVEL_BITS) >= level && !b.code.deferred;

/** Returns whether there is a hook at this level. */
export function beginHook(b: Builder, position: Position, level: HookLevel): boolean {
  if (!isHooked(b, level)) return false;
  b.interp.hooks.fire("compileStatement", [b.code.scope.file, position.line]);
  b.at(position).emit(Op.Hook, "beginStatement");
  return true;
}

export function withHooks(b: Builder, position: Position, level: HookLevel, lower: () => void): void {
  const hasBegun = beginHook(b, position, level);
  lower();
  if (hasBegun) b.emit(Op.Hook, "endStatement");
}

/** The leftmost part of an expression, whose line is the one reported. */
function startOf(node: Expression): Position {
  for (let part = node; ; ) {
    let first: Expression | undefined;
    if (part.kind === "binary") first = part.left;
    else if (part.kind === "chain" || part.kind === "shortCircuit") first = part.operands[0];
    else if (part.kind === "conditional") first = part.condition;
    else if (part.kind === "call") first = part.callee;
    else if (part.kind === "assignment") first = part.targets[0];
    else if ("object" in part) first = part.object;
    if (!first) return part;
    part = first;
  }
}

export function lowerHooked(b: Builder, node: Expression, level: HookLevel): void {
  withHooks(b, isHooked(b, level) ? startOf(node) : node, level, () => lowerExpression(b, node));
}

/** The condition of a statement. */
export function lowerTest(b: Builder, condition: Expression, truth: boolean, target: Label): void {
  if (isHooked(b, HookLevel.Branch)) {
    lowerHooked(b, condition, HookLevel.Branch);
    b.emit(Op.Branch, truth, target);
  } else {
    lowerBranch(b, condition, truth, target);
  }
}
