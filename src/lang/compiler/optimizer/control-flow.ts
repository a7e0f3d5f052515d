// Jumps, loops and `try`, and the inference of types that goes with them.
//
// Where paths meet, each variable must be held in one form. A meeting point keeps the types that have arrived there so
// far. When a later path widens them, the code written for the earlier paths is wrong, and the generator starts over
// with what it has learnt; types only widen, so this ends.
import { type Handler, type Instruction, Op, type TryHandler } from "../bytecode.js";
import { Types } from "../type-sets.js";
import { departureCode } from "./departures.js";
import { rehearsalCode } from "./double-guards.js";
import type { Generator, State } from "./generator.js";
import { box, moveCode, type Operand, variableOperand } from "./operands.js";

export class Meeting {
  readonly locals: Types[] = [];
  /** Where paths bring stacks of different depths, the values that some lack go on the real stack. */
  stack: Types[] | undefined = undefined;
  marks: Map<number, number> | undefined = undefined;
}

interface OpenLoop {
  readonly end: number;
  readonly closer: string;
  /** It has only worked on numbers and strings. */
  readonly isPlain: boolean;
}

export class ControlFlow {
  /** Whether the code that has been written is still right. */
  isSettled = true;
  readonly #visited = new Set<Meeting>();
  readonly #open: (OpenLoop | TryHandler)[] = [];

  constructor(readonly g: Generator) {}

  get isInTry(): boolean {
    return this.#open.some((each) => "kind" in each);
  }

  get isInPlainLoop(): boolean {
    return this.#open.some((each) => "isPlain" in each && each.isPlain);
  }

  /** Whether an error at this instruction is caught by the compiled code itself. */
  catchesAt({ handler }: Instruction): boolean {
    return handler?.kind === "try" && this.#open.includes(handler);
  }

