// A struct is a JavaScript object with a property "$x" for each field x, so that `s.x` compiles to `s.$x` and V8's
// own inline caches find the slot. The prefix keeps fields such as `__proto__` and `type` ordinary. Structs with the
// same type and fields share a Shape, and through it a constructor, a prototype and a hidden class.
import { cannotConvert, DataType } from "./data-type.js";
import { contentOf } from "./double-cell.js";
import { Errors, invalidParameter, SlangError } from "./errors.js";
import type { Interpreter } from "./interpreter.js";
import type { SlObject, Value } from "./values.js";

export type FieldKey = `$${string}`;

export function fieldKey(name: string): FieldKey {
  return `$${name}`;
}

export abstract class Struct implements SlObject {
  /** Read a field with `find` or `get`: the property itself may hold a DoubleCell or an ArrayCell. */
  [key: FieldKey]: Value | undefined;
  /** Both live on the shape's prototype. */
  declare readonly type: DataType;
  declare readonly shape: Shape;

  get fieldNames(): readonly string[] {
    return this.shape.names;
  }

  /** The field's value, or `undefined` when there is no such field. */
  find(name: string): Value | undefined {
    const key = this.shape.keyOf.get(name);
    return key && contentOf(this[key]);
  }

  get(name: string): Value {
    const value = this.find(name);
    if (value === undefined) throw noSuchField(name);
    return value;
  }

  set(name: string, value: Value): void {
    const key = this.shape.keyOf.get(name);
    if (!key) throw noSuchField(name);
    this[key] = value;
  }

  /** The values, in the order of the fields. */
  values(): Value[] {
    return this.shape.keys.map((key) => contentOf(this[key] as Value));
  }

  /** A shallow copy, of the same type. */
  copy(): Struct {
    return this.shape.copy(this);
  }
}

export function noSuchField(name: string): SlangError {
  return invalidParameter(`struct has no field named ${name}`);
}

/** Takes the field values as arguments, or as one array if the shape is wide. */
type StructConstructor = new (...values: unknown[]) => Struct;
type Copier = (original: Struct) => Struct;

const MAX_POSITIONAL_FIELDS = 64;

export class Shape {
  readonly keys: readonly FieldKey[];
  /** Finding a key here is faster than making it again, as V8 would have to look the new string up. */
  readonly keyOf = new Map<string, FieldKey>();
  /** Told of each new instance, once the type has a destructor. */
  onCreate: ((instance: Struct) => void) | undefined = undefined;
  #copy: Copier | undefined;
  #fill: Shape["fill"] | undefined;
  #construct: StructConstructor | undefined;

  /** Use `interp.shapeOf`, which shares shapes. */
  constructor(
    readonly type: DataType,
    readonly names: readonly string[],
  ) {
    for (const name of names) {
      if (this.keyOf.has(name)) {
        throw new SlangError(Errors.DuplicateDefinition, `Field ${name} used more than once in the struct`);
      }
      this.keyOf.set(name, fieldKey(name));
    }
    this.keys = [...this.keyOf.values()];
  }

  get isWide(): boolean {
    return this.names.length > MAX_POSITIONAL_FIELDS;
  }

  /** Generated, because V8 lays out and inlines a constructor that names its properties. */
  get construct(): StructConstructor {
    this.#construct ??= this.#generateConstructor();
    return this.#construct;
  }

  /** A new instance. Fields without a value are NULL. */
  create(values: readonly Value[] = []): Struct {
    const instance = this.isWide ? new this.construct(values) : new this.construct(...values);
    this.onCreate?.(instance);
    return instance;
  }

  copy(original: Struct): Struct {
    if (this.isWide || this.onCreate) return this.create(original.values());
    const fields = () => this.keys.map((key) => `contentOf(original[${JSON.stringify(key)}])`);
    this.#copy ??= new Function("Struct", "contentOf", `return (original) => new Struct(${fields()})`)(
      this.construct,
      contentOf,
    ) as Copier;
    return this.#copy(original);
  }

  /** Assigns to as many of the first fields as there are values. */
  fill(instance: Struct, values: readonly Value[]): void {
    const stores = () =>
      this.keys.map((key, i) => `if (values.length > ${i}) instance[${JSON.stringify(key)}] = values[${i}];`);
    this.#fill ??= new Function("instance", "values", stores().join("")) as Shape["fill"];
    this.#fill(instance, values);
  }

  #generateConstructor(): StructConstructor {
    const parameters = this.isWide ? "v" : this.keys.map((_, i) => `v${i}=null`).join();
    const stores = this.keys.map(
      (key, i) => `this[${JSON.stringify(key)}]=${this.isWide ? `v[${i}]??null` : `v${i}`};`,
    );
    const construct = new Function(parameters, stores.join(""));
    construct.prototype = Object.create(Struct.prototype, { type: { value: this.type }, shape: { value: this } });
    return construct as StructConstructor;
  }
}

/** The shapes of plain structs, in a tree with a level for each field. */
export class ShapeTree {
  #shape: Shape | undefined;
  #branches: Map<string, ShapeTree> | undefined;

  find(names: readonly string[]): Shape {
    let node: ShapeTree = this;
    for (const name of names) {
      node.#branches ??= new Map();
      if (!node.#branches.has(name)) node.#branches.set(name, new ShapeTree());
      node = node.#branches.get(name) as ShapeTree;
    }
    node.#shape ??= new Shape(StructType, [...names]);
    return node.#shape;
  }
}

/** A plain struct with the fields of a record, in order. For names that come from data, use `interp.shapeOf`. */
export function makeStruct(interp: Interpreter, fields: Readonly<Record<string, Value>>): Struct {
  return interp.shapeOf(Object.keys(fields)).create(Object.values(fields));
}

/** As a parameter, it takes typedef'd structs too. */
export const StructType: DataType<Struct> = new DataType<Struct>("Struct_Type", {
  id: 43,
  storage: 3,
  unbox(value) {
    if (value instanceof Struct) return value;
    throw cannotConvert(value, StructType);
  },
});

/** A type made by `typedef struct`. `shape.create()` makes an instance. */
export class UserType extends DataType<Struct> {
  readonly shape: Shape;

  constructor(name: string, fieldNames: readonly string[]) {
    super(name, { storage: 3 });
    this.shape = new Shape(this, fieldNames);
  }
}
