// `break`, `continue` and `return`, and what must happen on their way out of `catch` clauses and past finalizers.
import type { Jump } from "../../syntax/ast.js";
import { Label, Op } from "../bytecode.js";
import { binaryOperator } from "../machine/operators.js";
import type { Builder } from "./builder.js";
import { beginHook, HookLevel } from "./statement-hooks.js";

/** Jumps to `target`, leaving all but the first `depth` enclosures. */
function depart(b: Builder, depth: number, target: Label): void {
  for (const enclosure of b.enclosures.slice(depth).reverse()) {
    if (enclosure.kind === "catch") {
      b.load(enclosure.slot);
      b.emit(Op.LeaveTry);
    } else if (enclosure.kind === "finally") {
      b.emit(
        Op.Constant,
        enclosure.departures.push(() => depart(b, depth, target)),
      );
      b.store(enclosure.slot);
      b.jump(enclosure.start);
      return;
    }
  }
  b.jump(target);
}

export function lowerReturn(b: Builder): void {
  const depth = b.enclosures.findLastIndex((each) => each.kind === "barrier");
  const barrier = b.enclosures[depth];
  depart(b, depth + 1, barrier?.kind === "barrier" ? barrier.onReturn : b.code.exit);
}

/** More levels than there are loops is not an error. */
export function lowerJump(b: Builder, node: Jump): void {
  let found: [depth: number, target: Label] | undefined;
  let levels = node.levels;
  for (let depth = b.enclosures.length - 1; depth >= 0 && levels > 0; depth--) {
    const enclosure = b.enclosures[depth];
    if (enclosure.kind === "loop") {
      found = [depth + 1, node.kind === "break" ? enclosure.end : enclosure.next];
      levels--;
    } else if (enclosure.kind === "barrier") {
      if (b.enclosures.some((each) => each.kind === "loop")) found ??= [depth + 1, enclosure.end];
      break;
    }
  }
  if (!found) throw b.error(`'${node.kind}' must be inside a loop`);
  beginHook(b, node, HookLevel.Jump);
  depart(b, ...found);
}

/** Lowers each of the choices, to run if the slot holds its number, counted from 1. None may fall off its end. */
export function lowerDispatch(b: Builder, slot: number, choices: readonly (() => void)[]): void {
  choices.forEach((lowerChoice, index) => {
    const next = new Label();
    b.emitOnSlot(Op.LoadLocal, slot, true);
    b.emit(Op.Constant, index + 1);
    b.emit(Op.Binary, binaryOperator("case"));
    b.emit(Op.Branch, false, next);
    lowerChoice();
    b.place(next);
  });
}
