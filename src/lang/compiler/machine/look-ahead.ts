// Fusion for code that runs too seldom to be compiled. When the machine comes to an operator on a large array, it reads on
// for as long as the instructions only load numbers and combine them, and runs all of that as one loop.
import { SlArray } from "../../runtime/arrays/array.js";
import { SlangError } from "../../runtime/errors.js";
import type { Frame } from "../../runtime/frame.js";
import { fuserOf, isNumeric } from "../../runtime/fusion/fuser.js";
import { consumerStep, functionStep, operatorStep, SQUARE } from "../../runtime/fusion/steps.js";
import type { Elements, Step, Tree } from "../../runtime/fusion/tree.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import { TypedIntrinsic } from "../../runtime/intrinsic.js";
import type { Term } from "../../runtime/loops/loop-code.js";
import type { Value } from "../../runtime/values.js";
import { type Code, type Instruction, Op } from "../bytecode.js";
import { typesOf } from "../type-sets.js";

/** A value, or an operation on arrays that has yet to be done. */
type Item = { readonly value: Value } | { readonly tree: Tree };

/** An expression that is complete: it takes `taken` values from the stack, and its last instruction is at `pc`. */
interface Stretch {
  readonly tree: Tree;
  readonly pc: number;
  readonly taken: number;
  readonly leafCount: number;
}

const MAX_INSTRUCTIONS = 60;

class Reader {
  readonly leaves: Value[] = [];
  readonly #items: Item[] = [];
  #taken = 0;

  constructor(
    readonly interp: Interpreter,
    readonly frame: Frame,
  ) {}

  /** The longest expression that begins with the present instruction. */
  read(instructions: readonly Instruction[]): Stretch | undefined {
    let longest: Stretch | undefined;
    for (let { pc } = this.frame; pc < this.frame.pc + MAX_INSTRUCTIONS; pc++) {
      const instruction = instructions[pc];
      const item = instruction.startsStatement && pc > this.frame.pc ? undefined : this.#itemOf(instruction);
      if (!item || ("value" in item && !isNumeric(item.value))) break;
      this.#items.push(item);
      instruction.wasReached = true;
      if ("value" in item) instruction.seenTypes |= typesOf(item.value);
      else if (this.#items.length === 1) longest = { ...item, pc, taken: this.#taken, leafCount: this.leaves.length };
      if ("tree" in item && item.tree.kind === "consumption") break;
    }
    return longest;
  }

  #itemOf(instruction: Instruction): Item | undefined {
    switch (instruction.op) {
      case Op.Constant:
        return { value: instruction.operand };
      case Op.LoadLocal:
        return { value: this.frame.locals[instruction.slot] };
      case Op.LoadGlobal:
        return { value: instruction.operand.get() };
      case Op.Unary:
        return this.#operate(operatorStep(instruction.operand.name, 1), this.#pop(1));
      case Op.Binary: {
        const args = this.#pop(2);
        const isSquare = instruction.operand.name === "^" && args && "value" in args[1] && args[1].value === 2;
        return isSquare
          ? this.#operate(SQUARE, [args[0]])
          : this.#operate(operatorStep(instruction.operand.name, 2), args);
      }
      case Op.Call:
        return this.#call(instruction);
      default:
        return undefined;
    }
  }

  #call({ operand: callee, count, hasQualifiers }: Instruction): Item | undefined {
    if (!(callee instanceof TypedIntrinsic) || callee.replacement || hasQualifiers || count < 1) return undefined;
    const args = this.#pop(count);
    const step = count === 1 && consumerStep(callee, this.interp);
    if (!step) return this.#operate(functionStep(callee, count, this.interp), args);
    return args && { tree: { kind: "consumption", step, args: [this.#treeOf(args[0])] } };
  }

  /** Those that were not loaded here are on the real stack. */
  #pop(count: number): Item[] | undefined {
    const { stack } = this.interp;
    while (this.#items.length < count) {
      const value = stack[stack.length - ++this.#taken];
      if (value === undefined || !isNumeric(value)) return undefined;
      this.#items.unshift({ value });
    }
    return this.#items.splice(-count);
  }

  #operate(step: Step<Term> | undefined, args: readonly Item[] | undefined): Item | undefined {
    if (!step || !args) return undefined;
    const scalars = args.flatMap((item) => ("value" in item && !(item.value instanceof SlArray) ? [item.value] : []));
    if (scalars.length === args.length) return { value: step.apply(...scalars) };
    return { tree: { kind: "operation", step, args: args.map((item) => this.#treeOf(item)) } };
  }

  #treeOf(item: Item): Elements {
    if ("tree" in item) return item.tree as Elements;
    const { value } = item;
    const known = value instanceof SlArray ? this.leaves.indexOf(value) : -1;
    return { kind: "leaf", index: known < 0 ? this.leaves.push(value) - 1 : known, isTemporary: false };
  }
}

/** Returns the instruction to go on at; or `undefined`, having changed nothing, if this one is to be done by itself. @lazy */
export function fuseAhead(interp: Interpreter, frame: Frame, length: number): number | undefined {
  const routine = frame.routine as Code;
  const { instructions } = routine;
  const reader = new Reader(interp, frame);
  try {
    const stretch = reader.read(instructions);
    if (!stretch || stretch.pc === frame.pc) return undefined;
    const { tree, pc, taken, leafCount } = stretch;
    const result = fuserOf(interp)
      .fuse(tree, leafCount)
      .run(...reader.leaves.slice(0, leafCount));
    interp.stack.length -= taken;
    interp.stack.push(result);
    instructions[pc].seenTypes |= typesOf(result);
    routine.elementsComputed += (pc - frame.pc) * length;
    return pc + 1;
  } catch (thrown) {
    // The error will come again, from the instruction that it belongs to.
    if (thrown instanceof SlangError) return undefined;
    throw thrown;
  }
}
