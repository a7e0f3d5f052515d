// The optimiser's main loop: an entry, then each instruction in turn, again and again until the types have settled.
import { UNDEFINED } from "../../runtime/variables.js";
import { type InstructionOf, isCheckpoint, Op } from "../bytecode.js";
import type { HotSpot } from "../machine/hot-spot.js";
import { Types } from "../type-sets.js";
import { translateBinary, translateUnary, translateUpdate } from "./arithmetic.js";
import { callNamed, callUnknown, enterInlined, leaveInlined } from "./calls.js";
import { rehearsalCode } from "./double-guards.js";
import { translateLeaveTry, translateThrow } from "./errors.js";
import * as fields from "./fields.js";
import { Generator } from "./generator.js";
import { narrow } from "./guards.js";
import { translateGetIndex, translateSetIndex } from "./indexing.js";
import * as loops from "./loops.js";
import { box, constantOperand, moveCode, variableOperand } from "./operands.js";
import { finishFusions } from "./pending-arrays.js";
import { translateApply, truthCode } from "./simple-operations.js";
import { Unit } from "./unit.js";
import * as variables from "./variables.js";

const serialSlot = () => ({ next: 0 });

type Translator<O extends Op> = (g: Generator, instruction: InstructionOf<O>) => void;

function jump(g: Generator, pc: number): void {
  g.out.line(g.flow.jumpCode(pc));
  g.isReachable = false;
}

/** What is not here is left to the machine. */
const TRANSLATORS: { readonly [O in Op]?: Translator<O> } = {
  [Op.Constant]: (g, { operand }) => g.push(constantOperand(g.out, operand)),
  [Op.LoadLocal](g, { slot, operand }) {
    variables.loadLocal(g, slot, operand);
    g.privateArrays.lend(slot);
  },
  [Op.StoreLocal](g, { slot }) {
    const operand = g.pop();
    g.setLocal(slot, operand, g.privateArrays.noteStore(slot, operand));
  },
  [Op.UnsetLocal]: (g, { slot }) => g.setLocal(slot, constantOperand(g.out, UNDEFINED)),
  [Op.ReferToLocal]: (g, { slot }) => variables.referToLocal(g, slot),
  [Op.OpenCell]: (g, { slot, operand }) => variables.openCell(g, slot, operand),
  [Op.LoadCell]: (g, { slot, operand }) => variables.loadCell(g, slot, operand),
  [Op.StoreCell]: (g, { slot }) => variables.fillCell(g, slot, box(g.out, g.pop())),
  [Op.CloseCell]: (g, { slot }) => variables.fillCell(g, slot, "undefined"),
  [Op.LoadGlobal]: (g, { operand }) => {
    variables.loadGlobal(g, operand);
    g.privateArrays.lend(operand);
  },
  [Op.StoreGlobal]: (g, { operand }) => variables.storeGlobal(g, operand),
  [Op.ArgumentCount]: (g) => g.push(g.compute(Types.Int, g.unit.hasFrame ? "frame.argumentCount" : "argumentCount")),
  [Op.Drop]: (g) => g.pop(),
  [Op.Mark]: (g, { slot }) => g.mark(slot),
  [Op.Unary]: (g, { operand }) => translateUnary(g, operand),
  [Op.Binary]: (g, { operand }) => translateBinary(g, operand),
  [Op.Update]: (g, { operand }) => translateUpdate(g, operand),
  [Op.GetIndex]: (g, { operand }) => translateGetIndex(g, operand),
  [Op.SetIndex]: (g) => translateSetIndex(g),
  [Op.GetField]: (g, { operand, count }) => fields.getField(g, operand, count === 1),
  [Op.SetField]: (g, { operand }) => fields.setField(g, operand),
  [Op.GetReferent]: (g) => variables.getReferent(g),
  [Op.SetReferent]: (g) => variables.setReferent(g),
  [Op.MakeStruct]: (g, { operand, count }) => fields.makeStruct(g, operand, count),
  [Op.Apply]: (g, { operand }) => translateApply(g, operand),
  [Op.Call]: (g, { operand }) => callNamed(g, operand),
  [Op.CallValue]: (g) => callUnknown(g),
  [Op.Dereference]: (g) => callUnknown(g),
  [Op.CallMethod]: (g) => callUnknown(g),
  [Op.EnterInlined]: (g, { operand }) => enterInlined(g, operand),
  [Op.LeaveInlined]: (g) => leaveInlined(g),
  [Op.Jump]: (g, { target }) => jump(g, target.pc),
  [Op.Branch](g, { operand, target }) {
    const truth = truthCode(g, g.pop());
    g.out.line(`if (${operand ? truth : `!(${truth})`}) ${g.flow.jumpCode(target.pc)}`);
  },
  [Op.Enter]: () => {},
  [Op.Loop]: (g, { target }) => g.flow.openLoop(target.pc),
  [Op.StartCount]: (g, { slot }) => loops.startCount(g, slot),
  [Op.NextCount]: (g, { slot, operand }) => loops.nextCount(g, slot, operand),
  [Op.StartForeach]: (g, { slot }) => loops.startForeach(g, slot),
  [Op.NextItem]: (g, { slot }) => loops.nextItem(g, slot),
  [Op.EnterTry](g, { slot }) {
    g.flush();
    g.setLocal(slot, g.compute(Types.Other, "interp.exceptions.enterTry()"));
  },
  [Op.LeaveTry]: (g) => translateLeaveTry(g),
  [Op.Throw]: (g) => translateThrow(g),
  [Op.Return]: (g) => jump(g, g.pc),
};

