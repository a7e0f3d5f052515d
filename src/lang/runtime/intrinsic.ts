// An intrinsic is declared once. Its argument checks, the types of its body, its usage line and its help all come
// from the declaration, and the compiler reads it to call `run` directly, with unboxed values and no stack.
import { Callable } from "./callable.js";
import type { DataType, Kind } from "./data-type.js";
import { type ErrorClass, Errors, SlangError } from "./errors.js";
import type { Interpreter } from "./interpreter.js";
import type { Formula } from "./loops/loop-code.js";
import { Ref, readOnly } from "./ref.js";
import type { Struct } from "./struct.js";
import { type Value, valueSlots } from "./values.js";

export interface Param<T = unknown> {
  readonly name: string;
  readonly kind: Kind<unknown>;
  readonly presence: "required" | "optional" | "rest";
  /** Never set: it carries the type that the body sees. */
  readonly bodyType?: T;
}

export function param<T>(name: string, kind: Kind<T>): Param<T> {
  return { name, kind, presence: "required" };
}

/** Optional parameters are filled from the left, with the arguments that the required ones leave over. */
export function optional<T>(name: string, kind: Kind<T>): Param<T | undefined> {
  return { name, kind, presence: "optional" };
}

/** All the arguments that the other parameters leave over. */
export function rest<T>(name: string, kind: Kind<T>): Param<T[]> {
  return { name, kind, presence: "rest" };
}

type Returns = Kind<unknown> | readonly Kind<unknown>[] | undefined;
type Unboxed<K> = K extends Kind<infer T> ? T : never;
type UnboxedAll<K extends readonly unknown[]> = { -readonly [I in keyof K]: Unboxed<K[I]> };
type Arguments<P extends readonly Param[]> = { -readonly [I in keyof P]: P[I] extends Param<infer T> ? T : never };
// biome-ignore lint/suspicious/noConfusingVoidType: a body with no result is an ordinary void function
type Result<R> = R extends readonly unknown[] ? readonly [...UnboxedAll<R>] : R extends undefined ? void : Unboxed<R>;
/** No value has this type. It makes TypeScript read an array literal as a tuple. */
type TupleHint = readonly [never];
type Body = (...args: unknown[]) => unknown;

/** A faster body for arguments of exactly these types. It must agree with the general one. */
export interface Shortcut {
  readonly params: readonly Kind<unknown>[];
  readonly returns: Kind<unknown> | undefined;
  readonly run: Body;
}

/** For example `shortcut([DoubleType], DoubleType, Math.sqrt)`. Parameters are types or `AnyValue`. */
export function shortcut<const P extends readonly Kind<unknown>[], R extends Kind<unknown> | undefined>(
  params: P,
  returns: R,
  run: (...args: [...UnboxedAll<P>, Interpreter]) => Result<R>,
): Shortcut {
  return { params, returns, run: run as unknown as Body };
}

/** What is known of an argument before the call. */
export interface KnownArgument {
  /** Its value, if it is a literal. */
  readonly constant: Value | undefined;
  /** Whether a parameter of this type is sure to take it, with no conversion but a number's. */
  suits(type: DataType): boolean;
}

/** Makes a body for one call, with a parameter for each argument. What follows from literals is then done only once. */
export type Specializer = (args: readonly KnownArgument[], interp: Interpreter) => Shortcut | undefined;

