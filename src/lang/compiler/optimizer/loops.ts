// `_for`, `loop` and `foreach`.
import { VARIED } from "../bytecode.js";
import * as foreach from "../machine/foreach.js";
import { isWithin, Types } from "../type-sets.js";
import { exitCode } from "./exits.js";
import type { Generator } from "./generator.js";
import { holdsValues, numericElements } from "./guards.js";
import { elementOf } from "./indexing.js";
import { box, constantOperand, type Operand } from "./operands.js";
import { intCode } from "./simple-operations.js";

export function startCount(g: Generator, slot: number): void {
  const bounds = g.popMany(3).map((operand) => g.compute(Types.Int, intCode(g, operand)));
  for (let i = 0; i < bounds.length; i++) g.setLocal(slot + i, bounds[i]);
}

export function nextCount(g: Generator, slot: number, literalStep: number | undefined): void {
  const [counter, last, step] = [0, 1, 2].map((i) => g.peekLocal(slot + i).parts[0]);
  const [isPastUp, isPastDown] = [`${counter} > ${last}`, `${counter} < ${last}`];
  const isPast =
    literalStep === undefined ? `${step} >= 0 ? ${isPastUp} : ${isPastDown}` : literalStep >= 0 ? isPastUp : isPastDown;
  g.out.line(`if (${isPast}) ${g.flow.jumpCode(g.instruction.target.pc)}`);
  g.push(g.compute(Types.Int, counter));
  g.setLocal(slot, g.compute(Types.Int, `${counter} + ${literalStep ?? step} | 0`));
}

const isSequence = (types: Types) =>
  types === Types.List || types === Types.String || holdsValues(types) || numericElements(types) !== undefined;

export function startForeach(g: Generator, slot: number): void {
  const [container, using] = g.popMany(2);
  const general = () => g.atSite(g.out.call(foreach.startForeach, ...g.boxAll([container, using]), "interp"));
  const isByPosition = using.types === Types.Null && isSequence(container.types);
  const progress = isByPosition ? constantOperand(g.out, 0) : g.compute(Types.Any, general());
  g.setLocal(slot, container);
  g.setLocal(slot + 1, progress);
}

/** Any container: the item comes by way of the real stack. */
function nextOfAny(g: Generator, slot: number): void {
  const { out, instruction, original, pc } = g;
  const [container, progress] = [slot, slot + 1].map((each) => box(out, g.peekLocal(each)));
  g.flush();
  g.state.marks.clear();
  const pushed = g.temp(g.atSite(out.call(foreach.pushNextItem, container, progress, "stack")));
  out.line(`if (${pushed} === 0) ${g.flow.jumpCode(instruction.target.pc)}`);
  g.setLocal(slot + 1, g.compute(Types.Any, `typeof ${progress} === "number" ? ${progress} + 1 : ${progress}`));
  if (instruction.seenResults < 0) return;
  const lesson = () => {
    original.seenResults = VARIED;
  };
  out.line(`if (${pushed} !== ${instruction.seenResults}) ${exitCode(g, pc + 1, lesson)}`);
  g.pushResult(g.compute(Types.Any, "stack.pop()"));
}

/** A file, an assoc or the like. The cursor is called from here, where V8 sees only one kind of it. */
function nextOfCursor(g: Generator, progress: Operand, width: number): void {
  const { out } = g;
  const walk = box(out, progress);
  g.expect(`${out.call(foreach.widthOf, walk)} === ${width}`);
  const cursor = g.temp(`${walk}.cursor`);
  const item = g.compute(Types.Any, g.atSite(`${cursor}.next()`));
  out.line(`if (${item.parts[0]} === undefined) ${g.flow.jumpCode(g.instruction.target.pc)}`);
  if (width === 2) g.push(item);
  g.pushResult(width === 2 ? g.compute(Types.Any, `${cursor}.second`) : item);
}

export function nextItem(g: Generator, slot: number): void {
  const container = g.peekLocal(slot);
  const progress = g.peekLocal(slot + 1);
  if (progress.types !== Types.Int || !isSequence(container.types)) {
    const width = g.instruction.seenCount;
    if (width > 0) nextOfCursor(g, progress, width);
    else nextOfAny(g, slot);
    return;
  }
  const [[sequence], [position]] = [container.parts, progress.parts];
  g.out.line(`if (${position} >= ${sequence}.length) ${g.flow.jumpCode(g.instruction.target.pc)}`);
  // Reading a range's data would make all its elements.
  const item = isWithin(Types.Range, container.types)
    ? g.compute(Types.Int, `${sequence}.get(${position})`)
    : elementOf(g, container, position);
  g.setLocal(slot + 1, g.compute(Types.Int, `${position} + 1 | 0`));
  g.pushResult(item);
}
