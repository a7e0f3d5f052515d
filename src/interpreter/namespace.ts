// What a host, or a module, does with the names of one namespace.
import { loaderOf } from "../lang/loading/loader.js";
import { Callable } from "../lang/runtime/callable.js";
import { Errors, invalidParameter, SlangError, typeMismatch } from "../lang/runtime/errors.js";
import { constant, Intrinsic, type Member, stackIntrinsic, variable } from "../lang/runtime/intrinsic.js";
import { type Binding, cannotRedefine, type Namespace as Names } from "../lang/runtime/namespace.js";
import { uninitialized } from "../lang/runtime/ref.js";
import { StructType } from "../lang/runtime/struct.js";
import type { Value } from "../lang/runtime/values.js";
import type { Bridge } from "./bridge.js";
import { stringOf, toScript, unfit } from "./conversion.js";
import type * as Declared from "./declarations.js";
import type { CallOptions, Handle, LoadOptions, ResultOf, Returns, Type, ValueOf } from "./declarations.js";
import { findErrorClass } from "./error-crossing.js";
import { looseResults, Unreplaced, ValueHandle } from "./faces.js";
import { expectCallback, hostFunction, resultTypes } from "./functions.js";
import { HostClass } from "./host-class.js";
import { createFile } from "./host-files.js";
import { kindOf } from "./kinds.js";
import { loadFile, loadSource, sourceText } from "./sources.js";
import { stackOf } from "./stack.js";

/** The default export of a module's file. It defines the module's names in the namespace that imports it. */
export type Module = (namespace: Namespace) => void;

function identifier(name: string): string {
  const bytes = stringOf(name);
  if (!/^[A-Za-z_$\x80-\xff][\w$\x80-\xff]*$/.test(bytes)) throw invalidParameter(`"${bytes}" is not a name in S-Lang`);
  return bytes;
}

/** Names are looked for here, and then in Global. One may also be given as "namespace->name". */
export class Namespace {
  readonly stack: Declared.Stack;
  readonly #bridge: Bridge;
  readonly #names: Names;

  /** @internal */
  constructor(bridge: Bridge, names: Names) {
    this.#bridge = bridge;
    this.#names = names;
    this.stack = stackOf(bridge);
  }

  /** Runs text, the bytes of a file, or lines that are asked for one by one. What it pushes stays on the stack. */
  load(source: string | Uint8Array | Iterable<string>, options: LoadOptions = {}): void {
    this.#bridge.enter(() => loadSource(source, this.#placeOf(options), this.#bridge));
  }

  /** Runs the file with this path, or else one of this name on the load path. */
  loadFile(name: string): void {
    this.#bridge.enter(() => loadFile(stringOf(name), this.#names.name, this.#bridge));
  }

  /** Runs code, which needs no last semicolon, and returns what it pushes, as `call` does. */
  evaluate<const R extends Returns = undefined>(
    code: string,
    options: LoadOptions & { readonly returns?: R } = {},
  ): ResultOf<R> {
    const bridge = this.#bridge;
    return bridge.enter(() => {
      const { stack } = bridge.core;
      const depth = stack.length;
      loaderOf(bridge.core).loadString(`${sourceText(code, bridge)}\n;`, this.#placeOf(options));
      return this.#resultsOf(stack.splice(depth), options.returns);
    });
  }

  /** Unless `returns` says what to expect, no result is `undefined` and several are an array. */
  call<const R extends Returns = undefined>(
    name: string,
    args: readonly unknown[] = [],
    { returns, qualifiers }: CallOptions<R> = {},
  ): ResultOf<R> {
    const bridge = this.#bridge;
    return bridge.enter(() => {
      const callee = this.#resolve(name);
      if (!(callee instanceof Callable)) throw typeMismatch(`${callee.name} is not a function`);
      if (!Array.isArray(args)) throw unfit(args, "an array of arguments");
      const values = args.map((each) => toScript(each, bridge));
      const given = qualifiers ? StructType.unbox(toScript(qualifiers, bridge)) : null;
      return this.#resultsOf(bridge.core.call(callee, values, given), returns);
    });
  }

  /** Calls a function if there is one of that name, and says whether there was. Its results are dropped. */
  runHook(name: string, args: readonly unknown[] = []): boolean {
    const exists = this.#bridge.enter(() => this.#find(name) instanceof Callable);
    if (exists) this.call(name, args, { returns: [] });
    return exists;
  }

  isDefined(name: string): boolean {
    return this.#bridge.enter(() => this.#find(name) !== undefined);
  }

  /** The value of a variable or a constant, or a function. */
  get<const T extends Type = "any">(name: string, type?: T): ValueOf<T> {
    return this.#bridge.enter(() => {
      const binding = this.#resolve(name);
      const value = binding instanceof Intrinsic ? new Unreplaced(binding) : binding.peek();
      if (value === undefined) throw uninitialized(binding.name);
      return kindOf(type ?? "any", this.#bridge).unbox(value, this.#bridge.core) as ValueOf<T>;
    });
  }

  /** Assigns to a variable, which is declared here if there is none. */
  set<const T extends Type = "any">(name: string, value: NoInfer<ValueOf<T>>, type?: T): void {
    this.#bridge.enter(() => {
      const converted = kindOf(type ?? "any", this.#bridge).box(value);
      const binding = name.includes("->") ? this.#resolve(name) : this.#find(name);
      (binding ?? this.#names.declareVariable(identifier(name))).set(converted);
    });
  }

