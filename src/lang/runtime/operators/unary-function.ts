import { ArrayType, SlArray, tabulate } from "../arrays/array.js";
import type { DataType } from "../data-type.js";
import { Errors, SlangError, typeMismatch } from "../errors.js";
import { Loop } from "../loops/loop.js";
import type { Formula } from "../loops/loop-code.js";
import { boxAs } from "../numbers/conversion.js";
import { asDouble, asLong, floatingRank, isIntegerRank, isLongRank, Rank, rankOf } from "../numbers/ranks.js";
import { ComplexType } from "../types.js";
import { Complex, typeOf, type Value } from "../values.js";
import { findUnaryOverload } from "./overloads.js";

export interface UnaryDefinition {
  /** For a real argument: its own type, a floating type, or always this one. */
  readonly result: "same" | "floating" | Rank;
  readonly real: (x: number) => number;
  /** Needed when the result has the argument's type: the same for integers too wide for `real`. */
  readonly long?: (x: bigint) => bigint;
  /** Replaces `real` for integers of up to 32 bits. */
  readonly int?: (x: number) => number;
  readonly takesOnlyIntegers?: boolean;
  readonly complex?: (z: Complex) => Complex | number;
  /** The type of what `complex` gives, if that is not a Complex. */
  readonly complexResult?: Rank;
}

/** A unary operator, or a function of one number. One definition serves scalars, arrays and fused loops. */
export class UnaryFunction {
  #loop: Loop | undefined;

  constructor(
    readonly name: string,
    readonly definition: UnaryDefinition,
  ) {}

  /** `Rank.None` if the function does not take such an argument. */
  resultRank(rank: Rank): Rank {
    const { result, complex, complexResult = Rank.Complex, takesOnlyIntegers } = this.definition;
    if (rank === Rank.Complex) return complex ? complexResult : Rank.None;
    if (rank === Rank.None || (takesOnlyIntegers && !isIntegerRank(rank))) return Rank.None;
    if (result === "same") return rank;
    return result === "floating" ? floatingRank(rank) : result;
  }

  /** The function for a real argument that a JavaScript number holds. */
  onNumbers(rank: Rank): (x: number) => number {
    return (rank <= Rank.UInt && this.definition.int) || this.definition.real;
  }

  readonly formula: Formula = ([operand], code) => {
    const rank = this.resultRank(operand.rank);
    if (rank === Rank.None) return undefined;
    if (operand.rank === Rank.Complex) return code.call(rank, this.definition.complex, [operand]);
    if (isLongRank(rank)) return code.call(rank, this.definition.long, [operand]);
    const argument = isLongRank(operand.rank) ? code.cast(operand, Rank.Double) : operand;
    return code.call(rank, this.onNumbers(operand.rank), [argument]);
  };

  apply(value: Value): Value {
    const rank = this.resultRank(rankOf(value));
    if (rank === Rank.None) return value instanceof SlArray ? this.#applyToArray(value) : this.#applyToObject(value);
    const { complex, long } = this.definition;
    if (complex && value instanceof Complex) {
      const result = complex(value);
      return typeof result === "number" ? boxAs(rank, result) : result;
    }
    const result = this.onNumbers(rankOf(value))(asDouble(value));
    if (!long || !isLongRank(rank)) return boxAs(rank, result);
    const exact = asLong(value);
    return boxAs(rank, typeof exact === "number" && Number.isSafeInteger(result) ? result : long(BigInt(exact)));
  }

  #applyToArray(array: SlArray): SlArray {
    this.#loop ??= new Loop(this.formula);
    const numeric = this.#loop.run([array], array);
    if (numeric) return numeric;
    const overload = findUnaryOverload(this.name, array.elementType);
    if (!overload) throw this.#undefinedFor(array.elementType, ArrayType);
    return tabulate(overload.resultType, array.dims, (position) => overload.apply(array.get(position)));
  }

  #applyToObject(value: Value): Value {
    const type = typeOf(value);
    const overload = findUnaryOverload(this.name, type);
    const result = overload ? overload.apply(value) : type.behaviour.unary?.(this.name, value);
    if (result === undefined) throw this.#undefinedFor(type, type);
    return result;
  }

  #undefinedFor(type: DataType, operandType: DataType): SlangError {
    const failure = `Unary operation/function for ${operandType.name} failed`;
    if (type === ArrayType || (type === ComplexType && this.definition.result === "floating")) {
      return new SlangError(Errors.NotImplemented, failure);
    }
    const reason = `undefined unary operation/function on ${type.name}`;
    return typeMismatch(operandType === ArrayType ? `${reason}\n${failure}` : reason);
  }
}
