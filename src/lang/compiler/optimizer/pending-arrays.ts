// How long an array expression may wait to be computed: for as long as nothing happens that could change its leaves.
import { TypedIntrinsic } from "../../runtime/intrinsic.js";
import { isCall, Op, SINCE_MARK } from "../bytecode.js";
import { makeArray, makeRange } from "../machine/operations.js";
import { isWithin, Types } from "../type-sets.js";
import { beginEraCode, hasFieldLoans } from "./array-fields.js";
import { finished, isNumeric, isSelection, likelyTypes } from "./fusion.js";
import type { Generator } from "./generator.js";
import type { Operand } from "./operands.js";

/** Those that have no effect, and can take an operand that is pending. */
const HARMLESS = new Set([Op.Constant, Op.Mark, Op.LoadLocal, Op.LoadGlobal, Op.Unary, Op.Binary, Op.Update]);
/** Indexing these runs no script. */
const PLAIN_CONTAINERS = Types.Array | Types.String | Types.List;

/** Given a place on the stack, whether the operand there may stay pending. */
type Patience = (place: number) => boolean;

const isRange = ({ fusion }: Operand) => fusion?.kind === "range";

/** `first` is the place of the first index. */
function patienceOfIndexing({ instruction, state: { stack } }: Generator, first: number): Patience {
  const container = stack[stack.length - 1];
  const isIndexRange = (place: number) => place >= first && place < stack.length - 1 && isRange(stack[place]);
  if (instruction.op === Op.GetIndex)
    return (place) => isIndexRange(place) || (place < first && isWithin(container.types, PLAIN_CONTAINERS));
  return (place) => isIndexRange(place) || (place === first - 1 && isSelection(container, stack.slice(first, -1)));
}

/** An operator or a function that a script has overloaded may store into any array. */
function meetsOverload({ instruction: { op, count }, state: { stack } }: Generator): boolean {
  const operands =
    op === Op.Update
      ? [stack.at(-1), stack.at(-2 - count)]
      : stack.slice(op === Op.Binary ? -2 : op === Op.Unary || op === Op.Call ? -1 : stack.length);
  return operands.some((each) => each && isWithin(likelyTypes(each), Types.Struct | Types.ObjectArray));
}

function patienceOf(g: Generator): Patience {
  if (meetsOverload(g)) return () => false;
  const { stack, marks } = g.state;
  const { op, operand, count, slot, hasQualifiers } = g.instruction;
  if (op === Op.Binary && operand.name === "#") return (place) => place < stack.length - 2;
  if (HARMLESS.has(op)) return () => true;
  // A field of an array is an error, and it needs the array.
  if (op === Op.GetField) return (place) => place < stack.length - 1;
  const first = count === SINCE_MARK ? (marks.get(slot) ?? -1) : stack.length - count;
  if (first < 0) return () => false;
  if (op === Op.GetIndex || op === Op.SetIndex) return patienceOfIndexing(g, first);
  if (operand === makeRange || operand === makeArray) return (place) => place < first;
  if (op !== Op.Call || hasQualifiers || !(operand instanceof TypedIntrinsic)) return () => false;
  const { name, isKnownToCompiler, elementwise } = operand.declaration;
  if (operand.replacement || !(isKnownToCompiler || elementwise)) return () => false;
  return (place) => name !== "length" || place < first || stack[place].fusion?.kind === "indices";
}

const isPlain = (operand: Operand) => isNumeric(operand) || isWithin(operand.types, Types.String | Types.Null);

/** Whether a script could run while the model's stack stays as it is. A call of a script's function empties that. */
function mayCallBack({ instruction, unit, state: { stack } }: Generator): boolean {
  const { op, operand, count } = instruction;
  const arePlain = (...places: number[]) =>
    places.every((place) => stack.at(place) && isPlain(stack.at(place) as Operand));
  if (op === Op.Unary) return !arePlain(-1);
  if (op === Op.Binary) return !arePlain(-1, -2);
  if (op === Op.Update) return !arePlain(-1, -2 - count) || count === SINCE_MARK;
  if (op === Op.GetIndex || op === Op.SetIndex) return !isWithin(stack[stack.length - 1].types, PLAIN_CONTAINERS);
  if (op === Op.Apply) return operand !== makeRange && operand !== makeArray;
  if (op !== Op.Call || !(operand instanceof TypedIntrinsic))
    return isCall(op) && !(op === Op.Dereference && arePlain(-1));
  return unit.mayRunScript(instruction) || count === SINCE_MARK || !stack.slice(stack.length - count).every(isPlain);
}

const mayAssignGlobals = (g: Generator) => g.instruction.op === Op.SetReferent || mayCallBack(g);

/** Computes the expressions that are pending, unless the next instruction can do without that. */
export function finishFusions(g: Generator): void {
  const { stack } = g.state;
  if (stack.some(({ loan, fusion }) => fusion || loan?.valueKey) && mayAssignGlobals(g))
    g.privateArrays.forgetGlobals();
  if (!hasFieldLoans(g)) return;
  const mayWait = patienceOf(g);
  for (let place = 0; place < stack.length; place++) {
    if (stack[place].fusion && !mayWait(place)) stack[place] = finished(g, stack[place]);
  }
  if (hasFieldLoans(g) && mayCallBack(g)) g.out.line(beginEraCode(g));
}
