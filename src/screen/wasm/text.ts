// The fast way to draw text: one character to a glyph. JavaScript lays out whatever this stops at.
import { WIDE, WIDE_TAIL } from "../protocol.js";
import { Cells, cellOf } from "./cells.js";
import { noteChange } from "./drawing.js";
import { drawn } from "./grid.js";
import { cols, simpleWidthOf } from "./host.js";
import { allocate } from "./span.js";

/** Where JavaScript puts the text, in UTF-16: as much as there is room for, and one unit more. */
export const units = allocate<u16>(cols + 1);
/** For each unit that has been met: 1 if it is narrow, 2 if it is wide, or else NOT_SIMPLE. */
const knownWidths = allocate<u8>(0x10000);
const NOT_SIMPLE = 4;
let storedUnits = 0;

/**
 * Stores `count` units, as far as column `right`, and returns the column after them. If it has to stop at a unit that
 * is unprintable, too wide or may join the one before, it returns the complement of that unit's column.
 */
export function putText(row: i32, col: i32, right: i32, count: i32, style: i32): i32 {
  const cells = drawn.row(row);
  let changes: u64 = 0;
  let end = col;
  let index = 0;
  let isComplete = true;
  while (index < count) {
    const unit = i32(units[index]);
    const width = i32(knownWidths[unit]) || learnWidth(unit);
    if (width === NOT_SIMPLE || end + width > right) {
      isComplete = width !== NOT_SIMPLE && end === right;
      break;
    }
    if (
      min(count - index, right - end) >= 4 &&
      width & widthAt(index + 1) & widthAt(index + 2) & widthAt(index + 3) & 1
    ) {
      changes |= u64(storeFour(cells.from(end), v128.load16x4_u(units.from(index).address), style));
      index += 4;
      end += 4;
      continue;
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

/** Returns whether that has changed a cell. @inline */
function storeFour(cells: Cells, glyphs: v128, style: i32): bool {
  const first = i32x4.shuffle(glyphs, i32x4.splat(style), 0, 4, 1, 5);
  const second = i32x4.shuffle(glyphs, i32x4.splat(style), 2, 6, 3, 7);
  const changes = v128.or(v128.xor(first, cells.vector(0)), v128.xor(second, cells.vector(2)));
  cells.setVector(0, first);
  cells.setVector(2, second);
  return v128.any_true(changes);
}

/** @inline */
function widthAt(index: i32): i32 {
  return knownWidths[units[index]];
}

function learnWidth(unit: i32): i32 {
  knownWidths[unit] = u8(simpleWidthOf(unit) || NOT_SIMPLE);
  return knownWidths[unit];
}