interface Common {
  readonly name: string;
  /** A line or two, in our own words. */
  readonly help: string;
  /** Replaces the usage line that is made from the parameters. */
  readonly usage?: string;
  readonly shortcuts?: readonly Shortcut[];
  /** Tried before the shortcuts. */
  readonly specialize?: Specializer;
  /**
   * It can tell whether a file is still open (it opens, reads or examines a path, or starts a process), so files that
   * the script has dropped are closed first. Leave it off for operations on a handle that is already open.
   */
  readonly observesFiles?: boolean;
  /** It runs code that could not be foreseen, and which may look for the frame of its caller. */
  readonly loadsCode?: boolean;
  /** An embedding program has defined it, so it may run scripts and replace functions. */
  readonly isHostFunction?: boolean;
  /** It looks into its callers' frames, so a program that names it is compiled in the observable form. */
  readonly observesFrames?: boolean;
  /** It reads the qualifiers, the name or the locals of the function that calls it. */
  readonly usesCaller?: "frame" | "locals";
  /** It neither keeps nor returns its first argument, so the storage of a temporary array can be used again. */
  readonly onlyReadsArray?: boolean | "if it is the only one";
  /** Nothing else refers to the array that it returns, so the same holds for that. */
  readonly returnsNewArray?: boolean;
  /** How it works on one element of each of `count` numeric arrays, so that it can be part of a fused loop. */
  readonly elementwise?: { readonly count: number; readonly formula: Formula };
  /** The reference writes it in S-Lang, so a script may define a function of the same name in its place. */
  readonly isReplaceable?: boolean;
  /** The optimiser may do what the standard function of this name does, and not call it. */
  readonly isKnownToCompiler?: boolean;
  /** Called with too few arguments, as in `sum (())`, it pops its required ones anyway. */
  readonly popsMissingArguments?: boolean;
}

export interface IntrinsicDeclaration<P extends readonly Param[], R extends Returns> extends Common {
  readonly params: P;
  /** One kind, several (the body returns a tuple), or none. */
  readonly returns?: R;
  /** Thrown for a wrong argument count, which is checked only if a parameter is optional. UsageError by default. */
  readonly countError?: ErrorClass;
  /** In place of that error, a call with a wrong count pops this many values, as in `x; strtrim ();`. */
  readonly assumedCount?: number;
  /** Takes a value for each parameter, then the interpreter. It must leave the stack as it found it. */
  readonly run: (...args: [...Arguments<P>, Interpreter]) => Result<R> | TupleHint;
}

export interface StackIntrinsicDeclaration extends Common {
  readonly usage: string;
  /** Pops its arguments and pushes its results. */
  readonly run: (interp: Interpreter, argumentCount: number) => void;
}

/** The typed half of an intrinsic. */
export interface Signature {
  readonly params: readonly Param[];
  readonly results: readonly Kind<unknown>[];
  readonly returnsTuple: boolean;
  readonly countError?: ErrorClass | undefined;
  readonly assumedCount?: number | undefined;
  readonly run: Body;
}

export abstract class Intrinsic extends Callable {
  readonly name: string;

  constructor(readonly declaration: Common) {
    super();
    this.name = declaration.name;
  }

  get help(): string {
    return this.declaration.help;
  }

  abstract get usage(): string;

  /** A body for such arguments, if the declaration has one. A fault in them is left for the call itself to raise. */
  specialize(args: readonly KnownArgument[], interp: Interpreter): Shortcut | undefined {
    try {
      return this.declaration.specialize?.(args, interp);
    } catch (thrown) {
      if (thrown instanceof SlangError) return undefined;
      throw thrown;
    }
  }

  protected abstract runOnStack(interp: Interpreter, argumentCount: number): void;

  invoke(interp: Interpreter, argumentCount: number, qualifiers: Struct | null): void {
    if (this.replacement) this.replacement.invoke(interp, argumentCount, qualifiers);
    else this.invokeOriginal(interp, argumentCount, qualifiers);
  }

  invokeOriginal(interp: Interpreter, argumentCount: number, qualifiers: Struct | null): void {
    if (this.declaration.observesFiles) interp.lifetime.closeDroppedFiles(qualifiers);
    if (qualifiers === interp.qualifiers) {
      this.runOnStack(interp, argumentCount);
      return;
    }
    const outer = interp.qualifiers;
    interp.qualifiers = qualifiers;
    try {
      this.runOnStack(interp, argumentCount);
    } finally {
      interp.qualifiers = outer;
    }
  }
}

