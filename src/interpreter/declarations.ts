// The vocabulary of the embedding interface. Declarations are plain data, so that a module needs no import at run time
// and works in any copy of the interpreter, such as the one that is bundled into slsh.

export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** An S-Lang value, held as it is. `String(handle)` is what `string` gives. */
export interface Handle {
  /** Such as "File_Type". */
  readonly typeName: string;
  toString(): string;
}

/** What `&x` refers to. Reading a variable that is unset gives `undefined`. */
export interface Reference<T = unknown> {
  get(): T | undefined;
  set(value: T): void;
}

/** Gives `undefined` for no result, the result if there is one, and an array of several. */
export type ScriptFunction = (...args: unknown[]) => unknown;

interface NamedTypes {
  int: number;
  long: bigint;
  double: number;
  complex: Complex;
  boolean: boolean;
  string: string;
  bytes: Uint8Array;
  function: ScriptFunction;
  handle: Handle;
  any: unknown;
}

interface NumericArrays {
  int: Int32Array;
  long: BigInt64Array;
  double: Float64Array;
}

/** How a value is checked and converted on its way between the languages. */
export type Type =
  | keyof NamedTypes
  | { readonly instanceType?: object; readonly typeName: string }
  | { readonly nullable: Type }
  | { readonly array: Type }
  | { readonly list: Type }
  | { readonly assoc: Type }
  | { readonly struct: Readonly<Record<string, Type>> }
  | { readonly reference: Type };

/** A `rest` parameter comes last, and takes the remaining arguments as one array. */
export type Parameter = Type | { readonly optional: Type } | { readonly rest: Type };

/** An array of several dimensions is flat, in row-major order, and has a `shape`. */
type Shaped<T> = T & { readonly shape?: readonly number[] };

/** The JavaScript type that goes with a declared one. */
export type ValueOf<T> = Type extends T
  ? unknown
  : T extends keyof NamedTypes
    ? NamedTypes[T]
    : T extends { readonly instanceType?: infer Instance; readonly typeName: string }
      ? Instance
      : T extends { readonly nullable: infer Inner }
        ? ValueOf<Inner> | null
        : T extends { readonly array: infer Element }
          ? Shaped<Element extends keyof NumericArrays ? NumericArrays[Element] : ValueOf<Element>[]>
          : T extends { readonly list: infer Item } | { readonly rest: infer Item }
            ? ValueOf<Item>[]
            : T extends { readonly assoc: infer Item }
              ? Map<string, ValueOf<Item>>
              : T extends { readonly struct: infer Fields }
                ? ValuesOf<Fields>
                : T extends { readonly reference: infer Target }
                  ? Reference<ValueOf<Target>>
                  : T extends { readonly optional: infer Inner }
                    ? ValueOf<Inner> | undefined
                    : never;

type ValuesOf<Types> = { -readonly [Key in keyof Types]: ValueOf<Types[Key]> };
type ArgumentsOf<P extends readonly unknown[]> = { -readonly [Index in keyof P]: ValueOf<P[Index]> };

/** One type, several, or none. */
export type Returns = Type | readonly Type[] | undefined;
export type QualifierTypes = Readonly<Record<string, Type>>;
export type ResultOf<R> = R extends readonly unknown[]
  ? readonly [...ArgumentsOf<R>]
  : R extends undefined
    ? unknown
    : ValueOf<R>;
/** No value has this type. It makes TypeScript read an array literal as a tuple. */
type TupleHint = readonly [never];

export interface FunctionDefinition<
  P extends readonly Parameter[] = readonly Parameter[],
  R extends Returns = Returns,
  Q extends QualifierTypes = QualifierTypes,
  Self extends unknown[] = [],
> {
  readonly params?: P;
  readonly returns?: R;
  /** Those that a call gives come in an object, after the arguments. */
  readonly qualifiers?: Q;
  readonly help?: string;
  readonly run: NoInfer<(...args: [...Self, ...ArgumentsOf<P>, Partial<ValuesOf<Q>>]) => ResultOf<R> | TupleHint>;
}

export interface VariableDefinition<T extends Type> {
  readonly type: T;
  readonly help?: string;
  readonly get: () => NoInfer<ValueOf<T>>;
  /** Without it, the variable is read-only. */
  readonly set?: (value: NoInfer<ValueOf<T>>) => void;
}

