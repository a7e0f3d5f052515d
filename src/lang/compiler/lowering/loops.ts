import type * as ast from "../../syntax/ast.js";
import { Label, Op } from "../bytecode.js";
import * as operations from "../machine/operations.js";
import { lowerStore } from "./assignments.js";
import type { Builder } from "./builder.js";
import { lowerCounted } from "./counting.js";
import { lowerAll } from "./expressions.js";
import { HookLevel, lowerHooked, lowerTest, withHooks } from "./statement-hooks.js";
import { lowerBody } from "./statements.js";

/** What differs between the loops. Each part may jump to `done`, which ends the loop normally. */
interface Parts {
  beforeBody?(done: Label): void;
  afterBody?(done: Label): void;
  cleanUp?(): void;
}

function lowerHeading(b: Builder, node: ast.Expression | undefined): void {
  if (node) lowerHooked(b, node, HookLevel.Branch);
}

function startFor(b: Builder, { start, condition, step }: ast.For): Parts {
  lowerHeading(b, start);
  return {
    beforeBody: (done) => condition && lowerTest(b, condition, false, done),
    afterBody: () => lowerHeading(b, step),
  };
}

/** Expects the first, the last and the step on the stack. */
function startCount(b: Builder, step: number | undefined, useCounter: () => void): Parts {
  const slot = b.hiddenSlots(3);
  b.emitOnSlot(Op.StartCount, slot);
  return {
    beforeBody(done) {
      b.emitOnSlot(Op.NextCount, slot, step, done);
      useCounter();
    },
  };
}

function startCountedFor(b: Builder, node: ast.CountedFor): Parts {
  const { bounds, variable } = node;
  const step = bounds[bounds.length - 1];
  withHooks(b, node, HookLevel.Branch, () => lowerAll(b, bounds));
  const literalStep = step.kind === "integer" ? step.value | 0 : undefined;
  return startCount(b.at(node), literalStep, () => variable && lowerStore(b, variable));
}

/** Counts down, so that the counter cannot overflow. */
function startRepeat(b: Builder, node: ast.Repeat): Parts {
  lowerHeading(b, node.count);
  b.at(node).emit(Op.Constant, 1);
  b.emit(Op.Constant, -1);
  return startCount(b, -1, () => b.emit(Op.Drop));
}

function startForeach(b: Builder, node: ast.Foreach): Parts {
  const slot = b.hiddenSlots(2);
  lowerHeading(b, node.container);
  if (node.using.length === 0) b.at(node).emit(Op.Constant, null);
  else b.emitCounted(Op.Apply, lowerCounted(b, node.using), operations.makeList);
  b.at(node).emitOnSlot(Op.StartForeach, slot);
  return {
    beforeBody(done) {
      b.emitOnSlot(Op.NextItem, slot, undefined, done);
      for (const variable of node.variables.toReversed()) lowerStore(b, variable);
    },
    cleanUp() {
      b.emitOnSlot(Op.UnsetLocal, slot);
      b.emitOnSlot(Op.UnsetLocal, slot + 1);
    },
  };
}

function start(b: Builder, node: ast.Loop): Parts {
  switch (node.kind) {
    case "while":
      return { beforeBody: (done) => lowerTest(b, node.condition, false, done) };
    case "doWhile":
      return { afterBody: (done) => lowerTest(b, node.condition, false, done) };
    case "for":
      return startFor(b, node);
    case "countedFor":
      return startCountedFor(b, node);
    case "loop":
      return startRepeat(b, node);
    case "foreach":
      return startForeach(b, node);
  }
}

export function lowerLoop(b: Builder, node: ast.Loop): void {
  const parts = start(b, node);
  const head = new Label();
  const next = new Label();
  const done = new Label();
  const end = new Label();
  b.place(head);
  b.at(node).emit(Op.Loop, undefined, done);
  parts.beforeBody?.(done);
  b.enclosures.push({ kind: "loop", end, next });
  lowerBody(b, node.body);
  b.enclosures.pop();
  b.place(next);
  parts.afterBody?.(done);
  b.jump(head);
  b.place(done);
  if (node.afterwards) lowerBody(b, node.afterwards);
  b.place(end);
  parts.cleanUp?.();
}
