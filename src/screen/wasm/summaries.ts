// Each row is summed up: cut into segments of a few columns, each with a hash and a rough cost in bytes, by which
// rows can be matched quickly and in part. Hashes only ever guide a choice: the painter compares the cells themselves.
import { SPACE } from "../protocol.js";
import { Cells, glyphOf, styleOf } from "./cells.js";
import { drawn, wanted } from "./grid.js";
import { cols, rows } from "./host.js";
import { allocate, Span } from "./span.js";

const SEGMENT_COLS = 8;
const STYLE_WEIGHT = 4;
const HASH_FACTOR: u64 = (u64(0x1e3779b9) << 32) | 0x7f4a7c15;

export const segmentsPerRow = (cols + SEGMENT_COLS - 1) / SEGMENT_COLS;

@unmanaged
export class Summaries {
  readonly rowHashes: Span<i32> = allocate<i32>(rows);
  readonly tailPens: Span<i32> = allocate<i32>(rows);
  /** How many segments start before each row's tail. */
  readonly segmentCounts: Span<i32> = allocate<i32>(rows);
  readonly hashes: Span<i32> = allocate<i32>(rows * segmentsPerRow);

  /** A blank segment's hash is its pen. */
  @inline
  hashesOf(row: i32): Span<i32> {
    return this.hashes.from(row * segmentsPerRow);
  }
}

export const wantedSummaries = new Summaries();
export const shownSummaries = new Summaries();
const weights = allocate<u8>(rows * segmentsPerRow);

/** Roughly the bytes that each segment of a row of the frame takes to print. @inline */
export function weightsOf(row: i32): Span<u8> {
  return weights.from(row * segmentsPerRow);
}

/** Sums up a row of the frame, leaving out the `border` columns at either side. */
export function summarize(row: i32, border: i32): void {
  const source = drawn.row(row);
  const cells = wanted.row(row);
  const hashes = wantedSummaries.hashesOf(row);
  const rowWeights = weightsOf(row);
  const limit = cols - border;
  const end = min(wanted.tailStarts[row], limit);
  const tailPen = wanted.tailStyle(row);
  let rowHash = tailPen;
  let count = 0;
  for (let col = border; col < end; col += SEGMENT_COLS) {
    // The last segment overlaps the one before rather than pass the limit.
    const start = max(min(col, limit - SEGMENT_COLS), 0);
    const weight = weigh(source.from(start));
    const hash = hashSegment(cells.from(start));
    hashes[count] = weight === 0 ? styleOf(cells[start]) : hash;
    rowWeights[count++] = u8(weight);
    rowHash = rotl(rowHash, 5) ^ hash;
  }
  wantedSummaries.rowHashes[row] = rowHash;
  wantedSummaries.tailPens[row] = tailPen;
  wantedSummaries.segmentCounts[row] = count;
}

/** Notes that the terminal now shows the frame's rows from `top` up to `bottom`. */
export function noteShown(top: i32, bottom: i32): void {
  const count = bottom - top;
  shownSummaries.rowHashes.copy(top, wantedSummaries.rowHashes, top, count);
  shownSummaries.tailPens.copy(top, wantedSummaries.tailPens, top, count);
  shownSummaries.segmentCounts.copy(top, wantedSummaries.segmentCounts, top, count);
  shownSummaries.hashesOf(top).copy(0, wantedSummaries.hashesOf(top), 0, count * segmentsPerRow);
}

/** @inline */
function hashSegment(cells: Cells): i32 {
  let hash = (cells[0] + rotl(cells[1], 9) + rotl(cells[2], 18)) * HASH_FACTOR;
  hash = (rotl(hash, 32) + cells[3] + rotl(cells[4], 9) + rotl(cells[5], 18)) * HASH_FACTOR;
  return i32(((rotl(hash, 32) + cells[6] + rotl(cells[7], 9)) * HASH_FACTOR) >> 32);
}

/** Counts the changes of glyph, from a space, and the changes of style. @inline */
function weigh(cells: Cells): i32 {
  const changes = changesOf(cells);
  const weight = i32(glyphOf(cells[0]) !== SPACE) + popcnt(changes & 0x1555) + STYLE_WEIGHT * popcnt(changes & 0x2aaa);
  const all = cells[0] | cells[1] | cells[2] | cells[3] | cells[4] | cells[5] | cells[6] | cells[7];
  // Text beyond ASCII takes more bytes, and is never repeated.
  return weight + i32(glyphOf(all) > 0x7f) * SEGMENT_COLS;
}

/** Two bits for each cell of a segment: whether the next has another glyph, and whether another style. @inline */
function changesOf(cells: Cells): i32 {
  if (ASC_FEATURE_SIMD) {
    const left = i16x8.narrow_i32x4_s(likeNext(cells, 0), likeNext(cells, 2));
    const right = i16x8.narrow_i32x4_s(likeNext(cells, 4), likeNext(cells, 6));
    return ~i8x16.bitmask(i8x16.narrow_i16x8_s(left, right));
  }
  let changes = 0;
  for (let index = 0; index < SEGMENT_COLS; index++) {
    const change = cells[index] ^ cells[index + 1];
    changes |= (i32(glyphOf(change) !== 0) | (i32(styleOf(change) !== 0) << 1)) << (2 * index);
  }
  return changes;
}

/** @inline */
function likeNext(cells: Cells, index: i32): v128 {
  return i32x4.eq(cells.vector(index), cells.vector(index + 1));
}