export interface TypeDefinition<T extends object> {
  /** Its instances are the values of the type. */
  readonly class: abstract new (
    ...args: never[]
  ) => T;
  /** The properties that scripts can read. */
  readonly fields?: NoInfer<{ readonly [Key in keyof T & string]?: Type }>;
  /** Those of them that scripts can assign. */
  readonly writable?: NoInfer<readonly (keyof T & string)[]>;
  /** What `string` and `%S` give. By default, the name of the type. */
  readonly text?: (self: T) => string;
  readonly length?: (self: T) => number;
  /** What `@x` gives. */
  readonly copy?: (self: T) => T;
  /** Called once nothing refers to an instance, or when the interpreter is disposed of. */
  readonly destroy?: (self: T) => void;
}

interface Operation<P extends readonly Type[], R extends Type> {
  readonly params: P;
  readonly returns: R;
  readonly run: NoInfer<(...operands: ArgumentsOf<P>) => ValueOf<R>>;
}

/** A class of the host's, as a `Type` and as a type that scripts know. */
export interface HostType<T extends object> {
  /** Never set: it carries the class. */
  readonly instanceType?: T;
  readonly typeName: string;
  /** `x.name (...)`. */
  defineMethod<
    const P extends readonly Parameter[] = [],
    const R extends Returns = undefined,
    const Q extends QualifierTypes = Record<never, Type>,
  >(name: string, definition: FunctionDefinition<P, R, Q, [self: T]>): void;
  /** An operator such as "+", "==" or "not", or a function of one number such as "abs". Arrays get it too. */
  defineOperator<const P extends readonly [Type] | readonly [Type, Type], const R extends Type>(
    operator: string,
    operation: Operation<P, R>,
  ): void;
  /** A conversion to or from the type, for `typecast`. An `implicit` one also serves where none is asked for. */
  defineCast<const P extends readonly [Type], const R extends Type>(
    cast: Operation<P, R> & { readonly implicit?: boolean },
  ): void;
  /** `x[i, j]`, and with `set`, `x[i, j] = value`. */
  defineIndexing<const P extends readonly Type[], const R extends Type>(indexing: {
    readonly params: P;
    readonly returns: R;
    readonly get: NoInfer<(self: T, ...indices: ArgumentsOf<P>) => ValueOf<R>>;
    readonly set?: NoInfer<(self: T, value: ValueOf<R>, ...indices: ArgumentsOf<P>) => void>;
  }): void;
  /** `foreach item (x) using (...)`. */
  defineForeach<const R extends Type>(iteration: {
    readonly returns: R;
    readonly run: NoInfer<(self: T, using: unknown[]) => Iterable<ValueOf<R>>>;
  }): void;
}

export interface LoadOptions {
  /** The name that errors give. */
  readonly file?: string;
}

export interface CallOptions<R extends Returns = Returns> {
  /** Checks and converts the results. */
  readonly returns?: R;
  readonly qualifiers?: Readonly<Record<string, unknown>>;
}

/** S-Lang's value stack. */
export interface Stack {
  readonly depth: number;
  push<const T extends Type = "any">(value: NoInfer<ValueOf<T>>, type?: T): void;
  pop<const T extends Type = "any">(type?: T): ValueOf<T>;
  /** The name of the top value's type, or `undefined` if the stack is empty. */
  peekType(): string | undefined;
}

/** What a script's File_Type works on. An operation fails by throwing an Error with a `code` such as "ENOSPC". */
export interface HostFile {
  /** Fills the start of `buffer`, and returns how many bytes that took: 0 at the end. */
  read?(buffer: Uint8Array): number;
  /** Returns how many of the bytes it took. Any other result means all of them. */
  write?(bytes: Uint8Array): unknown;
  /** Returns the new position. */
  seek?(offset: number, from: "start" | "current" | "end"): number;
  truncate?(length: number): void;
  close?(): void;
  /** For `fileno`. */
  readonly descriptor?: number;
}

/** A File_Type of the host's making. */
export interface ScriptFile extends Handle {
  /** Flushes and closes the File_Type, and leaves what is underneath open. */
  detach(): void;
  close(): void;
}

/** Where a script's output goes. */
export interface Output {
  /** By default, the process's. */
  stdout?: (text: string) => void;
  /** By default, the process's. */
  stderr?: (text: string) => void;
  /** The text of `message` and `vmessage`, with no newline added. By default, a line on `stdout`. */
  message?: (text: string) => void;
  /** Errors that are reported and not thrown, warnings and traces, with no last newline. By default, on `stderr`. */
  error?: (text: string) => void;
}

/** What each call from the host may spend. */
export interface Budget {
  /** A step is a call or a turn of a loop. A millisecond of `sleep` counts as 1,000. */
  readonly steps?: number;
  readonly milliseconds?: number;
}

/** A part of the library that reaches outside the interpreter. */
export type GroupName = "files" | "processes" | "environment" | "terminal" | "modules";