  /** A value with the type that you choose, such as a Double_Type for 2, to pass where no type is declared. */
  convert<const T extends Type>(value: NoInfer<ValueOf<T>>, type: T): Handle {
    return this.#bridge.enter(() => new ValueHandle(kindOf(type, this.#bridge).box(value), this.#bridge));
  }

  /** Replaces any function of that name, even for code that has been loaded and for references to it. */
  defineFunction<
    const P extends readonly Declared.Parameter[] = [],
    const R extends Returns = undefined,
    const Q extends Declared.QualifierTypes = Record<never, Type>,
  >(name: string, definition: Declared.FunctionDefinition<P, R, Q>): void {
    this.#define(name, (bytes) => hostFunction(bytes, definition, this.#bridge));
  }

  /** A function that pops its own arguments and pushes its own results. */
  defineStackFunction(name: string, run: (stack: Declared.Stack, argumentCount: number) => void): void {
    this.#define(name, (bytes) => {
      expectCallback(run, "run");
      const guarded = (_core: unknown, count: number) => this.#bridge.guard(() => run(this.stack, count));
      return stackIntrinsic({ name: bytes, usage: `${bytes} (...)`, help: "", run: guarded });
    });
  }

  /** A variable whose value lives in the host. */
  defineVariable<const T extends Type>(name: string, definition: Declared.VariableDefinition<T>): void {
    const bridge = this.#bridge;
    const { type, help = "", get, set } = definition;
    this.#define(name, (bytes) => {
      expectCallback(get, "get");
      const guardedSet = set && ((value: unknown) => bridge.guard(() => set(value as ValueOf<T>)));
      return variable({ name: bytes, kind: kindOf(type, bridge), help, get: () => bridge.guard(get), set: guardedSet });
    });
  }

  defineConstant<const T extends Type = "any">(name: string, value: NoInfer<ValueOf<T>>, type?: T): void {
    this.#define(name, (bytes) => {
      const converted = kindOf(type ?? "any", this.#bridge).box(value);
      this.#bridge.core.lifetime.roots.add(converted);
      return constant(bytes, converted);
    });
  }

  /** Makes a class a type. A module that is imported into two namespaces gets the same type both times. */
  defineType<T extends object>(name: string, definition: Declared.TypeDefinition<T>): Declared.HostType<T> {
    const bridge = this.#bridge;
    this.#define(name, (bytes) => {
      const { prototype } = expectCallback(definition.class, "class");
      const defined = bridge.classes.get(prototype) ?? new HostClass(bytes, definition as never, bridge);
      if (defined.typeName !== name) throw invalidParameter(`That class is already ${defined.dataType.name}`);
      bridge.classes.set(prototype, defined);
      return defined.dataType;
    });
    return bridge.classes.get(definition.class.prototype) as HostClass;
  }

  /** Adds an exception class, which every namespace sees. */
  defineError(name: string, parent = "RunTimeError", description = name): void {
    const { core } = this.#bridge;
    this.#bridge.enter(() => {
      const [bytes, above] = [identifier(name), findErrorClass(parent, core)];
      if (!above) throw new SlangError(Errors.UndefinedName, `${stringOf(parent)} is not an exception class`);
      if (findErrorClass(name, core)?.parent === above) return;
      if (core.global.find(bytes)) throw cannotRedefine(bytes);
      core.global.define(constant(bytes, core.exceptions.derive(bytes, above, stringOf(description)).code));
    });
  }

  /** A File_Type that reads and writes through `file`. */
  createFile(file: Declared.HostFile): Declared.ScriptFile {
    return this.#bridge.enter(() => createFile(file, this.#bridge));
  }

  /** Keeps a file open, or an object from its destructor, until `release`, though no script refers to it. */
  retain(value: object): void {
    this.#bridge.enter(() => this.#bridge.core.lifetime.roots.add(toScript(value, this.#bridge)));
  }

  release(value: object): void {
    this.#bridge.enter(() => this.#bridge.core.lifetime.roots.delete(toScript(value, this.#bridge)));
  }

  #placeOf({ file }: LoadOptions) {
    return { file: file === undefined ? undefined : stringOf(file), namespace: this.#names.name };
  }

  #find(name: string): Binding | undefined {
    const bytes = stringOf(name);
    return this.#names.find(bytes) ?? this.#bridge.core.find(bytes);
  }

  #resolve(name: string): Binding {
    const binding = this.#find(name);
    if (!binding) throw new SlangError(Errors.UndefinedName, `${stringOf(name)} is undefined`);
    return binding;
  }

  /** As in an assignment, the declared types go to the last results. */
  #resultsOf<R extends Returns>(results: readonly Value[], returns: R | undefined): ResultOf<R> {
    const bridge = this.#bridge;
    if (returns === undefined) return looseResults(results, bridge) as ResultOf<R>;
    const types = resultTypes(returns);
    const first = results.length - types.length;
    if (first < 0) {
      throw new SlangError(Errors.StackUnderflow, `Too few results: expected ${types.length}, found ${results.length}`);
    }
    const values = types.map((type, i) => kindOf(type, bridge).unbox(results[first + i], bridge.core));
    return (Array.isArray(returns) ? values : values[0]) as ResultOf<R>;
  }

  #define(name: string, make: (bytes: string) => Member): void {
    this.#bridge.enter(() => {
      const member = make(identifier(name));
      const old = this.#names.find(member.name);
      if (old instanceof Callable && member instanceof Intrinsic) old.replaceWith(member, this.#bridge.core);
      this.#names.define(member);
    });
  }
}
