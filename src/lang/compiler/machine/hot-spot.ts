// When to compile. Code runs in the machine until a function has been called, or a loop has turned, often enough to
// repay the cost; and again for a while after compiled code has proved wrong too often.
import type { Frame } from "../../runtime/frame.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import { type Code, Op } from "../bytecode.js";
import { compile } from "../optimizer/compile.js";
import type { Unit } from "../optimizer/unit.js";
import type { Entry } from "../script-function.js";
import { type Types, typesOf } from "../type-sets.js";

const FIRST_HOT_COUNT = 50;
const HOT_COUNT_STEP = 15;
const LAST_HOT_COUNT = 500;
/** After this many steps, V8 has probably optimised the loop that took them. */
const STEPS_TO_OPTIMISE = 12_000;
/** How many more runs it then takes for what encloses the loop to be worth compiling. */
const REPLACING_HOT_COUNT = 600;
/** Whole-array arithmetic is worth compiling, for the sake of fusion, once it has made this many elements. */
const HOT_ELEMENT_COUNT = 200_000;
/** A spot that has been compiled this often stays in the machine. */
const MAX_COMPILATIONS = 24;
/** Until then, code that has never run is left out. */
const COMPILATIONS_WITH_GAPS = 6;
/** V8 does not optimise code much longer than this would make. */
const MAX_INSTRUCTIONS = 5000;

const MAX_ENCLOSING_INSTRUCTIONS = 600;
/** The types at the start are noted in the first runs, and then in one of this many. */
const SAMPLING = 13;

/** Runs in a frame. Returns the instruction at which the machine is to go on, or the frame of a call that it is in. */
export type Region = (frame: Frame) => number | Frame;

const compiledSpotsSlot = (interp: Interpreter) => {
  const spots = new Set<WeakRef<HotSpot>>();
  interp.onNewObserver = () => {
    for (const spot of spots) spot.deref()?.unit?.discard();
    spots.clear();
  };
  return spots;
};

/** A function's body, or one loop. */
export class HotSpot {
  readonly end: number;
  readonly isBody: boolean;
  /** For each slot, the types that it has had at the start. */
  readonly entryTypes: Types[] = [];
  unit: Unit | undefined = undefined;
  region: Region | undefined = undefined;
  readonly #compiled: Set<WeakRef<HotSpot>>;
  /** Since it was last compiled. It is -Infinity while there is compiled code, and when there is never to be any. */
  #runs = 0;
  #compilations = 0;
  #hasDeferred = false;
  /** How many more runs than usual it takes to get hot. */
  #patience = 0;
  readonly #firstStep: number;

  constructor(
    readonly interp: Interpreter,
    readonly code: Code,
    readonly start: number,
  ) {
    this.#compiled = interp.state(compiledSpotsSlot);
    this.#firstStep = interp.stepCount;
    this.isBody = code.instructions[start].op === Op.Enter;
    this.end = this.isBody ? code.instructions.length : code.instructions[start].target.pc;
  }

  /**
   * The first spots are compiled early, before V8 spends time on optimising the machine. A program that has many has
   * paid for that already, and must not pay to compile all that is merely warm.
   */
  get #hotCount(): number {
    return this.interp.hotCount ?? Math.min(FIRST_HOT_COUNT + HOT_COUNT_STEP * this.#compiled.size, LAST_HOT_COUNT);
  }

  get mayLeaveGaps(): boolean {
    return this.#compilations <= COMPILATIONS_WITH_GAPS;
  }

  noteEntry({ locals }: Frame): void {
    for (let slot = 0; slot < locals.length; slot++) this.entryTypes[slot] |= typesOf(locals[slot]);
  }

  /** Counts a run by the machine, and compiles if it is time. */
  warm(frame: Frame): void {
    const runs = ++this.#runs;
    if (runs < 0) return;
    const hasHotArrays = this.code.elementsComputed > HOT_ELEMENT_COUNT && this.#compilations === 0;
    const isDue = runs > (hasHotArrays ? 1 : this.#hotCount + this.#patience);
    // The first turn of a loop often has types that no later one has.
    if (isDue || ((runs < SAMPLING || runs % SAMPLING === 1) && (this.isBody || runs > 1))) this.noteEntry(frame);
    if (!isDue || this.#defersToOuter() || (!hasHotArrays && this.#leavesInnerAlone())) return;
    this.#runs = -Infinity;
    try {
      if (this.#canCompile()) this.#compile();
    } catch (thrown) {
      // JavaScript's stack is nearly full, or the code nests too deeply for V8. The machine needs neither.
      if (!(thrown instanceof RangeError)) throw thrown;
      this.#runs = 0;
    }
  }

  /** Has code without a frame replaced by code with one. */
  expose(): void {
    if (!this.unit?.hasFrame) this.unit?.discard();
  }

  coolDown(): void {
    this.region = undefined;
    if (this.isBody) this.code.install?.(undefined);
    this.#runs = this.#patience;
  }

  /**
   * Whatever encloses a hot loop and has run before will probably get hot too. Compiling that instead, when it is next
   * reached, saves V8 from optimising the same code twice.
   */
  #defersToOuter(): boolean {
    if (this.isBody || this.#hasDeferred) return false;
    const outermost = this.code.instructions
      .slice(0, this.start)
      .map(({ spot }) => spot)
      .find(
        (spot) => spot && spot.end >= this.end && spot.#runs > 1 && spot.end - spot.start < MAX_ENCLOSING_INSTRUCTIONS,
      );
    if (!outermost) return false;
    outermost.#runs = Infinity;
    this.#runs = 0;
    this.#hasDeferred = true;
    return true;
  }

  /** Compiling what encloses a loop that V8 has optimised starts that loop's warm-up again, so it must save more. */
  #leavesInnerAlone(): boolean {
    const { interp, code, start, end } = this;
    if (this.#patience > 0 || interp.hotCount !== undefined || interp.stepCount - this.#firstStep < STEPS_TO_OPTIMISE)
      return false;
    if (this.#runs === Infinity || !code.instructions.slice(start + 1, end).some(({ spot }) => spot?.region))
      return false;
    this.#patience = REPLACING_HOT_COUNT;
    return true;
  }

  #canCompile(): boolean {
    if (this.#compilations >= MAX_COMPILATIONS || this.end - this.start > MAX_INSTRUCTIONS) return false;
    return this.interp.hooks.tracedFunction === undefined && !this.code.instructions.some(({ op }) => op === Op.Hook);
  }

  #needsFrame(): boolean {
    const { code, interp } = this;
    return interp.isObserved || interp.hasDestructors || code.mustKeepFrame;
  }

  #compile(): void {
    this.#compilations++;
    const { unit, compiled } = compile(this, !this.isBody || this.#needsFrame());
    this.unit = unit;
    this.#compiled.add(new WeakRef(this));
    if (unit.hasFrame) this.region = compiled as Region;
    else this.code.install?.(compiled as Entry);
  }
}