/** In place. */
function unboxAll(values: unknown[], kind: Kind<unknown>, interp: Interpreter): unknown[] {
  for (let i = 0; i < values.length; i++) values[i] = kind.unbox(values[i] as Value, interp);
  return values;
}

export class TypedIntrinsic extends Intrinsic {
  /** The results of `countsFor`. */
  readonly #counts: (readonly number[] | undefined)[] = [];
  #directCount: number | undefined = undefined;

  constructor(
    declaration: Common,
    readonly signature: Signature,
  ) {
    super(declaration);
  }

  get usage(): string {
    if (this.declaration.usage) return this.declaration.usage;
    const { params, results } = this.signature;
    const shown = params.map(({ name, kind, presence }) => {
      if (presence === "rest") return `${name}...`;
      return presence === "optional" ? `[${kind.name} ${name}]` : `${kind.name} ${name}`;
    });
    const names = results.map((kind) => kind.name).join(", ");
    const prefix = results.length > 1 ? `(${names}) = ` : results.length === 1 ? `${names} ` : "";
    return `${prefix}${this.name} (${shown.join(", ")})`;
  }

  /** How many of `argumentCount` arguments each parameter takes, or `undefined` if no call has that many. */
  distribute(argumentCount: number): number[] | undefined {
    const { params } = this.signature;
    let spare = argumentCount - params.filter((each) => each.presence === "required").length;
    if (spare < 0) return undefined;
    const counts = params.map(({ presence }) => {
      if (presence === "required") return 1;
      const taken = presence === "rest" ? spare : Math.min(spare, 1);
      spare -= taken;
      return taken;
    });
    return spare === 0 ? counts : undefined;
  }

  /** How many values each parameter pops in a call with this many arguments; `undefined` if the call is wrong. */
  countsFor(argumentCount: number): readonly number[] | undefined {
    const { params, countError, assumedCount = -1 } = this.signature;
    const required = params.filter((each) => each.presence === "required").length;
    // As in C, a function of fixed arity pops what it needs, however it was called.
    if (!countError && required === params.length) return this.distribute(required);
    const fewest = this.declaration.popsMissingArguments ? required : 0;
    return this.distribute(Math.max(argumentCount, fewest)) ?? this.distribute(assumedCount);
  }

  /** A function of one or two parameters and one result needs no stack, if it is given one value for each. */
  #needsNoStack(argumentCount: number): boolean {
    this.#directCount ??= this.#findDirectCount();
    return argumentCount === this.#directCount && !this.replacement;
  }

  #findDirectCount(): number {
    const { params, results, returnsTuple } = this.signature;
    const { observesFiles, observesFrames, loadsCode, usesCaller } = this.declaration;
    const isPlain =
      !(observesFiles || observesFrames || loadsCode || usesCaller || returnsTuple) && results.length === 1;
    const takesOneEach =
      params[0]?.presence === "required" && this.countsFor(params.length)?.every((count) => count === 1);
    return isPlain && takesOneEach && (params.length === 1 || params.length === 2) ? params.length : -1;
  }

  #runDirectly(a: Value, b: Value, interp: Interpreter): Value {
    const { params, results, run } = this.signature;
    if (params.length === 1) return results[0].box(run(params[0].kind.unbox(a, interp), interp));
    const last = params[1].kind.unbox(b, interp);
    return results[0].box(run(params[0].kind.unbox(a, interp), params[1].presence === "rest" ? [last] : last, interp));
  }

  /** Gives `undefined`, having done nothing, if the call must go by way of the stack. */
  callWith(args: readonly Value[], interp: Interpreter): Value | undefined {
    if (!this.#needsNoStack(args.length) || interp.qualifiers !== null) return undefined;
    return this.#runDirectly(args[0], args[args.length - 1], interp);
  }

  override asCallback(
    interp: Interpreter,
    argumentCount: number,
    qualifiers: Struct | null,
  ): (...args: Value[]) => Value {
    if (!this.#needsNoStack(argumentCount) || qualifiers !== interp.qualifiers) {
      return super.asCallback(interp, argumentCount, qualifiers);
    }
    return (a, b) => {
      interp.countCallback();
      return this.#runDirectly(a, b, interp);
    };
  }

  protected runOnStack(interp: Interpreter, argumentCount: number): void {
    const { params, results, returnsTuple, run, countError } = this.signature;
    this.#counts[argumentCount] ??= this.countsFor(argumentCount);
    const counts = this.#counts[argumentCount];
    if (!counts) throw new SlangError(countError ?? Errors.Usage, `Usage: ${this.usage}`);

    const args = valueSlots(params.length + 1) as unknown[];
    args[params.length] = interp;
    for (let i = params.length - 1; i >= 0; i--) {
      const { kind, presence } = params[i];
      const count = counts[i];
      if (presence === "rest") args[i] = unboxAll(interp.popMany(count), kind, interp);
      else args[i] = count === 1 ? kind.unbox(interp.pop(), interp) : undefined;
    }
    const result = Reflect.apply(run, undefined, args);
    for (let i = 0; i < results.length; i++) {
      interp.push(results[i].box(returnsTuple ? (result as unknown[])[i] : result));
    }
  }
}

