// Fields, and references to fields and elements.
import { getIndex, setIndex } from "./arrays/indexing.js";
import { Errors, SlangError, typeMismatch } from "./errors.js";
import { Ref } from "./ref.js";
import { noSuchField, Struct } from "./struct.js";
import { typeOf, type Value } from "./values.js";

export function expectStruct(value: Value): Struct {
  if (value instanceof Struct) return value;
  throw typeMismatch(`Expecting struct type object.  Found ${typeOf(value).name}`);
}

export function getField(object: Value, name: string): Value {
  if (object instanceof Struct) return object.get(name);
  const { behaviour, name: typeName } = typeOf(object);
  if (!behaviour.getField) throw new SlangError(Errors.NotImplemented, `${typeName} does not permit structure access`);
  const value = behaviour.getField(object, name);
  if (value === undefined) throw noSuchField(name);
  return value;
}

export function setField(object: Value, name: string, value: Value): void {
  if (object instanceof Struct) {
    object.set(name, value);
    return;
  }
  const { behaviour, name: typeName } = typeOf(object);
  if (!behaviour.setField) throw new SlangError(Errors.NotImplemented, `${typeName} does not support structure access`);
  if (!behaviour.setField(object, name, value)) throw noSuchField(name);
}

/** `&s.f`. The field need not exist until the reference is used. */
export class FieldRef extends Ref {
  constructor(
    readonly object: Value,
    readonly name: string,
  ) {
    super();
  }

  describe(): string {
    return "Ref_Type";
  }

  peek(): Value {
    return getField(this.object, this.name);
  }

  set(value: Value | undefined): void {
    if (value !== undefined) setField(this.object, this.name, value);
  }

  override forEachChild(visit: (child: Value) => void): void {
    visit(this.object);
  }
}

/** `&a[i]`. */
export class ElementRef extends Ref {
  constructor(
    readonly container: Value,
    readonly indices: readonly Value[],
  ) {
    super();
  }

  describe(): string {
    return "Ref_Type";
  }

  peek(): Value {
    return getIndex(this.container, this.indices);
  }

  set(value: Value | undefined): void {
    if (value !== undefined) setIndex(this.container, this.indices, value);
  }

  override forEachChild(visit: (child: Value) => void): void {
    visit(this.container);
  }
}
