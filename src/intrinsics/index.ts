import type { Group } from "../lang/runtime/intrinsic.js";
import { arrayCallbackGroup } from "./array-callbacks.js";
import { arrayReductionGroup } from "./array-reductions.js";
import { arraySearchGroup } from "./array-search.js";
import { arrayShapeGroup } from "./array-shapes.js";
import { assocGroup } from "./assocs.js";
import { byteCompileGroup } from "./byte-compile.js";
import { documentationGroup } from "./documentation.js";
import { fpuGroup } from "./fpu.js";
import { listGroup } from "./lists.js";
import { mathGroup } from "./math.js";
import { unaryMathGroup } from "./math-unary.js";
import { operatorFunctionGroup } from "./operator-functions.js";
import { stringGroups } from "./strings.js";
import { structGroup } from "./structs.js";
import { systemGroups } from "./system.js";
import { typeQueryGroup } from "./type-queries.js";

/** The run-time library, a group for each topic. */
export const standardGroups: readonly Group[] = [
  arrayCallbackGroup,
  arrayReductionGroup,
  arraySearchGroup,
  arrayShapeGroup,
  assocGroup,
  byteCompileGroup,
  documentationGroup,
  fpuGroup,
  listGroup,
  mathGroup,
  unaryMathGroup,
  operatorFunctionGroup,
  ...stringGroups,
  structGroup,
  ...Object.values(systemGroups).flat(),
  typeQueryGroup,
];
