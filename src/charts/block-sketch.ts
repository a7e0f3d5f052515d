import type { Region } from "../screen/region.js";
import type { Style } from "../terminal/style.js";
import { Sketch } from "./sketch.js";

/** Block characters can show this many steps within a cell. */
export const EIGHTHS = 8;

const FROM_BOTTOM = " ▁▂▃▄▅▆▇";
const FROM_LEFT = " ▏▎▍▌▋▊▉";

/** In the widget's pixels. */
export interface FilledRect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Hands the rectangles that a widget fills to a function that places them. */
export class BlockSketch extends Sketch {
  readonly #place: (rect: FilledRect, ink: Style) => void;

  constructor(place: (rect: FilledRect, ink: Style) => void) {
    super();
    this.#place = place;
  }

  override fillRect(x: number, y: number, width: number, height: number): void {
    this.#place({ x, y, width, height }, this.ink);
  }
}

/** A reversed space costs a third of the bytes of a full block, and leaves no gaps between rows in any font. */
export function fillSolid(region: Region, ink: Style): void {
  region.clear({ ...ink, reverse: true });
}

/** Fills `eighths` of a cell, or more cells, from one edge of a region. */
export function fillFrom(region: Region, edge: "bottom" | "top" | "left", eighths: number, ink: Style): void {
  const whole = Math.floor(eighths / EIGHTHS);
  const part = eighths % EIGHTHS;
  const cells = (start: number, length: number) =>
    edge === "left"
      ? region.region({ col: start, cols: length })
      : region.region({ row: edge === "top" ? start : region.rows - start - length, rows: length });
  fillSolid(cells(0, whole), ink);
  if (part === 0) return;
  // There are no blocks that hang from the top, but a reversed one looks like it.
  if (edge === "top") cells(whole, 1).fill(FROM_BOTTOM[EIGHTHS - part], { ...ink, reverse: true });
  else cells(whole, 1).fill((edge === "left" ? FROM_LEFT : FROM_BOTTOM)[part], ink);
}
