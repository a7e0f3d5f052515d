// EXIT_BLOCK, ERROR_BLOCK and USER_BLOCKn: blocks that are armed when control passes them, and run later.
import type { DeferredBlock } from "../../syntax/ast.js";
import { type ErrorBlockHandler, Label, Op } from "../bytecode.js";
import type { Builder } from "./builder.js";
import { lowerDispatch, lowerReturn } from "./jumps.js";
import { lowerSealed } from "./try.js";

/** Lowers a block that the machine runs as a subroutine, and which the flow of control passes over. */
function lowerSubroutine(b: Builder, { body }: DeferredBlock): Label {
  const start = new Label();
  const returned = new Label();
  const past = new Label();
  const { handler } = b;
  b.code.sharesLocals = true;
  b.jump(past);
  b.place(start);
  b.handler = undefined;
  lowerSealed(b, body, returned);
  b.emit(Op.EndBlock, false);
  b.place(returned);
  b.emit(Op.EndBlock, true);
  b.handler = handler;
  b.place(past);
  return start;
}

/** Lowers the block where it stands only to declare its locals. Returns its number, from 1. */
function noteExitBlock(b: Builder, { body }: DeferredBlock): number {
  const { pc, finishers, code, exitBlocks } = b;
  const lengths = [finishers.length, exitBlocks.length];
  if (b.visibleSlots !== undefined) throw b.error("misplaced EXIT_BLOCK");
  lowerSealed(b, body);
  code.instructions.length = pc;
  [finishers.length, exitBlocks.length] = lengths;
  return exitBlocks.push([body, code.slotNames.length]);
}

/** The ERROR_BLOCK of the block that is being lowered. */
function ownErrorBlock(b: Builder): ErrorBlockHandler | undefined {
  return b.handler?.kind === "errorBlock" && b.handler.blockEnd === b.blockEnd ? b.handler : undefined;
}

export function lowerDeferredBlock(b: Builder, node: DeferredBlock): void {
  if (!b.isInFunction && !(node.name === "ERROR_BLOCK" && b.blockEnd)) throw b.error(`misplaced ${node.name}`);
  if (node.name === "ERROR_BLOCK") {
    const parent = ownErrorBlock(b) ? b.handler?.parent : b.handler;
    b.handler = { kind: "errorBlock", parent, target: lowerSubroutine(b, node), blockEnd: b.blockEnd, nested: [] };
  } else {
    const armed = node.name === "EXIT_BLOCK" ? noteExitBlock(b, node) : lowerSubroutine(b, node).pc;
    b.at(node).emit(Op.Constant, armed);
    b.store(b.specialSlot(node.name));
  }
}

/** Lowers the statement, noting it as one that an ERROR_BLOCK which clears an error does not resume inside. */
export function asNested(b: Builder, lower: () => void): void {
  const start = b.pc;
  lower();
  ownErrorBlock(b)?.nested.push([start, b.pc]);
}

function lowerRun(b: Builder): void {
  const past = new Label();
  b.emit(Op.RunBlock);
  b.emit(Op.Branch, false, past);
  lowerReturn(b);
  b.place(past);
}

export function lowerUserBlockCall(b: Builder, name: string): void {
  b.emitOnSlot(Op.LoadLocal, b.specialSlot(name), true);
  lowerRun(b);
}

export function lowerErrorBlockCall(b: Builder): void {
  let { handler } = b;
  while (handler?.kind === "try") handler = handler.parent;
  b.emit(Op.Constant, handler?.target.pc ?? null);
  lowerRun(b);
}

/** What follows the last statement. */
export function lowerExit(b: Builder): void {
  const { code, exitBlocks } = b;
  b.handler = undefined;
  b.place(code.exit);
  const choices = exitBlocks.map(([body, slotCount]) => () => {
    b.visibleSlots = slotCount;
    lowerSealed(b, body);
    b.emit(Op.Return);
  });
  if (choices.length > 0) lowerDispatch(b, b.specialSlot("EXIT_BLOCK"), choices);
  b.visibleSlots = undefined;
  b.emit(Op.Return);
}
