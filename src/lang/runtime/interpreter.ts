import { Callable } from "./callable.js";
import { Errors, SlangError } from "./errors.js";
import { Exceptions } from "./exceptions.js";
import { type Frame, IN_MACHINE, type Site } from "./frame.js";
import { Hooks } from "./hooks.js";
import type { Host } from "./host.js";
import type { Group } from "./intrinsic.js";
import { Lifetime } from "./lifetime.js";
import { type Binding, checkName, Namespace, Scope, Unit } from "./namespace.js";
import { type Shape, ShapeTree, type Struct } from "./struct.js";
import { TypeRegistry } from "./type-registry.js";
import { type Value, valueSlots } from "./values.js";
import type { GlobalVariable } from "./variables.js";

const MAX_STACK_DEPTH = 1 << 20;
/** How many steps (turns of a loop, or calls) pass between polls. */
export const POLL_INTERVAL = 65_536;
/** The first comes early, so that V8 knows that polls happen before it optimises anything. */
const FIRST_POLL = 100;
const CALLBACK_SLACK = 16;
/** The file name of code that is loaded from a string. */
export const STRING_FILE = "***string***";

/** Declares state that each interpreter has its own copy of, made on first use by `interp.state(slot)`. */
export interface StateSlot<T> {
  (interp: Interpreter): T;
  /** Its place in every interpreter's states, given on first use. The library looks up states far too often for a Map. */
  index?: number;
}

/** All the state of one S-Lang world. `createInterpreter` makes one that knows the language's own names. */
export class Interpreter {
  readonly utf8: boolean;
  readonly stack = valueSlots(0);
  /** The qualifiers of the intrinsic that is running. */
  qualifiers: Struct | null = null;
  frame: Frame | undefined = undefined;
  /** Compiled code keeps this at its place in `sites`, as a number costs less to store than a reference. */
  siteNumber = IN_MACHINE;
  readonly sites: Site[] = [];
  /** Steps left until the next poll. */
  fuel = FIRST_POLL;
  /** The last poll found JavaScript's stack full. No error is handled until one has had room to run. */
  isPollOverdue = false;
  isObserved = false;
  hasDestructors = false;
  /** Discards the code that was compiled for a world in which nothing was watching. */
  onNewObserver: (() => void) | undefined = undefined;
  /** Fixes how many times a function is called, or a loop turns, before it is compiled. */
  hotCount: number | undefined = undefined;
  /** A compiled innermost loop turns this often before it counts its steps, so that V8 sees no call in it. */
  turnsBetweenCounts = 1024;

  readonly lifetime = new Lifetime(this);
  readonly exceptions = new Exceptions(this);
  readonly hooks = new Hooks(this);
  readonly types = new TypeRegistry();
  readonly global = new Namespace("Global", this);
  readonly namespaces = new Map([["Global", this.global]]);
  /** The variables of all namespaces, private ones too. */
  readonly variables: GlobalVariable[] = [];
  /** Grows whenever a name may have changed its meaning. */
  bindingCount = 0;
  /** What is being loaded. The outermost one stands for the host. */
  unit = new Unit(new Scope(STRING_FILE, new Namespace("", this)));

  /** What `import` can load. */
  readonly modules = new Map<string, Group>();
  /** Embedded .sl files by name ("print.sl"), found after the load path. Each gives its source as a byte string. */
  readonly libraryFiles = new Map<string, () => string>();
  /** Run by `poll`: signal delivery, budgets. They may call functions, and throw. */
  readonly pollers = new Set<(fuelLeft: number) => void>();
  static #slotCount = 0;
  #polls = 0;
  readonly #states: unknown[] = [];
  #isOptimiserPaused = false;
  readonly #shapes = new ShapeTree();

  constructor(readonly host: Host) {
    this.utf8 = host.utf8;
    // V8 must not take the stack for an array of numbers, and compile for that.
    this.stack.push(null);
    this.stack.pop();
  }

  /** The point that the script has reached. */
  get site(): Site | undefined {
    const { frame, siteNumber } = this;
    return siteNumber === IN_MACHINE ? frame?.routine.instructions[frame.pc] : this.sites[siteNumber];
  }

  /** Roughly how many steps have been taken. */
  get stepCount(): number {
    return this.#polls * POLL_INTERVAL - this.fuel;
  }

  /** Adds a group to the Global namespace. */
  addGroup(group: Group): void {
    this.global.addGroup(group);
  }

