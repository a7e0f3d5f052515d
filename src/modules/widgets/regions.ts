// Regions of the script's screen, and the functions that divide them.
import { smg } from "../../classic/smg-state.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import type { Rect, Region } from "../../screen/region.js";
import type { Theme } from "../../widgets/index.js";
import { drawInRegion } from "../slsmg/script-screen.js";
import { withScriptErrors } from "./kinds.js";
import { themeOf } from "./theme.js";

/** A region's place in the coordinates of `slsmg_gotorc`. */
export function scriptRect({ bounds }: Region): Rect {
  return { ...bounds, row: bounds.row + smg.startRow, col: bounds.col + smg.startCol };
}

export function withRegion<Result>(
  rect: Partial<Rect>,
  interp: Interpreter,
  use: (region: Region, theme: Theme) => Result,
): Result {
  return withScriptErrors(() => drawInRegion(rect, (region) => use(region, themeOf(interp))));
}
