import { Errors } from "../../runtime/errors.js";
import type * as ast from "../../syntax/ast.js";
import { Label, Op } from "../bytecode.js";
import * as operations from "../machine/operations.js";
import { lowerStore } from "./assignments.js";
import type { Builder } from "./builder.js";
import { lowerCounted } from "./counting.js";
import { asNested, lowerDeferredBlock } from "./deferred-blocks.js";
import { lowerExpression } from "./expressions.js";
import { lowerJump, lowerReturn } from "./jumps.js";
import { lowerLoop } from "./loops.js";
import { HookLevel, lowerHooked, lowerTest, withHooks } from "./statement-hooks.js";
import { lowerTry } from "./try.js";

export function lowerStatement(b: Builder, node: ast.Statement): void {
  b.at(node).startsStatement = true;
  switch (node.kind) {
    case "expression":
      withHooks(b, node, HookLevel.Plain, () => lowerExpression(b, node.expression));
      break;
    case "guard":
      if (!b.blockEnd) throw b.error("A test followed by ':' must be in a block of a switch");
      lowerTest(b, node.condition, false, b.blockEnd);
      break;
    case "block":
      for (const statement of node.body) lowerStatement(b, statement);
      break;
    case "variable":
      lowerDeclaration(b, node);
      break;
    case "function":
      throw b.error("Function nesting is illegal");
    case "typedef":
      b.apply(operations.defineType(node.name, node.fields), 0);
      break;
    case "if":
      lowerIf(b, node);
      break;
    case "switch":
      asNested(b, () => lowerSwitch(b, node));
      break;
    case "break":
    case "continue":
      lowerJump(b, node);
      break;
    case "return":
      if (!b.isInFunction) throw b.error("misplaced return");
      if (node.value) {
        lowerHooked(b, node.value, HookLevel.Jump);
        b.allowUnset();
      }
      lowerReturn(b);
      break;
    case "throw":
      lowerThrow(b, node);
      break;
    case "try":
      asNested(b, () => lowerTry(b, node));
      break;
    case "deferred":
      lowerDeferredBlock(b, node);
      break;
    default:
      asNested(b, () => lowerLoop(b, node));
  }
}

/** Lowers what a compound statement controls. A failed `test :` in it goes to `onFailedTest`, by default its end. */
export function lowerBody(b: Builder, body: ast.Statement, onFailedTest?: Label): void {
  const { blockEnd, handler } = b;
  const end = new Label();
  b.blockEnd = onFailedTest ?? end;
  lowerStatement(b, body);
  b.blockEnd = blockEnd;
  b.handler = handler;
  b.place(end);
}

function lowerThrow(b: Builder, node: ast.Throw): void {
  const lower = () => {
    const count = lowerCounted(b, node.args);
    b.after(node).emitCounted(Op.Throw, count);
  };
  if (node.args.length > 0) withHooks(b, node.args[0], HookLevel.Branch, lower);
  else lower();
}

function lowerDeclaration(b: Builder, { visibility, variables }: ast.VariableDeclaration): void {
  if (b.isInFunction && visibility) {
    throw b.error(`${visibility} variables not permitted in functions`, Errors.NotImplemented);
  }
  for (const declarator of variables) {
    const { name, value, line, column } = declarator;
    b.at(declarator);
    const variable = b.isInFunction ? undefined : b.code.scope.homeOfNew(name, visibility).declareVariable(name);
    if (!variable) b.declareLocal(name);
    if (!value) continue;
    withHooks(b, declarator, HookLevel.Plain, () => {
      lowerExpression(b, value);
      if (variable) b.at(declarator).emit(Op.StoreGlobal, variable);
      else lowerStore(b, { kind: "name", name, namespace: undefined, line, column });
    });
  }
}

/** A long chain of `else if` is followed by a loop, and not by recursion. */
function lowerIf(b: Builder, first: ast.If): void {
  const end = new Label();
  let skipped = new Label();
  lowerTest(b, first.condition, first.negated, skipped);
  asNested(b, () => {
    let node = first;
    for (;;) {
      lowerBody(b, node.body);
      if (node.otherwise) b.jump(end);
      b.place(skipped);
      if (node.otherwise?.kind !== "if") break;
      node = node.otherwise;
      skipped = new Label();
      lowerTest(b, node.condition, node.negated, skipped);
    }
    if (node.otherwise) lowerBody(b, node.otherwise);
    b.place(end);
  });
}

function lowerSwitch(b: Builder, node: ast.Switch): void {
  const outerSlot = b.switchSlot;
  const slot = b.hiddenSlots(1);
  const end = new Label();
  withHooks(b, node, HookLevel.Branch, () => lowerExpression(b, node.subject));
  b.store(slot);
  b.switchSlot = slot;
  for (const block of node.blocks) {
    const next = new Label();
    lowerBody(b, block, next);
    b.jump(end);
    b.place(next);
  }
  b.place(end);
  b.emitOnSlot(Op.UnsetLocal, slot);
  b.switchSlot = outerSlot;
}
