// The processor's floating-point exception flags. Compiled scripts raise them as C programs do.
import { constants, type Group, intrinsic, param } from "../lang/runtime/intrinsic.js";
import { IntType, LongType } from "../lang/runtime/types.js";
import { clearFloatExceptions, type FloatException, raisedFloatExceptions } from "../os/float-exceptions.js";

const BITS: Readonly<Record<FloatException, number>> = {
  DIVBYZERO: 1,
  INVALID: 2,
  OVERFLOW: 4,
  UNDERFLOW: 8,
  INEXACT: 16,
};

export const fpuGroup: Group = {
  name: "floating-point exceptions",
  members: () => [
    ...constants(Object.fromEntries(Object.entries(BITS).map(([name, bit]) => [`FE_${name}`, bit]))),
    ...constants({ FE_ALL_EXCEPT: Object.values(BITS).reduce((all, bit) => all | bit) }),
    intrinsic({
      name: "fpu_clear_except_bits",
      params: [],
      help: "Clear the processor's floating-point exception flags.",
      run: () => clearFloatExceptions(),
    }),
    intrinsic({
      name: "fpu_test_except_bits",
      params: [param("bits", IntType)],
      returns: LongType,
      help:
        "Which of these FE_ flags have been raised since they were cleared. " +
        "The interpreter's own arithmetic may raise FE_INEXACT and FE_INVALID.",
      run: (bits) => raisedFloatExceptions().reduce((raised, name) => raised | BITS[name], 0) & bits,
    }),
  ],
};
