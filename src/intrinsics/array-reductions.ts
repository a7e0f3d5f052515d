import { ArrayOrScalar, ArrayType, type SlArray } from "../lang/runtime/arrays/array.js";
import {
  allNonZero,
  anyNonZero,
  extreme,
  product,
  type Reduction,
  realData,
  reduceArray,
  runningSums,
  sum,
  sumOfSquares,
} from "../lang/runtime/arrays/reductions.js";
import { type Group, intrinsic, optional, param } from "../lang/runtime/intrinsic.js";
import { AnyValue } from "../lang/runtime/kinds.js";
import { unaryFunction } from "../lang/runtime/operators/unary.js";
import { IntType } from "../lang/runtime/types.js";

const arrayAndDimension = () => [param("array", ArrayOrScalar), optional("dimension", IntType)] as const;

function reductionIntrinsic(name: string, reduction: Reduction, help: string, prepare?: (array: SlArray) => SlArray) {
  return intrinsic({
    name,
    params: arrayAndDimension(),
    returns: AnyValue,
    assumedCount: 1,
    onlyReadsArray: true,
    isKnownToCompiler: true,
    returnsNewArray: true,
    help: `${help} Given a dimension, it works along that one and returns an array without it.`,
    run: (array, dimension) => reduceArray(reduction, prepare ? prepare(array) : array, dimension),
  });
}

function magnitudes(array: SlArray): SlArray {
  realData(array);
  return unaryFunction("abs").apply(array) as SlArray;
}

export const arrayReductionGroup: Group = {
  name: "array reductions",
  members: () => [
    reductionIntrinsic("sum", sum, "The compensated sum of the elements; a Double if they are integers."),
    reductionIntrinsic("sumsq", sumOfSquares, "The sum of the squared magnitudes of the elements."),
    reductionIntrinsic("prod", product, "The product of the elements; a Double if they are integers."),
    reductionIntrinsic("min", extreme(false, "min"), "The least element, NaNs aside. An empty array is an error."),
    reductionIntrinsic("max", extreme(true, "max"), "The greatest element, NaNs aside. An empty array is an error."),
    reductionIntrinsic("minabs", extreme(false, "minabs"), "The least absolute value, NaNs aside.", magnitudes),
    reductionIntrinsic("maxabs", extreme(true, "maxabs"), "The greatest absolute value, NaNs aside.", magnitudes),
    reductionIntrinsic("any", anyNonZero, "1 if some element is neither zero nor NaN, otherwise 0."),
    reductionIntrinsic("all", allNonZero, "1 if there are elements and none is zero, otherwise 0."),
    intrinsic({
      name: "cumsum",
      params: arrayAndDimension(),
      returns: ArrayType,
      assumedCount: 1,
      onlyReadsArray: true,
      isKnownToCompiler: true,
      returnsNewArray: true,
      help: "The running sums along a dimension or, without one, of all the elements as a flat array.",
      run: runningSums,
    }),
  ],
};
