// Which calls are inlined. That pays for short functions without loops, in which the call is most of the cost: their
// arguments and results stay unboxed, and are of the types that this one caller has.
import { Intrinsic } from "../../runtime/intrinsic.js";
import { type Code, isCall, Op } from "../bytecode.js";
import type { HotSpot } from "../machine/hot-spot.js";
import { ScriptFunction } from "../script-function.js";
import type { Activation, Origin } from "./listing.js";

/** In instructions that have run. */
const MAX_CALLEE_SIZE = 70;
/** V8 takes more than twice as long to optimise twice the code. */
const MAX_INLINED_SIZE = 400;
const MAX_DEPTH = 4;

const NEVER_INLINED = new Set([Op.Loop, Op.EnterTry, Op.Hook]);

/** Whether it reads `_NARGS` or its qualifiers. */
export const usesCall = ({ instructions }: Code): boolean =>
  instructions.some(
    ({ op, operand }) => op === Op.ArgumentCount || (operand instanceof Intrinsic && operand.declaration.usesCaller),
  );

/** Infinity if it cannot be inlined. */
function sizeOf(code: Code): number {
  if (code.deferred || code.mustKeepFrame) return Infinity;
  if (code.instructions.some(({ op }) => NEVER_INLINED.has(op))) return Infinity;
  return code.instructions.filter(({ wasReached }) => wasReached).length;
}

/** A function may be inlined in itself, but only once. */
function mayNest(code: Code, caller: Activation): boolean {
  let depth = 0;
  for (let each = caller; each.call; each = each.call.activation) {
    if (each.code === code || ++depth === MAX_DEPTH) return false;
  }
  return true;
}

export class InliningBudget {
  #left: number;

  constructor(readonly spot: HotSpot) {
    const { interp, code } = spot;
    this.#left = interp.isObserved || interp.hasDestructors || code.sharesLocals ? 0 : MAX_INLINED_SIZE;
  }

  /** The function to put in place of this instruction, if any. */
  admit({ activation, pc }: Origin): ScriptFunction | undefined {
    const { op, count, seenCount, seenCallee: callee } = activation.code.instructions[pc];
    if (!isCall(op) || !(callee instanceof ScriptFunction) || !callee.code) return undefined;
    if (!activation.call && (pc < this.spot.start || pc >= this.spot.end)) return undefined;
    const size = sizeOf(callee.code);
    const isCountSteady = count >= 0 || seenCount >= 0;
    if (!isCountSteady || size > Math.min(MAX_CALLEE_SIZE, this.#left) || !mayNest(callee.code, activation)) {
      return undefined;
    }
    this.#left -= size;
    return callee;
  }
}
