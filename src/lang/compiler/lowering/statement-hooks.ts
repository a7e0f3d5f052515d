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

const isHooked = (b: Builder, level: HookLevel) => (b.interp.unit.statementHooks & LEVEL_BITS) >= level;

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

/** The condition of a statement. */
export function lowerTest(b: Builder, condition: Expression, truth: boolean, target: Label): void {
  if (isHooked(b, HookLevel.Branch)) {
    withHooks(b, condition, HookLevel.Branch, () => lowerExpression(b, condition));
    b.emit(Op.Branch, truth, target);
  } else {
    lowerBranch(b, condition, truth, target);
  }
}
