// The frame is the canvas in the terminal's terms, with pens in place of styles. Each row is also cut into segments
// of a few columns, each with a hash and a rough cost in bytes, by which rows can be matched quickly and in part.
// Hashes only ever guide a choice: the painter compares the cells themselves.
import { SPACE } from "../glyphs.js";
import { Grid } from "../grid.js";
import { type Pens, PLAIN_PEN } from "./pens.js";

const SEGMENT_SHIFT = 3;
const SEGMENT_COLS = 1 << SEGMENT_SHIFT;
const HASH_FACTOR = 0x2c1b3c6d;

export class Frame {
  readonly wanted: Grid;
  readonly segmentsPerRow: number;
  /** Segments run row by row. One that is all blank has its pen for a hash. */
  readonly hashes: Int32Array;
  readonly weights: Uint8Array;
  readonly #drawn: Grid;
  readonly #pens: Pens;

  constructor(drawn: Grid, pens: Pens) {
    this.#drawn = drawn;
    this.#pens = pens;
    this.wanted = new Grid(drawn, drawn.glyphs);
    this.segmentsPerRow = (drawn.cols + SEGMENT_COLS - 1) >> SEGMENT_SHIFT;
    this.hashes = new Int32Array(drawn.rows * this.segmentsPerRow).fill(PLAIN_PEN);
    this.weights = new Uint8Array(this.hashes.length);
  }

  /** Brings a row up to date with the canvas. The `border` columns at either side are left out of its hashes. */
  update(row: number, border: number): void {
    const { cols, tailStarts } = this.wanted;
    const end = this.#resolveTail(row);
    const first = row * this.segmentsPerRow;
    const usedSegments = (end + SEGMENT_COLS - 1) >> SEGMENT_SHIFT;
    for (let segment = 0; segment < usedSegments; segment++) {
      const col = segment << SEGMENT_SHIFT;
      this.#resolveSegment(first + segment, row * cols + col, row * cols + Math.min(col + SEGMENT_COLS, cols));
    }
    const tailPen = this.wanted.tailStyle(row);
    for (let segment = first + usedSegments; segment < first + this.segmentsPerRow; segment++) {
      this.hashes[segment] = tailPen;
      this.weights[segment] = 0;
    }
    tailStarts[row] = end;
    if (border > 0) this.#leaveOutBorder(row, border);
  }

  /** Finds where the row's tail really starts, since blanks of several styles may look alike, and gives it its pen. */
  #resolveTail(row: number): number {
    const { glyphs, styles, cols } = this.#drawn;
    const base = row * cols;
    if (glyphs[base + cols - 1] !== SPACE) return cols;
    const tailPen = this.#blankPenOf(styles[base + cols - 1]);
    let end = this.#drawn.tailStarts[row];
    while (end > 0 && glyphs[base + end - 1] === SPACE && this.#blankPenOf(styles[base + end - 1]) === tailPen) end--;

    const pens = this.wanted.styles;
    const staleEnd = pens[base + cols - 1] === tailPen ? this.wanted.tailStarts[row] : cols;
    for (let index = base + end; index < base + staleEnd; index++) pens[index] = tailPen;
    return end;
  }

  #blankPenOf(style: number): number {
    return this.#pens.byStyle[2 * style] || this.#pens.resolve(2 * style);
  }

  /** Resolves, hashes and weighs the cells from index `from` up to `to`. Free of branches that text could mispredict. */
  #resolveSegment(segment: number, from: number, to: number): void {
    const { glyphs, styles } = this.#drawn;
    const pens = this.wanted.styles;
    const { byStyle } = this.#pens;
    let hash = 0;
    let weight = 0;
    let allGlyphs = 0;
    let lastGlyph = SPACE;
    let lastPen = 0;
    for (let index = from; index < to; index++) {
      const glyph = glyphs[index];
      const entry = 2 * styles[index] + ((SPACE - glyph) >>> 31);
      const pen = byStyle[entry] || this.#pens.resolve(entry);
      pens[index] = pen;
      hash = Math.imul(hash ^ glyph ^ (pen << 12), HASH_FACTOR) ^ (hash >>> 15);
      weight += (-(glyph ^ lastGlyph) >>> 31) + 3 * (-(pen ^ lastPen) >>> 31);
      allGlyphs |= glyph;
      lastGlyph = glyph;
      lastPen = pen;
    }
    // The first cell always counts as a change of pen. Text beyond ASCII takes more bytes, and is never repeated.
    weight -= 3;
    this.hashes[segment] = weight === 0 ? lastPen : hash;
    this.weights[segment] = allGlyphs > 0x7f ? weight + SEGMENT_COLS : weight;
  }

  #leaveOutBorder(row: number, border: number): void {
    const { cols } = this.wanted;
    for (let segment = 0; segment < this.segmentsPerRow; segment++) {
      const from = Math.max(segment << SEGMENT_SHIFT, border);
      const to = Math.min((segment + 1) << SEGMENT_SHIFT, cols - border);
      const index = row * this.segmentsPerRow + segment;
      if (to <= from) this.hashes[index] = this.weights[index] = 0;
      else if (to - from < SEGMENT_COLS) this.#resolveSegment(index, row * cols + from, row * cols + to);
    }
  }
}
