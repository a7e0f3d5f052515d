// What `Op.Apply` runs: the parts of the language that need no instruction of their own.
import { inlineArray } from "../../runtime/arrays/literals.js";
import { countedRange, range } from "../../runtime/arrays/ranges.js";
import { Errors, SlangError } from "../../runtime/errors.js";
import type { TryState } from "../../runtime/exceptions.js";
import { Constant } from "../../runtime/intrinsic.js";
import { List } from "../../runtime/list.js";
import { cannotRedefine } from "../../runtime/namespace.js";
import { ElementRef, FieldRef } from "../../runtime/places.js";
import type { Ref } from "../../runtime/ref.js";
import { UserType } from "../../runtime/struct.js";
import { toText as textOf } from "../../runtime/to-text.js";
import { DataTypeType, IntType } from "../../runtime/types.js";
import { typeOf, type Value } from "../../runtime/values.js";
import type { GlobalVariable } from "../../runtime/variables.js";
import type { Operation } from "../bytecode.js";

const producing = (run: Operation["run"]): Operation => ({ yields: "value", run });
const performing = (run: (...args: Parameters<Operation["run"]>) => undefined): Operation => ({
  yields: "nothing",
  run,
});

export const makeArray = producing(inlineArray);
export const makeList = producing((items) => new List(items));
export const makeRange = producing((parts) => range(parts[0], parts[1], parts[2]));
export const makeCountedRange = producing((parts) => countedRange(parts[0], parts[1], parts[2]));
export const toText: Operation = { yields: "string", run: (values, interp) => textOf(values[0], interp) };

export const referToElement = producing((values) => new ElementRef(values.at(-1) as Value, values.slice(0, -1)));
export const referToField = (name: string) => producing((values) => new FieldRef(values[0], name));

export const read = (variable: Ref) => producing(() => variable.get());
export const write = (variable: Ref) =>
  performing((values) => {
    variable.set(values[0]);
  });

/** `__tmp`. */
export const take = (variable: GlobalVariable) =>
  producing(() => {
    const value = variable.get();
    variable.set(undefined);
    return value;
  });

export const defineType = (name: string, fields: readonly string[]) =>
  performing((_, interp) => {
    const existing = interp.global.find(name);
    if (existing instanceof Constant && typeOf(existing.value) === DataTypeType) {
      throw new SlangError(Errors.DuplicateDefinition, `Type name ${name} already exists`);
    }
    if (existing) throw cannotRedefine(name);
    interp.global.define(new UserType(name, fields));
  });

/** Whether a `catch` clause with these classes handles the current error. One with none handles any. */
export const catchesCurrent = producing((classes, { exceptions }) => {
  const { errorClass } = exceptions.current as SlangError;
  return Number(classes.length === 0 || classes.some((code) => errorClass.isCaughtBy(IntType.unbox(code))));
});

export const describeCurrent = producing((_, { exceptions }) => exceptions.describe(exceptions.current as SlangError));

export const markHandled = performing((values) => {
  (values[0] as TryState).error = undefined;
});
