// The fast way to draw text: one character to a glyph. JavaScript lays out whatever this stops at.
import { WIDE, WIDE_TAIL } from "../protocol.js";
import { Cells, cellOf } from "./cells.js";
import { noteChange } from "./drawing.js";
import { drawn } from "./grid.js";
import { cols, simpleWidthOf } from "./host.js";
import { allocate } from "./span.js";

/** Where JavaScript puts the start of a text. There is room for a row of three-byte characters, and one more. */
export const unitsCapacity = 3 * (cols + 1);
export const units = allocate<u16>(unitsCapacity);
/** For each unit that has been met: 1 if it is narrow, 2 if it is wide, or else NOT_SIMPLE. */
const knownWidths = allocate<u8>(0x10000);
const NOT_SIMPLE = 4;
const BEYOND_ASCII: u64 = (u64(0x0080_0080) << 32) | 0x0080_0080;
let stoppedIndex = 0;

/**
 * Stores the UTF-16 units from `index` up to `count`, as far as column `right`, and returns the column after them.
 * If it has to stop at a unit that is unprintable, too wide or may join the one before, it returns the complement of
 * that unit's column.
 */
export function putText(row: i32, col: i32, right: i32, index: i32, count: i32, style: i32): i32 {
  const cells = drawn.row(row);
  let changes: u64 = 0;
  let end = col;
  let isComplete = true;
  while (index < count) {
    const unit = i32(units[index]);
    const width = i32(knownWidths[unit]) || learnWidth(unit);
    if (width === NOT_SIMPLE || end + width > right) {
      isComplete = width !== NOT_SIMPLE && end === right;
      break;
    }
    if (ASC_FEATURE_SIMD) {
      if (
        min(count - index, right - end) >= 4 &&
        width & widthAt(index + 1) & widthAt(index + 2) & widthAt(index + 3) & 1
      ) {
        changes |= u64(storeFour(cells.from(end), v128.load16x4_u(units.from(index).address), style));
        index += 4;
        end += 4;
        continue;
      }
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
  stoppedIndex = index;
  return ~end;
}

/** The unit at which `putText` last had to stop. */
export function getStoppedIndex(): i32 {
  return stoppedIndex;
}

/** Does the same for units that are bytes of UTF-8. */
export function putUtf8(row: i32, col: i32, right: i32, count: i32, style: i32): i32 {
  let index = 0;
  // Four units at once, which may pass the last.
  while (index < count && (load<u64>(units.from(index).address) & BEYOND_ASCII) === 0) index += 4;
  return putText(row, col, right, 0, index < count ? decode(index, count) : count, style);
}

/** Decodes in place from `index` on. Returns the new count. It ends with a NUL at anything but a 16-bit character. */
function decode(index: i32, count: i32): i32 {
  let length = index;
  while (index < count) {
    const lead = i32(units[index]);
    const second = i32(units[index + 1]) ^ 0x80;
    const third = i32(units[index + 2]) ^ 0x80;
    let unit = lead;
    if (lead < 0x80) index++;
    else if (lead >= 0xc2 && lead < 0xe0 && second < 0x40) {
      unit = ((lead & 0x1f) << 6) | second;
      index += 2;
    } else {
      unit = ((lead & 0x0f) << 12) | (second << 6) | third;
      index += lead >> 4 === 0x0e && (second | third) < 0x40 && unit >= 0x800 ? 3 : count + 1;
    }
    units[length++] = u16(index > count ? 0 : unit);
  }
  return length;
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