  /** Ends what ends before `pc`, takes in the jumps to it, and opens the `try`s that begin there. */
  arriveAt(pc: number): void {
    const { g } = this;
    const handlers: Handler[] = [];
    for (let handler = g.unit.handlerAt(pc); handler; handler = handler.parent) handlers.unshift(handler);
    for (let last = this.#open.at(-1); last; last = this.#open.at(-1)) {
      if ("kind" in last ? handlers.includes(last) : pc < last.end) break;
      this.#open.pop();
      if ("kind" in last) this.#closeTry(last);
      else g.out.close(last.closer);
    }
    if (g.out.isJumpedTo(pc)) {
      if (g.isReachable) g.out.line(this.#movesTo(`at ${pc}`, pc));
      g.out.land(pc);
      this.#resumeAt(`at ${pc}`, pc);
    }
    if (!g.isReachable) return;
    for (const handler of handlers) {
      if (handler.kind === "try" && !this.#open.includes(handler) && !g.unit.isLeftToMachine(handler))
        this.#openTry(handler);
    }
  }

  /** A statement that goes to `pc`. */
  jumpCode(pc: number): string {
    const { g } = this;
    g.privateArrays.forfeit();
    if (g.unit.instructionAt(pc).op === Op.Return) return this.returnCode(pc);
    if (pc >= g.unit.end) return departureCode(g, pc);
    if (pc <= g.pc) return `{ ${this.#movesTo(`loop ${pc}`, pc)}}`;
    return `{ ${this.#movesTo(`at ${pc}`, pc)}${g.out.jumpTo(pc)} }`;
  }

  /** The top result is returned, and any others are left on the stack. */
  returnCode(pc: number): string {
    const { g } = this;
    if (g.unit.hasFrame) return departureCode(g, pc);
    const results = g.state.stack.map((operand) => box(g.out, operand));
    const top = results.pop() ?? "";
    return `{ ${results.map((result) => `stack.push(${result}); `).join("")}${g.privateArrays.returnCode()}${g.settleSteps()}return ${top}; }`;
  }

  openLoop(end: number): void {
    const { g } = this;
    const { out, pc, unit } = g;
    const body = unit.instructions.slice(pc + 1, end);
    const count = `steps = interp.spend(steps, ${g.site}); ${rehearsalCode(g)}`;
    const isInnermost = !body.some(({ op }) => op === Op.Loop);
    g.flush();
    out.line(this.#movesTo(`loop ${pc}`, pc));
    this.#resumeAt(`loop ${pc}`, pc);
    out.open(`for (;;) { ${count}${isInnermost ? ` while (++steps < ${unit.spot.interp.turnsBetweenCounts}) {` : ""}`);
    const mayRunScript = body.some((instruction) => unit.mayRunScript(instruction));
    const isPlain = !mayRunScript && !body.some(({ seenTypes }) => seenTypes & Types.Holder);
    this.#open.push({ end, closer: isInnermost ? "} }" : "}", isPlain });
    if (mayRunScript) g.expect(`!${out.link(unit)}.isStale`);
  }

  /** An error can come at any point, so a handler has its own copy of each local that it needs, kept up to date. */
  noteStore(slot: number): void {
    for (const each of this.#open) if ("kind" in each) this.#copyFor(each, slot);
  }

  /** The statements that take an error to the handler. */
  handlingCode(handler: TryHandler, error: string): string {
    const state = box(this.g.out, this.g.peekLocal(handler.slot));
    return `interp.exceptions.beginHandling(${state}, interp.exceptions.notice(${error})); ${this.jumpCode(handler.target.pc)}`;
  }

  #openTry(handler: TryHandler): void {
    const { g } = this;
    for (const [slot] of g.liveLocals(g.pc)) this.#copyFor(handler, slot);
    g.out.open("try {");
    this.#open.push(handler);
  }

  #copyFor(handler: TryHandler, slot: number): void {
    const { g } = this;
    const { pc } = handler.target;
    if (slot !== handler.slot && !g.unit.liveSlots(pc).includes(slot)) return;
    const meeting = g.unit.meeting(`try ${handler.slot} ${pc}`);
    const operand = g.state.locals[slot] as Operand;
    const types = meeting.locals[slot] | operand.types;
    if (meeting.locals[slot] !== undefined && types !== meeting.locals[slot]) this.isSettled = false;
    meeting.locals[slot] = types;
    g.out.line(moveCode(g.out, operand, variableOperand(g.out, `h${pc}_${slot}`, types)));
  }

  #closeTry(handler: TryHandler): void {
    const { g } = this;
    const { pc } = handler.target;
    const { state } = g;
    const { locals } = g.unit.meeting(`try ${handler.slot} ${pc}`);
    const copies = locals.map((types, slot) => variableOperand(g.out, `h${pc}_${slot}`, types));
    g.state = { locals: copies, stack: [], marks: new Map() };
    g.out.close(`} catch (thrown) { ${this.handlingCode(handler, "thrown")} }`);
    g.state = state;
  }

  /** Widens the meeting point to take in the present state, and gives the statements that put things in its form. */
  #movesTo(name: string, pc: number): string {
    const { g } = this;
    const { out, state } = g;
    const meeting = g.unit.meeting(name);
    const locals = g.liveLocals(pc);
    const before = this.#summary(meeting);
    const depth = Math.min(state.stack.length, meeting.stack?.length ?? Infinity);
    const spilled = state.stack.length - depth;
    const earlier = meeting.stack?.slice(meeting.stack.length - depth) ?? [];
    const stack = state.stack.slice(spilled).map((operand, i) => operand.types | earlier[i]);
    meeting.stack = stack;
    meeting.marks ??= new Map([...state.marks].map(([slot, index]) => [slot, index - spilled]));
    for (const [slot, index] of meeting.marks)
      if (state.marks.get(slot) !== index + spilled) meeting.marks.delete(slot);
    for (const [slot, operand] of locals) meeting.locals[slot] |= operand.types;
    if (this.#visited.has(meeting) && before !== this.#summary(meeting)) this.isSettled = false;
    this.#visited.add(meeting);

    const stackMoves = state.stack.map((operand, i) =>
      i < spilled
        ? `stack.push(${box(out, operand)}); `
        : moveCode(out, operand, variableOperand(out, `s${i - spilled}`, stack[i - spilled])),
    );
    const localMoves = locals.map(([slot, operand]) =>
      moveCode(out, operand, variableOperand(out, `v${slot}`, meeting.locals[slot])),
    );
    return stackMoves.join("") + localMoves.join("");
  }

  #summary({ locals, stack, marks }: Meeting): string {
    return `${locals}/${stack}/${marks?.size}`;
  }

  #resumeAt(name: string, pc: number): void {
    const { g } = this;
    const { locals, stack = [], marks } = g.unit.meeting(name);
    const state: State = {
      locals: [],
      stack: stack.map((types, i) => variableOperand(g.out, `s${i}`, types)),
      marks: new Map(marks),
    };
    for (const slot of g.unit.liveSlots(pc)) state.locals[slot] = variableOperand(g.out, `v${slot}`, locals[slot]);
    g.state = state;
    g.isReachable = true;
  }
}
