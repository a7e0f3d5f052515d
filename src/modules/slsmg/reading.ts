// The slsmg functions that read the screen and measure text, and those that put back the cells that they read.
import { SLsmg_get_column, SLsmg_get_row } from "../../classic/slsmg.js";
import { type SLsmg_Char_Type, SLsmg_char_at, SLsmg_read_raw, SLsmg_write_raw } from "../../classic/slsmg-cells.js";
import { SLsmg_strwidth } from "../../classic/slsmg-text.js";
import { smg } from "../../classic/smg-state.js";
import {
  ArrayOrScalar,
  ArrayType,
  intArray,
  type SlArray,
  tabulate,
  toArray,
} from "../../lang/runtime/arrays/array.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Intrinsic, intrinsic, optional, param } from "../../lang/runtime/intrinsic.js";
import { makeStruct, StructType } from "../../lang/runtime/struct.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import { nextCharIndex } from "../../text/byte-string.js";
import { ScreenText, screenText } from "./script-screen.js";

function readCells(count: number, interp: Interpreter): SlArray {
  const cells: SLsmg_Char_Type[] = [];
  return tabulate(StructType, [SLsmg_read_raw(cells, count)], (index) => {
    const { wchars, color } = cells[index];
    return makeStruct(interp, { wchars: intArray(Int32Array.from(wchars)), color });
  });
}

function writeCells(structs: SlArray, count: number | undefined): number {
  const cells = structs.values().map((value) => {
    const cell = StructType.unbox(value);
    const wchars = toArray(cell.get("wchars"))
      .values()
      .map((code) => IntType.unbox(code));
    return { nchars: wchars.length, wchars, color: IntType.unbox(cell.get("color")) };
  });
  return SLsmg_write_raw(cells, count ?? cells.length);
}

/** Bisects, since stand-ins and clusters leave no simple way back from columns to bytes. */
function fittingBytes(bytes: string, cols: number, isUtf8: boolean): number {
  const ends = [0];
  for (let end = 0; end < bytes.length; ends.push(end)) end = isUtf8 ? nextCharIndex(bytes, end) : end + 1;
  let [fits, tooLong] = [0, ends.length];
  while (tooLong - fits > 1) {
    const middle = (fits + tooLong) >> 1;
    if (SLsmg_strwidth(screenText(bytes.slice(0, ends[middle]))) < cols) fits = middle;
    else tooLong = middle;
  }
  return ends[fits];
}

const cellParams = () => [param("cells", ArrayOrScalar), optional("count", IntType)] as const;

export const readingIntrinsics = (): Intrinsic[] => [
  intrinsic({
    name: "slsmg_get_row",
    params: [],
    returns: IntType,
    help: "The cursor's row; -1 before slsmg_init_smg.",
    run: () => (smg.screen ? SLsmg_get_row() : -1),
  }),
  intrinsic({
    name: "slsmg_get_column",
    params: [],
    returns: IntType,
    help: "The cursor's column; -1 before slsmg_init_smg.",
    run: () => (smg.screen ? SLsmg_get_column() : -1),
  }),
  intrinsic({
    name: "slsmg_char_at",
    params: [],
    returns: IntType,
    help: "The code of the character at the cursor; 0 off the screen and in the right half of a wide character.",
    run: () => (smg.screen ? Math.max(SLsmg_char_at(), 0) : -1),
  }),
  intrinsic({
    name: "slsmg_read_raw",
    params: [param("count", IntType)],
    returns: ArrayType,
    help: "Up to `count` cells from the cursor on, as structs with `wchars` (an array of codes) and `color`.",
    run: readCells,
  }),
  intrinsic({
    name: "slsmg_write_raw",
    params: cellParams(),
    returns: IntType,
    help: "Put cells such as slsmg_read_raw gives at the cursor, which stays. Returns how many fitted.",
    run: writeCells,
  }),
  intrinsic({
    name: "slsmg_write_color_chars",
    params: cellParams(),
    help: "As slsmg_write_raw, with no result.",
    run: (cells, count) => void writeCells(cells, count),
  }),
  intrinsic({
    name: "slsmg_strwidth",
    params: [param("text", ScreenText)],
    returns: IntType,
    help: "The columns that the text would take at the cursor.",
    run: (text) => SLsmg_strwidth(text),
  }),
  intrinsic({
    name: "slsmg_strbytes",
    params: [param("text", StringType), param("cols", IntType)],
    returns: IntType,
    help: "How many bytes of the text take fewer than `cols` columns at the cursor.",
    run: (bytes, cols, interp) => fittingBytes(bytes, cols, interp.utf8),
  }),
];
