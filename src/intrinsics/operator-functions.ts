// The binary operators as functions, to pass to `array_map` and the like.
import { type Group, intrinsic, param } from "../lang/runtime/intrinsic.js";
import { AnyValue } from "../lang/runtime/kinds.js";
import { binaryOperators } from "../lang/runtime/operators/index.js";

const OPERATORS = {
  plus: "+",
  minus: "-",
  times: "*",
  divide: "/",
  mod: "mod",
  pow: "^",
  eqs: "==",
  neqs: "!=",
  lt: "<",
  le: "<=",
  gt: ">",
  ge: ">=",
  and: "and",
  or: "or",
  band: "&",
  bor: "|",
  xor: "xor",
  shl: "shl",
  shr: "shr",
};

export const operatorFunctionGroup: Group = {
  name: "operators as functions",
  members: () =>
    Object.entries(OPERATORS).map(([word, operator]) =>
      intrinsic({
        name: `_op_${word}`,
        params: [param("a", AnyValue), param("b", AnyValue)],
        returns: AnyValue,
        help: `The value of \`a ${operator} b\`.`,
        run: binaryOperators[operator],
      }),
    ),
};
