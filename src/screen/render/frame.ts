// The frame is the canvas in the terminal's terms, with pens in place of styles. Each row is also summed up: cut into
// segments of a few columns, each with a hash and a rough cost in bytes, by which rows can be matched quickly and in
// part. Hashes only ever guide a choice: the painter compares the cells themselves.
import { SPACE } from "../glyphs.js";
import { Grid } from "../grid.js";
import { type Pens, UNKNOWN_PEN } from "./pens.js";

const SEGMENT_SHIFT = 3;
const SEGMENT_COLS = 1 << SEGMENT_SHIFT;
const STYLE_WEIGHT = 4;
const HASH_FACTOR = 0x2c1b3c6d;

/** The fields of a row's summary. The segments' hashes follow, up to the row's tail; a blank one's is its pen. */
export enum Summary {
  RowHash,
  TailPen,
  SegmentCount,
  Segments,
}

export class Frame {
  readonly wanted: Grid;
  /** The length of one row's summary. */
  readonly stride: number;
  /** A summary for each row of the frame, and after those, one for each row that the terminal shows. */
  readonly summaries: Int32Array;
  /** Roughly the bytes that each segment of the frame takes to print, at the same index as its hash. */
  readonly weights: Uint8Array;
  private readonly drawn: Grid;
  private readonly pens: Pens;

  constructor(drawn: Grid, pens: Pens) {
    this.drawn = drawn;
    this.pens = pens;
    this.wanted = new Grid(drawn, drawn.glyphs);
    this.stride = Summary.Segments + ((drawn.cols + SEGMENT_COLS - 1) >> SEGMENT_SHIFT);
    this.summaries = new Int32Array(2 * drawn.rows * this.stride);
    this.weights = new Uint8Array(drawn.rows * this.stride);
  }

  /** Brings a row up to date with the canvas. The `border` columns at either side are left out of its summary. */
  update(row: number, border: number): void {
    if (this.summarize(row, 0) && border === 0) return;
    const { styles, cols, tailStarts } = this.drawn;
    this.pens.resolve(styles, row * cols, row * cols + Math.min(tailStarts[row] + 1, cols));
    this.summarize(row, 0);
    if (border > 0) this.summarize(row, border);
  }

  /** Notes that the terminal now shows the frame's rows from `top` up to `bottom`. */
  noteShown(top: number, bottom: number): void {
    this.summaries.copyWithin((this.wanted.rows + top) * this.stride, top * this.stride, bottom * this.stride);
  }

  /** Gives a row's cells their pens, and sums them up. Returns false, and must be run again, if a style has none yet. */
  private summarize(row: number, border: number): boolean {
    const { glyphs, styles, cols, tailStarts: drawnTailStarts } = this.drawn;
    const { styles: pens, tailStarts } = this.wanted;
    const { summaries, weights } = this;
    const { byStyle } = this.pens;
    const base = row * cols;
    const rowEnd = base + cols;
    const tailPen = byStyle[2 * styles[rowEnd - 1]];
    if (tailPen === UNKNOWN_PEN) return false;

    // The tail may start sooner than on the canvas, since blanks of several styles can look alike.
    let tail = base + drawnTailStarts[row] + 1;
    do tail--;
    while (tail > base && ((glyphs[tail - 1] ^ SPACE) | (byStyle[2 * styles[tail - 1]] ^ tailPen)) === 0);
    const oldTail = base + tailStarts[row];
    pens.fill(tailPen, tail, pens[rowEnd - 1] === tailPen ? oldTail : rowEnd);
    tailStarts[row] = tail - base;

    const summary = row * this.stride;
    const limit = rowEnd - border;
    const end = Math.min(tail, limit);
    let segment = summary + Summary.Segments;
    let rowHash = tailPen;
    let missingPens = 0;
    for (let index = base + border; index < end; segment++) {
      let hash = 0;
      let weight = -STYLE_WEIGHT;
      let allGlyphs = 0;
      let lastGlyph = SPACE;
      let style = -1;
      let blankPen = 0;
      let textBits = 0;
      for (const segmentEnd = Math.min(index + SEGMENT_COLS, limit); index < segmentEnd; index++) {
        if (styles[index] !== style) {
          style = styles[index];
          blankPen = byStyle[2 * style];
          textBits = byStyle[2 * style + 1] ^ blankPen;
          missingPens |= blankPen - 1;
          weight += STYLE_WEIGHT;
        }
        // Free of branches, which text would mispredict: `x >> 31` is -1 for a negative x, and otherwise 0.
        const glyph = glyphs[index];
        const pen = blankPen ^ (textBits & ((SPACE - glyph) >> 31));
        pens[index] = pen;
        hash = ((hash << 7) | (hash >>> 25)) ^ glyph ^ (pen << 12);
        weight = (weight - ((0 - (glyph ^ lastGlyph)) >> 31)) | 0;
        allGlyphs |= glyph;
        lastGlyph = glyph;
      }
      hash = Math.imul(hash, HASH_FACTOR);
      summaries[segment] = weight === 0 ? blankPen : hash;
      // Text beyond ASCII takes more bytes, and is never repeated.
      weights[segment] = weight + ((0x7f - allGlyphs) >>> 31) * SEGMENT_COLS;
      rowHash = ((rowHash << 5) | (rowHash >>> 27)) ^ hash;
    }
    summaries[summary + Summary.RowHash] = rowHash;
    summaries[summary + Summary.TailPen] = tailPen;
    summaries[summary + Summary.SegmentCount] = segment - summary - Summary.Segments;
    return missingPens >= 0;
  }
}