export class StackIntrinsic extends Intrinsic {
  declare readonly declaration: StackIntrinsicDeclaration;

  get usage(): string {
    return this.declaration.usage;
  }

  protected runOnStack(interp: Interpreter, argumentCount: number): void {
    this.declaration.run(interp, argumentCount);
  }
}

/** Declares a function with a fixed number of results. */
export function intrinsic<const P extends readonly Param[], const R extends Returns = undefined>(
  declaration: IntrinsicDeclaration<P, R>,
): Intrinsic {
  const { params, returns, countError, assumedCount } = declaration;
  const returnsTuple = Array.isArray(returns);
  const results = (returnsTuple ? returns : returns ? [returns] : []) as readonly Kind<unknown>[];
  const run = declaration.run as unknown as Body;
  return new TypedIntrinsic(declaration, { params, results, returnsTuple, countError, assumedCount, run });
}

/** Declares a function that works on the stack itself. It is slower, for its callers too: prefer `intrinsic`. */
export function stackIntrinsic(declaration: StackIntrinsicDeclaration): Intrinsic {
  return new StackIntrinsic(declaration);
}

export interface VariableDeclaration<T> {
  readonly name: string;
  readonly kind: Kind<T>;
  readonly help: string;
  get(interp: Interpreter): T;
  /** Without it, the variable is read-only. */
  set?(value: T, interp: Interpreter): void;
}

/** A variable whose value lives in the host. */
export class IntrinsicVariable {
  readonly name: string;

  constructor(readonly declaration: VariableDeclaration<unknown>) {
    this.name = declaration.name;
  }

  get help(): string {
    return this.declaration.help;
  }
}

export function variable<T>(declaration: VariableDeclaration<T>): IntrinsicVariable {
  return new IntrinsicVariable(declaration);
}

export class Constant extends Ref {
  constructor(
    readonly name: string,
    readonly value: Value,
  ) {
    super();
  }

  describe(): string {
    return `&${this.name}`;
  }

  peek(): Value {
    return this.value;
  }

  set(): void {
    throw readOnly(this.name);
  }
}

export function constant(name: string, value: Value): Constant {
  return new Constant(name, value);
}

/** A constant for each entry. */
export function constants(table: Readonly<Record<string, Value>>): Constant[] {
  return Object.entries(table).map(([name, value]) => new Constant(name, value));
}

/** A type among the members is defined under its own name. */
export type Member = Intrinsic | IntrinsicVariable | Constant | DataType;

/** A topic of the library that a host may add to an interpreter, or a module that a script may import. */
export interface Group {
  readonly name: string;
  /** The names of the members, which slsh's build fills in. Without them, a look-up of any name may build the group. */
  readonly names?: readonly string[];
  /** Called when a script first needs a member, once for each interpreter. */
  members(): readonly Member[];
}
