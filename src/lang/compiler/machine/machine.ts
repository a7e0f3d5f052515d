// Runs bytecode, noting in each instruction what it meets. All code starts here, and compiled code comes back here when
// something that it took for granted proves false. A call from one function in the machine to another only changes
// frames, so it takes none of JavaScript's stack.
import type { SlangError } from "../../runtime/errors.js";
import { Frame, IN_MACHINE } from "../../runtime/frame.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import { type Code, isCheckpoint, type MachineOp, type Op } from "../bytecode.js";
import { noteResults } from "./calls.js";
import { recover } from "./recovery.js";
import { Ending, STEPS, type Step } from "./steps.js";

const instructionOf = (frame: Frame) => (frame.routine as Code).instructions[frame.pc];

function close(interp: Interpreter, frame: Frame): void {
  interp.frame = frame.parent;
  frame.isActive = false;
  if ((frame.routine as Code).hasFunctionHooks) interp.hooks.fire("endFunction");
}

/** Runs a frame's code from its `pc` to its end, and closes the frame. `innermost` is that of a call that it is in. */
export function runFrame(interp: Interpreter, frame: Frame, innermost = frame): void {
  interp.frame = innermost;
  try {
    execute(interp, frame, innermost);
  } catch (thrown) {
    throw interp.exceptions.unwind(thrown, frame);
  } finally {
    // With JavaScript's stack full, even `close` may fail.
    interp.frame = frame.parent;
    close(interp, frame);
  }
}

/** Closes frames until one handles the error, and gives that one. It throws rather than close `base`. */
function unwind(interp: Interpreter, from: Frame, base: Frame, raised: SlangError): Frame {
  let frame = from;
  for (let error = recover(interp, frame, raised); error; error = recover(interp, frame, error)) {
    if (frame === base) throw error;
    interp.exceptions.unwind(error, frame);
    close(interp, frame);
    frame = frame.parent as Frame;
  }
  return frame;
}

/** Runs `base` from its `pc` to the end of its code or of a deferred block. Returns whether it is to return. */
function execute(interp: Interpreter, base: Frame, innermost: Frame): boolean {
  for (let frame = innermost; ; ) {
    const instruction = instructionOf(frame);
    let outcome: ReturnType<Step<Op>>;
    interp.siteNumber = IN_MACHINE;
    instruction.wasReached = true;
    try {
      if (interp.lifetime.destructibleCount > 0 && isCheckpoint(instruction)) interp.lifetime.runDestructors();
      outcome = (STEPS[instruction.op as MachineOp] as Step<Op>)(instruction, interp, frame);
      if (outcome === Ending.Return && frame !== base) {
        const callee = frame;
        frame = callee.parent as Frame;
        close(interp, callee);
        outcome = noteResults(instructionOf(frame), callee.stackBase, interp);
      }
    } catch (thrown) {
      outcome = interp.exceptions.notice(thrown);
    }
    if (outcome === undefined) {
      frame.pc++;
    } else if (typeof outcome === "number") {
      if (outcome < 0) return outcome === Ending.Return;
      frame.pc = outcome;
    } else {
      frame = outcome instanceof Frame ? outcome : unwind(interp, frame, base, outcome);
      interp.frame = frame;
    }
  }
}

/** Runs a deferred block, and leaves the frame where it was. Returns whether a `return` ended the block. */
export function runBlock(interp: Interpreter, frame: Frame, start: number): boolean {
  const { pc } = frame;
  frame.pc = start;
  try {
    return execute(interp, frame, frame);
  } finally {
    frame.pc = pc;
  }
}
