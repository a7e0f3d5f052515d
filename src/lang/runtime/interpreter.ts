import type { Callable } from "./callable.js";
import { Errors, SlangError } from "./errors.js";
import type { Host } from "./host.js";
import type { Group } from "./intrinsic.js";
import { Lifetime } from "./lifetime.js";
import { Shape, type Struct, StructType } from "./struct.js";
import type { Value } from "./values.js";

export const MAX_STACK_DEPTH = 1 << 20;

/** Declares state that each interpreter has its own copy of, made on first use by `interp.state(slot)`. */
export type StateSlot<T> = (interp: Interpreter) => T;

export class Interpreter {
  readonly utf8: boolean;
  readonly stack: Value[] = [];
  /** The qualifiers of the intrinsic that is running. */
  qualifiers: Struct | null = null;
  readonly lifetime = new Lifetime();
  /** What `import` can load. */
  readonly modules = new Map<string, Group>();
  /** Embedded .sl files by name ("print.sl"), found after the load path. Each gives its source as a byte string. */
  readonly libraryFiles = new Map<string, () => string>();
  /** Run by `poll`: signal delivery, budgets. They may call functions, and throw. */
  readonly pollers = new Set<() => void>();
  readonly #groups: Group[] = [];
  readonly #states = new Map<StateSlot<unknown>, unknown>();
  readonly #shapes = new Map<string, Shape>();

  constructor(readonly host: Host) {
    this.utf8 = host.utf8;
  }

  /** Adds a group to the Global namespace. Given the names of its members, it is not built until one is used. */
  addGroup(group: Group, _names?: readonly string[]): void {
    this.#groups.push(group);
  }

  state<T>(slot: StateSlot<T>): T {
    let state = this.#states.get(slot);
    if (state === undefined) {
      state = slot(this);
      this.#states.set(slot, state);
    }
    return state as T;
  }

  push(value: Value): void {
    if (this.stack.push(value) > MAX_STACK_DEPTH) throw new SlangError(Errors.StackOverflow);
  }

  pop(): Value {
    const value = this.stack.pop();
    if (value === undefined) throw new SlangError(Errors.StackUnderflow);
    return value;
  }

  /** The top `count` values, the deepest first. */
  popMany(count: number): Value[] {
    if (count > this.stack.length) throw new SlangError(Errors.StackUnderflow);
    return this.stack.splice(this.stack.length - count, count);
  }

  /** Calls a function, and returns all that it left on the stack. */
  call(callee: Callable, args: readonly Value[] = [], qualifiers: Struct | null = null): Value[] {
    const depth = this.stack.length;
    for (const value of args) this.push(value);
    callee.invoke(this, args.length, qualifiers);
    return this.stack.splice(depth);
  }

  /** The fast way to call one function many times for one result each, as a sort does. */
  callback(callee: Callable, argumentCount: number, qualifiers: Struct | null = null): (...args: Value[]) => Value {
    return (...args) => {
      for (const value of args) this.push(value);
      callee.invoke(this, argumentCount, qualifiers);
      return this.pop();
    };
  }

  /** Looks up "name" or "namespace->name". */
  findFunction(_name: string): Callable | undefined {
    return undefined;
  }

  /** A qualifier of the intrinsic that is running; `undefined` when it was not given. */
  qualifier(name: string): Value | undefined {
    return this.qualifiers?.find(name);
  }

  /** The shape of plain structs with these fields. */
  shapeOf(names: readonly string[]): Shape {
    const key = names.map((name) => `${name}\0`).join("");
    let shape = this.#shapes.get(key);
    if (!shape) {
      shape = new Shape(StructType, [...names]);
      this.#shapes.set(key, shape);
    }
    return shape;
  }

  /** Lets signals and budgets interrupt. Loops call it every so often, and so should an intrinsic that waits. */
  poll(): void {
    for (const poller of this.pollers) poller();
  }
}
