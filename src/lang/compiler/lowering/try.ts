import type { Catch, Statement, Try } from "../../syntax/ast.js";
import { Label, Op } from "../bytecode.js";
import * as operations from "../machine/operations.js";
import { lowerStore } from "./assignments.js";
import type { Builder } from "./builder.js";
import { lowerCounted } from "./counting.js";
import { lowerDispatch } from "./jumps.js";
import { lowerBody } from "./statements.js";

/** Errors in what `lower` emits go to `target`, and are noted in the TryState in `slot`. */
function guarded(b: Builder, slot: number, target: Label, lower: () => void): void {
  const parent = b.handler;
  b.handler = { kind: "try", parent, target, slot };
  lower();
  b.handler = parent;
}

/** Lowers a block that `break`, `continue` and `return` only end. */
export function lowerSealed(b: Builder, body: Statement, onReturn?: Label): void {
  const end = new Label();
  b.enclosures.push({ kind: "barrier", end, onReturn: onReturn ?? end });
  lowerBody(b, body);
  b.enclosures.pop();
  b.place(end);
}

function lowerClause(b: Builder, clause: Catch, slot: number, end: Label): void {
  const next = new Label();
  const count = lowerCounted(b, clause.errors);
  b.at(clause).emitCounted(Op.Apply, count, operations.catchesCurrent);
  b.emit(Op.Branch, false, next);
  b.load(slot);
  b.apply(operations.markHandled, 1);
  b.enclosures.push({ kind: "catch", slot });
  lowerBody(b, clause.body);
  b.enclosures.pop();
  b.jump(end);
  b.place(next);
}

/** Goes to `onSuccess` if the body raised nothing. Otherwise it falls off its end, with the error handled or not. */
function lowerBodyAndClauses(b: Builder, node: Try, slot: number, onSuccess: Label): void {
  const caught = new Label();
  const end = new Label();
  guarded(b, slot, caught, () => lowerBody(b, node.body));
  b.jump(onSuccess);
  b.place(caught);
  if (node.exception) {
    b.at(node).apply(operations.describeCurrent, 0);
    lowerStore(b, node.exception);
  }
  for (const clause of node.catches) lowerClause(b, clause, slot, end);
  b.place(end);
}

function lowerFinish(b: Builder, slot: number): void {
  b.load(slot);
  b.emitOnSlot(Op.UnsetLocal, slot);
  b.emit(Op.LeaveTry);
}

export function lowerTry(b: Builder, node: Try): void {
  const slot = b.hiddenSlots(1);
  const after = new Label();
  b.emitOnSlot(Op.EnterTry, slot);
  if (!node.finalizer) {
    lowerBodyAndClauses(b, node, slot, after);
    lowerFinish(b, slot);
    b.place(after);
    return;
  }
  const departureSlot = b.hiddenSlots(1);
  const departures: (() => void)[] = [];
  b.emit(Op.Constant, 0);
  b.store(departureSlot);
  b.enclosures.push({ kind: "finally", slot: departureSlot, start: after, departures });
  guarded(b, slot, after, () => lowerBodyAndClauses(b, node, slot, after));
  b.enclosures.pop();
  b.place(after);
  lowerSealed(b, node.finalizer);
  lowerFinish(b, slot);
  lowerDispatch(b, departureSlot, departures);
}
