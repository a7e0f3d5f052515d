// Handing back to the machine. An exit rebuilds the frame and the stack as the machine would have had them, and the
// machine goes on from there, so compiled code need only be right for what it has tested.
import { type Frame, IN_MACHINE } from "../../runtime/frame.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import type { LocalRef } from "../../runtime/local-ref.js";
import type { Struct } from "../../runtime/struct.js";
import type { Value } from "../../runtime/values.js";
import { UNKNOWN_BASE } from "../machine/calls.js";
import { runFrame } from "../machine/machine.js";
import { newFrame } from "../script-function.js";
import { beginEra } from "./array-fields.js";
import type { Generator } from "./generator.js";
import { type Activation, cellSlot, isInlined, type Origin } from "./listing.js";
import { boxParts, type Operand } from "./operands.js";

/** Records in the profile why an exit was taken, when running on in the machine would not. */
export type Lesson = (frame: Frame) => void;

function fillFrame(frame: Frame, activation: Activation, slots: readonly Value[]): void {
  const { firstSlot, cells } = activation;
  for (let slot = 0; slot < frame.locals.length; slot++) {
    if (slots[firstSlot + slot] !== undefined) frame.locals[slot] = slots[firstSlot + slot];
  }
  for (const i of cells.keys()) {
    const cell = slots[cellSlot(activation, i)];
    if (cell) frame.adopt(cell as LocalRef);
  }
}

/** Fills in the unit's own frame, makes one for each inlined call that `origin` is in, and gives the innermost. */
function rebuildFrames(interp: Interpreter, base: Frame, { activation, pc }: Origin, slots: readonly Value[]): Frame {
  let frame = base;
  if (isInlined(activation)) {
    const { code, call, callSlot } = activation;
    interp.frame = rebuildFrames(interp, base, call, slots);
    interp.siteNumber = IN_MACHINE;
    const [count, qualifiers] = callSlot === undefined ? [code.parameterCount, null] : slots.slice(callSlot);
    frame = newFrame(interp, code, count as number, qualifiers as Struct | null);
    frame.stackBase = UNKNOWN_BASE;
  }
  fillFrame(frame, activation, slots);
  frame.pc = pc;
  return frame;
}

/**
 * A statement that gives up at `pc`. It passes the parts of its values as they are, and leaves the boxing to the exit
 * itself, because V8 inlines only short functions.
 */
export function exitCode(g: Generator, pc: number, lesson?: Lesson): string {
  const { unit, out } = g;
  const { interp, code } = unit.spot;
  const places: [slot: number | undefined, operand: Operand][] = g.liveLocals(pc);
  for (const operand of g.state.stack) places.push([undefined, operand]);

  const restore = (frame: Frame, parts: unknown[]) => {
    const slots: Value[] = [];
    for (const [slot, operand] of places) {
      const value = boxParts(operand.types, parts.splice(0, operand.parts.length));
      if (typeof operand.loan?.holder === "object") operand.loan.holder.isShared = true;
      if (slot !== undefined) slots[slot] = value;
      else if (value !== undefined) interp.stack.push(value);
    }
    const { frame: outer } = interp;
    try {
      const innermost = rebuildFrames(interp, frame, unit.origins[pc], slots);
      lesson?.(frame);
      beginEra(interp);
      unit.noteExit();
      return innermost;
    } finally {
      interp.frame = outer;
    }
  };
  const parts = places.flatMap(([, operand]) => operand.parts);
  if (unit.hasFrame) {
    const exit = (frame: Frame, ...given: unknown[]) => {
      const innermost = restore(frame, given);
      return innermost === frame ? frame.pc : innermost;
    };
    return `return ${out.call(exit, "frame", ...parts)};`;
  }

  const { usesCall } = unit;
  const exit = (caller: number, ...given: unknown[]) => {
    const call = usesCall ? (given.splice(0, 2) as [number, Struct | null]) : ([code.parameterCount, null] as const);
    interp.siteNumber = caller;
    const frame = newFrame(interp, code, call[0], call[1]);
    runFrame(interp, frame, restore(frame, given));
  };
  const call = out.call(exit, "caller", ...(usesCall ? ["argumentCount", "qualifiers"] : []), ...parts);
  if (!g.flow.isInTry) return `return ${call};`;
  // The rest of the function must not run inside our own `try`.
  return `{ ${out.variable("pendingExit")} = ${call.replace("(", ".bind(null, ")}; break body; }`;
}
