// The fast way to draw text: one character to a glyph. JavaScript lays out whatever this stops at.
import { WIDE, WIDE_TAIL } from "../protocol.js";
import { cellOf } from "./cells.js";
import { noteChange } from "./drawing.js";
import { drawn } from "./grid.js";
import { cols, simpleWidthOf } from "./host.js";
import { allocate } from "./span.js";

/** Where JavaScript puts the text, in UTF-16: as much as there is room for, and one unit more. */
export const units = allocate<u16>(cols + 1);
/** For each unit that has been met, one more than its `simpleWidthOf`. */
const knownWidths = allocate<u8>(0x10000);
let storedUnits = 0;

/**
 * Stores `count` units, as far as column `right`, and returns the column after them. If it has to stop at a unit that
 * is unprintable, too wide or may join the one before, it returns the complement of that unit's column.
 */
export function putText(row: i32, col: i32, right: i32, count: i32, style: i32): i32 {
  const cells = drawn.row(row);
  const styles = i32x4.splat(style);
  let changes: u64 = 0;
  let end = col;
  let index = 0;
  let isComplete = true;
  while (index < count) {
    if (min(count - index, right - end) >= 4) {
      const glyphs = v128.load16x4_u(units.from(index).address);
      const first = i32x4.shuffle(glyphs, styles, 0, 4, 1, 5);
      const second = i32x4.shuffle(glyphs, styles, 2, 6, 3, 7);
      const differs = v128.any_true(
        v128.or(v128.xor(first, cells.vector(end)), v128.xor(second, cells.vector(end + 2))),
      );
      // What is there already needs no checking.
      if (!differs || arePrintableAscii(load<u64>(units.from(index).address))) {
        cells.setVector(end, first);
        cells.setVector(end + 2, second);
        changes |= u64(differs);
        index += 4;
        end += 4;
        continue;
      }
    }
    const unit = i32(units[index]);
    const width = widthOf(unit);
    if (width === 0 || end + width > right) {
      isComplete = width !== 0 && end === right;
      break;
    }
    const cell = cellOf(width === 2 ? unit | WIDE : unit, style);
    changes |= cells[end] ^ cell;
    cells[end] = cell;
    if (width === 2) cells[end + 1] = cellOf(WIDE_TAIL, style);
    end += width;
    index++;
  }
  if (changes !== 0) noteChange(row, col, end);
  if (isComplete) return end;
  storedUnits = index;
  return ~end;
}

/** How many units `putText` had stored when it last had to stop. */
export function countStored(): i32 {
  return storedUnits;
}

/** Takes four units at once: each is out of range if it is 0x80 or more, or would be with 1 added or 0x20 taken. */
function arePrintableAscii(four: u64): bool {
  const each: u64 = 0x0001_0001_0001_0001;
  return ((four | (four + each) | (four - 0x20 * each)) & (0xff80 * each)) === 0;
}

/** @inline */
function widthOf(unit: i32): i32 {
  if (knownWidths[unit] === 0) knownWidths[unit] = u8(simpleWidthOf(unit) + 1);
  return i32(knownWidths[unit]) - 1;
}
