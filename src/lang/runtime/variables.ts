// Variables that belong to a namespace. Each is its own reference.
import type { Interpreter } from "./interpreter.js";
import type { IntrinsicVariable } from "./intrinsic.js";
import { boxAs } from "./numbers/conversion.js";
import { fromHalves, highWord, lowWord } from "./numbers/int64.js";
import { isLongRank, Rank } from "./numbers/ranks.js";
import { Ref, readOnly } from "./ref.js";
import { UndefinedType } from "./types.js";
import { isInt, Long, Scalar, type SlObject, type Value } from "./values.js";

/** What an unset variable holds. A global gives it when read: as in the reference, the error comes when it is used. */
export const UNDEFINED: SlObject = { type: UndefinedType };

/** The storage of a global that holds no real number. */
export const BOXED = 0;

/** It keeps a real number unboxed, so that a hot loop over globals allocates nothing. */
export class GlobalVariable extends Ref {
  /** BOXED, or the rank of the number. */
  storage: Rank | typeof BOXED = BOXED;
  boxed: Value = UNDEFINED;
  /** Something else may refer to `boxed`. Only compiled code that stores a new array clears this. */
  isShared = true;
  /** An integer up to Int, or the low half of a Long or a ULong. */
  int = 0;
  high = 0;
  /** Any other number. It starts as a fraction, so that V8 gives the field room for a double from the start. */
  number = 0.5;

  constructor(
    readonly name: string,
    readonly prefix: string,
  ) {
    super();
  }

  describe(): string {
    return `&${this.prefix}${this.name}`;
  }

  peek(): Value | undefined {
    return this.boxed === UNDEFINED ? undefined : this.get();
  }

  override get(): Value {
    const { storage } = this;
    this.isShared = true;
    if (storage === BOXED) return this.boxed;
    if (storage === Rank.Int) return this.int;
    if (isLongRank(storage)) return boxAs(storage, fromHalves(this.high, this.int, true));
    return boxAs(storage, storage < Rank.Int ? this.int : this.number);
  }

  set(value: Value | undefined): void {
    this.boxed = null;
    this.isShared = true;
    if (typeof value === "number") {
      this.#setNumber(isInt(value) ? Rank.Int : Rank.Double, value);
    } else if (value instanceof Scalar) {
      this.#setNumber(value.type.id, value.value);
    } else if (value instanceof Long) {
      this.storage = value.type.id;
      this.int = lowWord(value.value);
      this.high = highWord(value.value);
    } else {
      this.storage = BOXED;
      this.boxed = value === undefined ? UNDEFINED : value;
    }
  }

  #setNumber(rank: Rank, value: number): void {
    this.storage = rank;
    if (rank <= Rank.Int) this.int = value | 0;
    else this.number = value;
  }
}

/** An intrinsic variable, as one interpreter sees it. */
export class HostVariable extends Ref {
  readonly name: string;

  constructor(
    readonly variable: IntrinsicVariable,
    readonly interp: Interpreter,
  ) {
    super();
    this.name = variable.name;
  }

  describe(): string {
    return `&${this.name}`;
  }

  peek(): Value {
    const { declaration } = this.variable;
    return declaration.kind.box(declaration.get(this.interp));
  }

  set(value: Value | undefined): void {
    const { declaration } = this.variable;
    if (!declaration.set) throw readOnly(this.name);
    if (value !== undefined) declaration.set(declaration.kind.unbox(value, this.interp), this.interp);
  }
}
