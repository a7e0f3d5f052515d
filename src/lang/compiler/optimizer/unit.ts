// One piece of compiled code, and what stays the same from one pass of the generator to the next. A unit is either
//
//   a function, which has no frame: its arguments and its top result are JavaScript's own, or
//   a region, which takes over a frame from the machine for one loop or for a whole body, and returns where to go on.
import type { Site } from "../../runtime/frame.js";
import { TypedIntrinsic } from "../../runtime/intrinsic.js";
import { type Handler, type Instruction, isCall, Op } from "../bytecode.js";
import type { HotSpot } from "../machine/hot-spot.js";
import { Types } from "../type-sets.js";
import { Meeting } from "./control-flow.js";
import { usesCall } from "./inlining-policy.js";
import { isInlined, Listing, type Origin } from "./listing.js";
import { findLiveSlots, listSlots, type Slots, slotsFrom } from "./liveness.js";

/** This many exits show that the code was compiled from too little experience. */
const MAX_EXITS = 8;

export class Unit {
  /** It is no longer to be entered, and where it is running it should leave. */
  isStale = false;
  /** Those of the whole function, with calls inlined. The unit is the stretch from `start` to `end`. */
  readonly instructions: readonly Instruction[];
  readonly origins: readonly Origin[];
  readonly start: number;
  readonly end: number;
  readonly hasLoops: boolean;
  readonly hasDoubles: boolean;
  /** It reads `_NARGS` or its qualifiers. */
  readonly usesCall: boolean;
  /** The slots that may at some point hold a file or a struct. */
  readonly holders = new Set<number>();
  /** The slots that are given new arrays: see private-arrays.ts. */
  readonly arrayKeepers = new Set<number>();
  readonly #live: Slots[];
  readonly #liveLists: number[][] = [];
  /** The slots that stay in the frame, because something other than this code may use them at any time. */
  readonly #resident: Slots;
  readonly #outerHandlers = new Set<Handler>();
  readonly #meetings = new Map<string, Meeting>();
  readonly #siteNumbers: number[] = [];
  #exits = 0;

  constructor(
    readonly spot: HotSpot,
    readonly hasFrame: boolean,
  ) {
    const { code, entryTypes } = spot;
    ({
      instructions: this.instructions,
      origins: this.origins,
      start: this.start,
      end: this.end,
    } = new Listing(spot, hasFrame));
    const instructions = this.instructions.slice(this.start, this.end);
    this.hasLoops = instructions.some(({ op }) => op === Op.Loop);
    this.hasDoubles = instructions.some(({ seenTypes }) => seenTypes & Types.Double);
    this.usesCall = usesCall(code);
    entryTypes.forEach((types, slot) => {
      if (types & Types.Holder) this.holders.add(slot);
    });
    for (let { handler } = instructions[0]; handler; handler = handler.parent) this.#outerHandlers.add(handler);
    this.#live = findLiveSlots(this.instructions);
    this.#resident = this.#findResidents();
  }

  instructionAt(pc: number): Instruction {
    return this.instructions[pc];
  }

  /** The instruction that the machine runs, and whose notes the next compilation will read. */
  originalAt(pc: number): Instruction {
    const origin = this.origins[pc];
    return origin.activation.code.instructions[origin.pc];
  }

  /** Whether `frame` is that of the function which this instruction belongs to. */
  hasFrameAt(pc: number): boolean {
    return this.hasFrame && !isInlined(this.origins[pc].activation);
  }

  handlerAt(pc: number): Handler | undefined {
    return pc < this.end ? this.instructionAt(pc).handler : undefined;
  }

  /**
   * The machine deals with a handler that encloses the whole unit. It deals with all of them where there are deferred
   * blocks: the locals are then in the frame, and the code keeps `frame.pc` up to date.
   */
  isLeftToMachine(handler: Handler): boolean {
    return this.#outerHandlers.has(handler) || this.spot.code.sharesLocals;
  }

  isResident(slot: number): boolean {
    return (this.#resident & slotsFrom(slot)) !== 0n;
  }

  /** Less the resident ones. */
  liveSlots(pc: number): number[] {
    this.#liveLists[pc] ??= listSlots(this.#live[pc] & ~this.#resident);
    return this.#liveLists[pc];
  }

  meeting(name: string): Meeting {
    const meeting = this.#meetings.get(name) ?? new Meeting();
    this.#meetings.set(name, meeting);
    return meeting;
  }

  siteNumberAt(pc: number): number {
    this.#siteNumbers[pc] ??= this.spot.interp.sites.push(this.#siteAt(pc)) - 1;
    return this.#siteNumbers[pc];
  }

  /** Whether the instruction calls anything but a plain function of the library. */
  mayRunScript({ op, operand }: Instruction): boolean {
    if (!(operand instanceof TypedIntrinsic)) return isCall(op);
    const { observesFiles, isHostFunction } = operand.declaration;
    return isCall(op) && Boolean(observesFiles || isHostFunction || operand.replacement);
  }

  noteExit(): void {
    if (++this.#exits > MAX_EXITS) this.discard();
  }

  discard(): void {
    if (this.isStale) return;
    this.isStale = true;
    this.spot.coolDown();
  }

  #siteAt(pc: number): Site {
    const original = this.originalAt(pc);
    if (this.hasFrameAt(pc)) return original;
    const { routine, line, column } = original;
    const expose = () => {
      routine.needsFrame = true;
      routine.instructions[0].spot?.expose();
      this.discard();
    };
    return { routine, line, column, expose };
  }

  #findResidents(): Slots {
    const { code, interp } = this.spot;
    let slots = code.sharesLocals ? slotsFrom(0, code.slotNames.length) : 0n;
    for (const slot of this.hasFrame ? code.referencedSlots : []) slots |= slotsFrom(slot);
    code.slotNames.forEach((name, slot) => {
      if (name !== undefined && interp.isObserved) slots |= slotsFrom(slot);
    });
    for (const handler of this.#outerHandlers) {
      if (handler.kind === "try") slots |= this.#live[handler.target.pc] | slotsFrom(handler.slot);
    }
    return slots;
  }
}