  state<T>(slot: StateSlot<T>): T {
    slot.index ??= Interpreter.#slotCount++;
    return (this.#states[slot.index] ?? this.#makeState(slot, slot.index)) as T;
  }

  #makeState(slot: StateSlot<unknown>, index: number): unknown {
    this.#states[index] = slot(this);
    return this.#states[index];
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
    if (count < 0 || count > this.stack.length) throw new SlangError(Errors.StackUnderflow);
    const { stack } = this;
    // Made at its full size, as an array that grows starts with room for 17.
    const values = valueSlots(count);
    for (let i = count - 1; i >= 0; i--) values[i] = stack.pop() as Value;
    return values;
  }

  /** Calls a function, and returns all that it left on the stack. */
  call(callee: Callable, args: readonly Value[] = [], qualifiers: Struct | null = null): Value[] {
    const depth = this.stack.length;
    this.callOnStack(callee, args, qualifiers);
    return this.stack.splice(depth);
  }

  /** Calls a function, and leaves its results on the stack. */
  callOnStack(callee: Callable, args: readonly Value[] = [], qualifiers: Struct | null = null): void {
    const { lifetime, siteNumber, qualifiers: outerQualifiers } = this;
    const { barrier, serial } = lifetime;
    this.countCallback();
    if (this.frame) lifetime.barrier = serial;
    this.qualifiers = null;
    try {
      for (const value of args) this.push(value);
      callee.invoke(this, args.length, qualifiers);
      this.siteNumber = siteNumber;
      // The next callback will not be able to tell these from files that its caller holds.
      if (lifetime.serial !== serial) lifetime.closeDroppedFiles(qualifiers);
    } finally {
      lifetime.barrier = barrier;
      this.qualifiers = outerQualifiers;
    }
  }

  /** A script can recurse through callbacks alone. The slack lets a signal's handler start before the next poll. */
  countCallback(): void {
    if (--this.fuel < -CALLBACK_SLACK) this.poll();
  }

  /** The fast way to call one function many times for one result each, as a sort does. */
  callback(callee: Callable, argumentCount: number, qualifiers: Struct | null = null): (...args: Value[]) => Value {
    return callee.asCallback(this, argumentCount, qualifiers);
  }

  /** Looks up "name" or "namespace->name". A plain name is looked for in `scope`, or else among the public names. */
  find(name: string, scope?: Scope): Binding | undefined {
    const arrow = name.indexOf("->");
    if (arrow < 0) return (scope ?? this.global).find(name);
    return this.namespaces.get(name.slice(0, arrow))?.find(name.slice(arrow + 2));
  }

  findFunction(name: string): Callable | undefined {
    const found = this.find(name, this.unit.scope);
    return found instanceof Callable ? found : undefined;
  }

  /** The namespace of that name, which is made if there is none. */
  namespace(name: string): Namespace {
    let namespace = this.namespaces.get(name);
    if (!namespace) {
      namespace = new Namespace(checkName(name), this);
      this.namespaces.set(name, namespace);
    }
    return namespace;
  }

  /** A qualifier of the intrinsic that is running; `undefined` when it was not given. */
  qualifier(name: string): Value | undefined {
    return this.qualifiers?.find(name);
  }

  /** The shape of plain structs with these fields. */
  shapeOf(names: readonly string[]): Shape {
    return this.#shapes.find(names);
  }

  pauseOptimiser(): void {
    this.#isOptimiserPaused = true;
    this.host.pauseOptimiser?.(true);
  }

  resumeOptimiser(): void {
    if (this.#isOptimiserPaused) this.host.pauseOptimiser?.(false);
    this.#isOptimiserPaused = false;
  }

  /** From now on, code keeps its locals where other code can find them. */
  observeFrames(): void {
    if (!this.isObserved) this.onNewObserver?.();
    this.isObserved = true;
  }

  /** From now on, code stops at each statement and call to run destructors. */
  observeDestructors(): void {
    if (!this.hasDestructors) this.onNewObserver?.();
    this.hasDestructors = true;
  }

  /** Counts a step, and `earlier` ones, towards the next poll. Returns 0, for the caller's own count to start again. */
  spend(earlier: number, siteNumber: number): number {
    this.fuel -= earlier + 1;
    if (this.fuel < 0) {
      this.siteNumber = siteNumber;
      this.poll();
    }
    return 0;
  }

  /** Lets signals and budgets interrupt. It runs every POLL_INTERVAL steps; an intrinsic that waits should call it. */
  poll(): void {
    const { fuel } = this;
    this.fuel = POLL_INTERVAL;
    this.#polls++;
    this.isPollOverdue = false;
    try {
      for (const poller of this.pollers) poller(fuel);
    } catch (thrown) {
      this.isPollOverdue = thrown instanceof RangeError;
      if (this.isPollOverdue) this.fuel = fuel;
      throw thrown;
    }
    if (this.stack.length > MAX_STACK_DEPTH) throw new SlangError(Errors.StackOverflow);
  }
}
