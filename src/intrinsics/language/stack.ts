// The functions that work on the value stack itself.
import { ArrayType, arrayOf, toArray } from "../../lang/runtime/arrays/array.js";
import { contentOf } from "../../lang/runtime/double-cell.js";
import { Errors, invalidParameter, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Group, stackIntrinsic } from "../../lang/runtime/intrinsic.js";
import { List, ListType } from "../../lang/runtime/list.js";
import { type Struct, StructType } from "../../lang/runtime/struct.js";
import { toText } from "../../lang/runtime/to-text.js";
import { IntType } from "../../lang/runtime/types.js";
import { isInt, typeOf, type Value } from "../../lang/runtime/values.js";

const argumentShapeSlot = (interp: Interpreter) => interp.shapeOf(["value"]);

function popInt(interp: Interpreter): number {
  const value = interp.pop();
  return isInt(value) ? value : IntType.unbox(value);
}

const firstField = (struct: Struct) => contentOf(struct[struct.shape.keys[0]] as Value);

function popCounted(interp: Interpreter): Value[] {
  const count = popInt(interp);
  if (count < 0) throw invalidParameter("Expecting a non-negative integer");
  return interp.popMany(count);
}

function pushAll(interp: Interpreter, values: readonly Value[]): void {
  for (const value of values) interp.push(value);
}

function roll(interp: Interpreter): void {
  const count = popInt(interp);
  if (Math.abs(count) <= 1) return;
  const values = interp.popMany(Math.abs(count));
  const split = count > 0 ? values.length - 1 : 1;
  pushAll(interp, values.slice(split));
  pushAll(interp, values.slice(0, split));
}

function popSeveral(interp: Interpreter): void {
  const count = popInt(interp);
  if (count < 0) throw new SlangError(Errors.StackUnderflow);
  for (let i = 0; i < count; i++) interp.pop();
}

function printStack(interp: Interpreter): void {
  const lines = interp.stack.map((value, i) => `(${i})[${typeOf(value).name}]:${toText(value, interp)}\n`);
  interp.host.writeError(lines.reverse().join(""));
}

export const stackGroup: Group = {
  name: "the stack",
  members: () => [
    stackIntrinsic({
      name: "dup",
      isKnownToCompiler: true,
      usage: "(value, value) = dup (value)",
      help: "Push the top value a second time.",
      run(interp) {
        const value = interp.pop();
        pushAll(interp, [value, value]);
      },
    }),
    stackIntrinsic({
      name: "_pop_n",
      isKnownToCompiler: true,
      usage: "_pop_n (Integer_Type count)",
      help: "Drop the top `count` values.",
      run: popSeveral,
    }),
    stackIntrinsic({
      name: "_stkdepth",
      usage: "Integer_Type _stkdepth ()",
      help: "The number of values on the stack.",
      run: (interp) => interp.push(interp.stack.length),
    }),
    stackIntrinsic({
      name: "_stk_reverse",
      isKnownToCompiler: true,
      usage: "_stk_reverse (Integer_Type count)",
      help: "Reverse the order of the top `count` values.",
      run: (interp) => pushAll(interp, interp.popMany(popInt(interp)).reverse()),
    }),
    stackIntrinsic({
      name: "_stk_roll",
      isKnownToCompiler: true,
      usage: "_stk_roll (Integer_Type count)",
      help: "Rotate the top `count` values so that the top one goes lowest. A negative count turns them the other way.",
      run: roll,
    }),
    stackIntrinsic({
      name: "_print_stack",
      usage: "_print_stack ()",
      help: "Show the values on the stack, the top one first, on stderr.",
      run: printStack,
    }),
    stackIntrinsic({
      name: "__pop_list",
      isKnownToCompiler: true,
      usage: "List_Type __pop_list (Integer_Type count)",
      help: "Move the top `count` values into a list. `__pop_list (_NARGS)` collects a function's arguments.",
      run: (interp) => interp.push(new List(popCounted(interp))),
    }),
    stackIntrinsic({
      name: "__push_list",
      usage: "(values...) = __push_list (List_Type list)",
      help: "Push the items of a list, in order.",
      run: (interp) => pushAll(interp, ListType.unbox(interp.pop()).items),
    }),
    stackIntrinsic({
      name: "__pop_args",
      usage: "Struct_Type[] __pop_args (Integer_Type count)",
      help: "The older form of `__pop_list`: an array of structs, each with one of the values in its field `value`.",
      run(interp) {
        const shape = interp.state(argumentShapeSlot);
        const structs = popCounted(interp).map((value) => shape.create([value]));
        interp.push(arrayOf(StructType, structs));
      },
    }),
    stackIntrinsic({
      name: "__push_args",
      usage: "(values...) = __push_args (Struct_Type[] arguments)",
      help: "Push the values that `__pop_args` collected.",
      run(interp) {
        const given = interp.pop();
        const structs = given === null ? ArrayType.unbox(given) : toArray(given);
        for (let i = 0; i < structs.length; i++) {
          const each = structs.get(i);
          interp.push(each === null ? null : firstField(StructType.unbox(each)));
        }
      },
    }),
  ],
};
