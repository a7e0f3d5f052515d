import type { DataType } from "./data-type.js";

const FIRST_USER_ID = 256;

/** The class ids of an interpreter's types. Those that have no fixed id are numbered as they arrive. */
export class TypeRegistry {
  readonly #ids = new Map<DataType, number>();
  #nextId = FIRST_USER_ID;

  register(type: DataType): DataType {
    this.idOf(type);
    return type;
  }

  idOf(type: DataType): number {
    const id = this.#ids.get(type) ?? type.behaviour.id ?? this.#nextId++;
    this.#ids.set(type, id);
    return id;
  }

  withId(id: number): DataType | undefined {
    for (const [type, candidate] of this.#ids) if (candidate === id) return type;
    return undefined;
  }
}
