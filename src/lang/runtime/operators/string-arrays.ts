// The common operators on arrays of strings: `names == name`, `names + suffix` and the like.
import { SlArray } from "../arrays/array.js";
import { allocateChars } from "../arrays/storage.js";
import { CharType, StringType } from "../types.js";
import type { Value } from "../values.js";

type Texts = readonly (string | null)[];

/** A scalar counts as an array of one, which is read with a step of 0. */
function textsOf(value: Value): Texts | undefined {
  if (typeof value === "string") return [value];
  return value instanceof SlArray && value.elementType === StringType ? (value.data as Texts) : undefined;
}

function compare(left: Texts, leftStep: number, right: Texts, rightStep: number, length: number, ifSame: number) {
  const truths = allocateChars(length);
  for (let i = 0; i < length; i++) truths[i] = left[i * leftStep] === right[i * rightStep] ? ifSame : 1 - ifSame;
  return truths;
}

function join(left: Texts, leftStep: number, right: Texts, rightStep: number, length: number): string[] | undefined {
  const joined = new Array<string>(length);
  for (let i = 0; i < length; i++) {
    const first = left[i * leftStep];
    const second = right[i * rightStep];
    if (first === null || second === null) return undefined;
    joined[i] = first + second;
  }
  return joined;
}

/** `model` is an operand whose shape any other array has too. Gives `undefined` to leave the work to the general way. */
export function combineStrings(operator: string, a: Value, b: Value, { dims, length }: SlArray): SlArray | undefined {
  const left = textsOf(a);
  const right = textsOf(b);
  if (!left || !right) return undefined;
  const leftStep = typeof a === "string" ? 0 : 1;
  const rightStep = typeof b === "string" ? 0 : 1;
  if (operator === "==" || operator === "!=") {
    return new SlArray(CharType, dims, compare(left, leftStep, right, rightStep, length, Number(operator === "==")));
  }
  const joined = operator === "+" ? join(left, leftStep, right, rightStep, length) : undefined;
  return joined && new SlArray(StringType, dims, joined);
}
