import { Callable } from "./callable.js";
import { DataType } from "./data-type.js";
import { Errors, SlangError } from "./errors.js";
import type { Interpreter } from "./interpreter.js";
import { Constant, type Group, Intrinsic, IntrinsicVariable, type Member } from "./intrinsic.js";
import { GlobalVariable, HostVariable } from "./variables.js";

/** What a name stands for. */
export type Binding = Callable | GlobalVariable | HostVariable | Constant;

export class Namespace {
  readonly #bindings = new Map<string, Binding>();
  /** Groups that have not been built yet, by the names that they promise. */
  readonly #promised = new Map<string, Group>();
  /** Those that came without a list of names, which any failed look-up must build. */
  readonly #unlisted: Group[] = [];
  readonly #built = new Set<Group>();
  /** A file with no namespace keeps its static names among its private ones. These are they. */
  readonly staticNames = new Set<string>();

  /** A file's private namespace has the name "". */
  constructor(
    readonly name: string,
    readonly interp: Interpreter,
  ) {}

  /** What goes before one of its names where a reference is shown. */
  get prefix(): string {
    return this.name === "" || this === this.interp.global ? "" : `${this.name}->`;
  }

  find(name: string): Binding | undefined {
    const known = this.#bindings.get(name);
    if (known) return known;
    const promised = this.#promised.get(name);
    if (promised) this.build(promised);
    while (!this.#bindings.has(name) && this.#unlisted.length > 0) this.build(this.#unlisted.shift() as Group);
    return this.#bindings.get(name);
  }

  /** Every binding. This builds all the groups. */
  all(): ReadonlyMap<string, Binding> {
    for (const group of [...this.#unlisted.splice(0), ...this.#promised.values()]) this.build(group);
    return this.#bindings;
  }

  /** Binds a name, replacing what it stood for. Code that has already been loaded keeps the old meaning. */
  bind(binding: Binding): void {
    this.#bindings.set(binding.name, binding);
    this.interp.bindingCount++;
  }

  /** Adds a function, variable, constant or type of the host's, replacing any other of its name. */
  define(member: Member): void {
    if (member instanceof IntrinsicVariable) this.bind(new HostVariable(member, this.interp));
    else if (member instanceof DataType) this.bind(new Constant(member.name, this.interp.types.register(member)));
    else this.bind(member);
  }

  addGroup(group: Group): void {
    const { names } = group;
    this.interp.bindingCount++;
    if (names) for (const name of names) this.#promised.set(name, group);
    else this.#unlisted.push(group);
  }

  /** Declaring a variable again keeps its value. */
  declareVariable(name: string): GlobalVariable {
    const existing = this.find(name);
    if (existing instanceof GlobalVariable) return existing;
    if (existing) throw cannotRedefine(name);
    const variable = new GlobalVariable(name, this.prefix);
    this.bind(variable);
    this.interp.variables.push(variable);
    return variable;
  }

  /** Adds the members of a group now, unless that has been done. They replace only what awaits a definition. */
  build(group: Group): void {
    if (this.#built.has(group)) return;
    this.#built.add(group);
    // The group's code may have to be loaded, which is slow during a pause.
    this.interp.resumeOptimiser();
    for (const member of group.members()) {
      const existing = this.#bindings.get(member.name);
      const isAwaited = existing instanceof Callable && existing.awaitsDefinition && member instanceof Intrinsic;
      if (isAwaited) existing.replaceWith(member, this.interp);
      if (isAwaited || !existing) this.define(member);
    }
  }
}

/** For a name that arrives as a string, and not through the parser. */
export function checkName(name: string): string {
  if (/^[A-Za-z_$\x80-\xff][\w$\x80-\xff]*$/.test(name)) return name;
  throw new SlangError(Errors.Syntax, `Name "${name}" contains an illegal character`);
}

export function cannotRedefine(name: string): SlangError {
  return new SlangError(Errors.DuplicateDefinition, `${name} cannot be re-defined`);
}

export type Visibility = "public" | "static" | "private";

/** The names that a stretch of a file can see. */
export class Scope {
  constructor(
    readonly file: string,
    readonly privateNames: Namespace,
    /** The namespace that the file implements or was loaded into. */
    readonly named?: Namespace,
  ) {}

  /** Looks among the private names, then the static ones, then the public ones. */
  find(name: string): Binding | undefined {
    return this.privateNames.find(name) ?? this.named?.find(name) ?? this.privateNames.interp.global.find(name);
  }

  /** Where a declaration goes. */
  namespaceFor(visibility: Visibility | undefined): Namespace {
    const { global } = this.privateNames.interp;
    if (visibility === undefined) return this.named ?? global;
    if (visibility === "public") return global;
    return (visibility === "static" && this.named) || this.privateNames;
  }

  /** The same, for a name that is being declared. It may neither change its visibility nor be hidden from the start. */
  homeOfNew(name: string, visibility: Visibility | undefined): Namespace {
    const home = this.namespaceFor(visibility);
    const hides = (nearer: Namespace | undefined) => nearer !== home && nearer?.find(name) !== undefined;
    const isStatic = visibility === "static";
    if (home !== this.privateNames) {
      if (hides(this.privateNames) || hides(this.named)) throw cannotRedefine(name);
    } else if (home.find(name) && home.staticNames.has(name) !== isStatic) {
      throw cannotRedefine(name);
    } else if (isStatic) {
      home.staticNames.add(name);
    }
    return home;
  }
}

/** A file or string that is being loaded, with the settings that last until its end. */
export class Unit {
  autoDeclare = 0;
  /** `_boseos_info` and `_bofeof_info`, which the units that this one loads inherit. */
  statementHooks: number;
  functionHooks: number;

  constructor(
    public scope: Scope,
    readonly parent?: Unit,
  ) {
    this.statementHooks = parent?.statementHooks ?? 0;
    this.functionHooks = parent?.functionHooks ?? 0;
  }
}
