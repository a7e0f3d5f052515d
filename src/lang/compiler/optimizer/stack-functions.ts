// The library's functions of the stack itself. Given a count that is known, they only rearrange the model's stack.
import { List } from "../../runtime/list.js";
import { isInt } from "../../runtime/values.js";
import { Types } from "../type-sets.js";
import type { Generator } from "./generator.js";
import type { Operand } from "./operands.js";

const MAX_COUNT = 16;

/** Each takes as many values as its count says, and gives those that take their place. */
const REARRANGERS: Readonly<Record<string, (values: Operand[], count: number, g: Generator) => Operand[]>> = {
  _pop_n: () => [],
  _stk_reverse: (values) => values.reverse(),
  _stk_roll: (values, count) => [...values.splice(count > 0 ? -1 : 1), ...values],
  __pop_list: (values, _, g) => [g.compute(Types.List, `new ${g.out.call(List, `[${g.boxAll(values).join(", ")}]`)}`)],
};

/**
 * Returns false, having popped nothing, if the function is to be called after all. Values are copied, since a meeting
 * point takes it that no value is held in the variable of another place on the stack.
 */
export function inlineStackFunction(g: Generator, name: string): boolean {
  const { stack } = g.state;
  if (name === "dup") {
    const value = g.pop();
    stack.push(g.copy(value), g.copy(value));
    return true;
  }
  const count = stack.at(-1)?.constant;
  if (!isInt(count) || (count < 0 && name !== "_stk_roll")) return false;
  if (Math.abs(count) > Math.min(MAX_COUNT, stack.length - 1) || !Object.hasOwn(REARRANGERS, name)) return false;
  g.pop();
  const values = g.popMany(Math.abs(count)).map((operand) => g.copy(operand));
  stack.push(...REARRANGERS[name](values, count, g));
  return true;
}
