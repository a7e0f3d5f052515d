import type { Region } from "../screen/region.js";
import { Sketch } from "./sketch.js";

export const DOTS_ACROSS = 2;
export const DOTS_DOWN = 4;

const BLANK_BRAILLE = 0x2800;
/** The bit of each dot in a braille character, row by row. */
const DOT_BITS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

/** Draws lines into a region as braille dots. A cell has one style: that of the last line through it. */
export class BrailleSketch extends Sketch {
  readonly width: number;
  readonly height: number;
  readonly #region: Region;
  readonly #dots: Uint8Array;
  readonly #origin = { x: 0, y: 0 };
  #pen = { x: Number.NaN, y: Number.NaN };

  constructor(region: Region) {
    super();
    this.#region = region;
    this.width = region.cols * DOTS_ACROSS;
    this.height = region.rows * DOTS_DOWN;
    this.#dots = new Uint8Array(region.rows * region.cols);
  }

  override translate(x: number, y: number): void {
    this.#origin.x += x;
    this.#origin.y += y;
  }

  override beginPath(): void {
    this.moveTo(Number.NaN, Number.NaN);
  }

  override moveTo(x: number, y: number): void {
    this.#pen = { x: Math.round(x + this.#origin.x), y: Math.round(y + this.#origin.y) };
  }

  /** A point that is not a number leaves a gap. */
  override lineTo(x: number, y: number): void {
    const from = this.#pen;
    this.moveTo(x, y);
    const to = this.#pen;
    const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
    for (let step = 1; step < steps; step++) {
      const share = step / steps;
      this.#setDot(Math.round(from.x + (to.x - from.x) * share), Math.round(from.y + (to.y - from.y) * share));
    }
    if (steps >= 0) this.#setDot(from.x, from.y);
    this.#setDot(to.x, to.y);
  }

  /** The cell that holds a point. */
  cellOf(x: number, y: number): { row: number; col: number } {
    const row = Math.floor(Math.round(y + this.#origin.y) / DOTS_DOWN);
    return { row, col: Math.floor(Math.round(x + this.#origin.x) / DOTS_ACROSS) };
  }

  #setDot(x: number, y: number): void {
    if (!(x >= 0 && x < this.width && y >= 0 && y < this.height)) return;
    const row = Math.floor(y / DOTS_DOWN);
    const col = Math.floor(x / DOTS_ACROSS);
    const index = row * this.#region.cols + col;
    this.#dots[index] |= DOT_BITS[(y % DOTS_DOWN) * DOTS_ACROSS + (x % DOTS_ACROSS)];
    this.#region.write({ row, col }, String.fromCharCode(BLANK_BRAILLE + this.#dots[index]), this.ink);
  }
}
