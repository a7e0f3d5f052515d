// Where the machine goes on after an error.
import type { SlangError } from "../../runtime/errors.js";
import type { TryState } from "../../runtime/exceptions.js";
import type { Frame } from "../../runtime/frame.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import type { Code, ErrorBlockHandler } from "../bytecode.js";
import { runBlock } from "./machine.js";

/** Returns where to resume, or `undefined` if the block did not clear the error. */
function runErrorBlock(interp: Interpreter, frame: Frame, handler: ErrorBlockHandler, error: SlangError) {
  const { exceptions } = interp;
  const { current } = exceptions;
  const { pc } = frame;
  exceptions.current = error;
  error.isCleared = false;
  try {
    const didReturn = runBlock(interp, frame, handler.target.pc);
    if (!error.isCleared) return undefined;
    if (didReturn) return (frame.routine as Code).exit.pc;
    return handler.nested.find(([start, end]) => start <= pc && pc < end)?.[1] ?? pc + 1;
  } finally {
    exceptions.current = current;
  }
}

/** Moves the frame to where it handles the error. If it does not, gives the error, or another that has replaced it. */
export function recover(interp: Interpreter, frame: Frame, raised: SlangError): SlangError | undefined {
  const { exceptions, hooks } = interp;
  let error = exceptions.notice(raised);
  interp.frame = frame;
  if (frame.isInStatement) hooks.reportStatement("endStatement", frame);
  const instruction = (frame.routine as Code).instructions[frame.pc];
  instruction.hasThrown = true;
  for (let { handler } = instruction; handler; handler = handler.parent) {
    if (handler.kind === "try") {
      exceptions.beginHandling(frame.locals[handler.slot] as TryState, error);
      frame.pc = handler.target.pc;
      return undefined;
    }
    try {
      const pc = runErrorBlock(interp, frame, handler, error);
      if (pc === undefined) continue;
      frame.pc = pc;
      return undefined;
    } catch (replacement) {
      error = exceptions.notice(replacement);
    }
  }
  return error;
}
