// Which slots may still be read at each instruction. The others need no type, and nothing has to keep them.
import { type Instruction, Op, SINCE_MARK } from "../bytecode.js";

/** A set of slots, as bits. */
export type Slots = bigint;

export const slotsFrom = (first: number, count = 1): Slots => ((1n << BigInt(count)) - 1n) << BigInt(first);

export function listSlots(slots: Slots): number[] {
  const digits = slots.toString(2);
  const list: number[] = [];
  for (let slot = 0; slot < digits.length; slot++) if (digits[digits.length - 1 - slot] === "1") list.push(slot);
  return list;
}

const READ_COUNTS: Partial<Record<Op, number>> = {
  [Op.LoadLocal]: 1,
  [Op.LoadCell]: 1,
  [Op.StoreCell]: 1,
  [Op.CloseCell]: 1,
  [Op.NextCount]: 3,
  [Op.NextItem]: 2,
};
const WRITE_COUNTS: Partial<Record<Op, number>> = {
  [Op.StoreLocal]: 1,
  [Op.OpenCell]: 1,
  [Op.UnsetLocal]: 1,
  [Op.Mark]: 1,
  [Op.EnterTry]: 1,
  [Op.StartCount]: 3,
  [Op.StartForeach]: 2,
};

function liveBefore(instruction: Instruction, pc: number, live: readonly Slots[]): Slots {
  const { op, slot, count, target, handler } = instruction;
  let slots = op === Op.Jump || op === Op.Return || op === Op.EndBlock ? 0n : live[pc + 1];
  if (target.pc >= 0 && op !== Op.Loop) slots |= live[target.pc];
  const written = WRITE_COUNTS[op];
  if (written) slots &= ~slotsFrom(slot, written);
  const read = count === SINCE_MARK ? 1 : op === Op.LeaveInlined ? count : READ_COUNTS[op];
  if (read) slots |= slotsFrom(slot, read);
  return handler?.kind === "try" ? slots | live[handler.target.pc] | slotsFrom(handler.slot) : slots;
}

/** For each instruction, the slots that are live before it. */
export function findLiveSlots(instructions: readonly Instruction[]): Slots[] {
  const live = instructions.map(() => 0n);
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    for (let pc = instructions.length - 1; pc >= 0; pc--) {
      const slots = liveBefore(instructions[pc], pc, live);
      hasGrown ||= slots !== live[pc];
      live[pc] = slots;
    }
  }
  return live;
}