/** Takes the live locals from the frame or the arguments, and unboxes those whose types have been steady. */
function enter(g: Generator): void {
  const { out, unit, state } = g;
  const { start, end, instructions } = unit;
  const { code, entryTypes } = unit.spot;
  const slots = unit.liveSlots(start);
  const isGiven = (slot: number) => unit.hasFrame || slot < code.parameterCount;
  out.line(unit.hasFrame ? "const locals = frame.locals;" : "const caller = interp.siteNumber;");
  out.line(unit.hasLoops ? "let steps = 0;" : rehearsalCode(g));
  for (const slot of slots) {
    const source = unit.hasFrame ? `locals[${slot}]` : `p${slot}`;
    state.locals[slot] = isGiven(slot) ? g.compute(Types.Any, source) : constantOperand(out, UNDEFINED);
  }
  const exit = () =>
    g.retryCode((frame) => {
      unit.spot.noteEntry(frame);
      unit.discard();
    });
  const narrowed = g.liveLocals(start).map(([slot, operand]) => narrow(g, operand, entryTypes[slot], exit));
  slots.forEach((slot, i) => {
    state.locals[slot] = variableOperand(out, `v${slot}`, narrowed[i].types);
    out.line(moveCode(out, narrowed[i], state.locals[slot]));
  });
  if (!unit.hasFrame && instructions.slice(start, end).some((each) => each.wasReached && unit.mayRunScript(each))) {
    out.line(`interp.spend(0, ${g.site});`);
  }
}

function isLeftToMachine({ instruction: { wasReached, op }, unit }: Generator): boolean {
  return !wasReached && unit.spot.mayLeaveGaps && op !== Op.Jump && op !== Op.Return;
}

function generate(g: Generator): void {
  const { out, unit } = g;
  const { start, end } = unit;
  const { interp, code } = unit.spot;
  enter(g);
  out.line("body: {");
  for (g.pc = start; ; g.pc++) {
    g.flow.arriveAt(g.pc);
    if (g.pc === end) break;
    if (!g.isReachable) continue;
    g.reuseTemps();
    const translate = TRANSLATORS[g.instruction.op] as Translator<Op> | undefined;
    if (!translate || isLeftToMachine(g)) {
      g.giveUp();
      continue;
    }
    if (code.sharesLocals) out.line(`frame.pc = ${g.pc};`);
    if (interp.hasDestructors && isCheckpoint(g.instruction) && !g.flow.isInPlainLoop) {
      g.flush();
      out.line(`if (interp.lifetime.destructibleCount > 0) ${g.atSite("interp.lifetime.runDestructors()")};`);
    }
    finishFusions(g);
    translate(g, g.instruction);
  }
  g.privateArrays.settle();
  out.line(`} return ${out.variable("pendingExit")}();`);
}

/** What is compiled is a `Region` if it has a frame, and otherwise an `Entry`. @lazy */
export function compile(spot: HotSpot, hasFrame: boolean): { unit: Unit; compiled: unknown } {
  const { interp, code } = spot;
  const unit = new Unit(spot, hasFrame);
  let g: Generator;
  do {
    g = new Generator(unit);
    generate(g);
  } while (!g.flow.isSettled);
  const named = Array.from({ length: code.parameterCount }, (_, slot) => `p${slot}`);
  const parameters = unit.hasFrame ? ["frame"] : [...named, "argumentCount", "qualifiers", "mayReturnError"];
  return { unit, compiled: g.out.build(`unit${interp.state(serialSlot).next++}`, parameters, interp, interp.stack) };
}
