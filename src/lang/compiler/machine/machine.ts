// Runs bytecode, noting in each instruction what it meets. All code starts here, and compiled code comes back here when
// something that it took for granted proves false.
import { type Frame, IN_MACHINE } from "../../runtime/frame.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import { type Code, isCheckpoint, type Op } from "../bytecode.js";
import type { Region } from "./hot-spot.js";
import { recover } from "./recovery.js";
import { Ending, STEPS, type Step } from "./steps.js";

/** Runs a frame's code from `start` to its end, or as much as `region` leaves of it, and drops the frame. */
export function runFrame(interp: Interpreter, frame: Frame, start: number, region?: Region): void {
  interp.frame = frame;
  try {
    execute(interp, frame, start, region);
  } catch (thrown) {
    throw interp.exceptions.unwind(thrown, frame);
  } finally {
    interp.frame = frame.parent;
    frame.isActive = false;
  }
}

/** Runs to the end of the code or of a deferred block. Returns whether the function is to return. */
export function execute(interp: Interpreter, frame: Frame, start: number, region?: Region): boolean {
  const { instructions } = frame.routine as Code;
  let pc = start;
  try {
    if (region) pc = region(frame);
  } catch (thrown) {
    pc = recover(interp, frame, interp.exceptions.notice(thrown));
  }
  while (pc >= 0) {
    const instruction = instructions[pc];
    frame.pc = pc;
    interp.siteNumber = IN_MACHINE;
    instruction.wasReached = true;
    let outcome: ReturnType<Step<Op>>;
    try {
      if (interp.lifetime.destructibleCount > 0 && isCheckpoint(instruction)) interp.lifetime.runDestructors();
      outcome = (STEPS[instruction.op] as Step<Op>)(instruction, interp, frame);
    } catch (thrown) {
      outcome = interp.exceptions.notice(thrown);
    }
    if (outcome === undefined) pc++;
    else pc = typeof outcome === "number" ? outcome : recover(interp, frame, outcome);
  }
  return pc === Ending.Return;
}
