import type { Size } from "../terminal/device.js";
import type { Style } from "../terminal/style.js";
import { clusterEnd } from "../text/clusters.js";
import { showControls } from "../text/controls.js";
import { textWidth } from "../text/width.js";
import { wrapAtEdge } from "../text/wrap.js";
import type { Canvas, Clip } from "./canvas.js";
import { drawText } from "./draw-text.js";
import { glyphWidth } from "./glyphs.js";
import { LINE_SETS, type LineStyle } from "./line-glyphs.js";
import { SPACE, WIDE_TAIL } from "./protocol.js";

/** Rows and columns count from 0, at the top left. Fractions are rounded down. */
export interface Position {
  readonly row: number;
  readonly col: number;
}

export interface Rect extends Position, Size {}

export interface Cell {
  /** A space in a blank cell, and "" in the right half of a wide character. */
  readonly text: string;
  /** 2 for a wide character, 0 for its right half, and otherwise 1. */
  readonly width: number;
  /** A style, or the number of a colour object. */
  readonly style: Style | number;
}

/** Where a region's origin lies on a canvas, and what it may touch. */
interface View {
  readonly canvas: Canvas;
  readonly top: number;
  readonly left: number;
  readonly clip: Clip;
}

/** Keeps arithmetic in small integers, while leaving room for Infinity to mean "as far as there is". */
const FARTHEST = 1 << 28;

function whole(value: number, name: string): number {
  if ((value & 0xffff) === value) return value | 0;
  if (typeof value !== "number" || Number.isNaN(value)) throw new TypeError(`${name} must be a number, not ${value}`);
  return Math.floor(Math.max(-FARTHEST, Math.min(value, FARTHEST))) | 0;
}

function checkText(text: string): string {
  if (typeof text === "string") return text;
  throw new TypeError(`The text to draw must be a string, not ${text === null ? "null" : typeof text}`);
}

function lineSet(lines: LineStyle): string {
  if (Object.hasOwn(LINE_SETS, lines)) return LINE_SETS[lines];
  throw new RangeError(`Unknown line style ${JSON.stringify(lines)}: use ${Object.keys(LINE_SETS).join(", ")}`);
}

/**
 * A rectangle of a screen, with its own origin. Whatever is drawn outside it, or outside the regions that it was made
 * from, is clipped. A style is a `Style` or the number of a colour object; the default is object 0.
 */
export class Region {
  /** One field, because each use of a private one is slow until V8 has optimised the code. */
  readonly #view: View;
  #rows: number;
  #cols: number;

  /** @internal */
  constructor(canvas: Canvas, top: number, left: number, rows: number, cols: number, clip: Clip) {
    this.#view = { canvas, top, left, clip };
    this.#rows = rows;
    this.#cols = cols;
  }

  get rows(): number {
    return this.#rows;
  }

  get cols(): number {
    return this.#cols;
  }

  /** Where this region lies on its screen, before any clipping. */
  get bounds(): Rect {
    return { row: this.#view.top, col: this.#view.left, rows: this.#rows, cols: this.#cols };
  }

  /** A part of this region. By default it starts at the origin and reaches the bottom and right edges. */
  region(rect: Partial<Rect>): Region {
    const row = whole(rect.row ?? 0, "row");
    const col = whole(rect.col ?? 0, "col");
    const rows = Math.max(whole(rect.rows ?? this.#rows - row, "rows"), 0);
    const cols = Math.max(whole(rect.cols ?? this.#cols - col, "cols"), 0);
    return new Region(
      this.#view.canvas,
      this.#view.top + row,
      this.#view.left + col,
      rows,
      cols,
      this.#area(row, col, rows, cols),
    );
  }

  /**
   * Draws text on one row and returns the columns that it took, up to the right edge. Tabs become spaces, and other
   * control characters, newlines too, become stand-ins such as `^[`.
   */
  write(at: Position, text: string, style: Style | number = 0): number {
    const { canvas, top, left, clip } = this.#view;
    const col = left + whole(at.col, "col");
    const id = canvas.styleTable.idOf(style);
    return drawText(canvas, clip, left, top + whole(at.row, "row"), col, checkText(text), id) - col;
  }

  /** Draws text in exactly `cols` columns, cut short or padded with spaces. */
  writePadded(at: Position, text: string, cols: number, style: Style | number = 0): void {
    const row = whole(at.row, "row");
    const col = whole(at.col, "col");
    const area = this.#area(row, col, 1, whole(cols, "cols"));
    const id = this.#idOf(style);
    const end = drawText(
      this.#view.canvas,
      area,
      this.#view.left,
      this.#view.top + row,
      this.#view.left + col,
      checkText(text),
      id,
    );
    area.left = Math.max(area.left, end);
    this.#view.canvas.fill(area, SPACE, id);
  }

  /** Draws text from the origin, going to the next row at the right edge and at each newline. Returns the rows used. */
  writeWrapped(text: string, style: Style | number = 0): number {
    const lines = wrapAtEdge(checkText(text), this, { tabWidth: this.#view.canvas.tabWidth });
    for (const [row, line] of lines.entries()) this.write({ row, col: 0 }, line, style);
    return lines.length;
  }

  /** Repeats one character, which may be wide, over the whole region. */
  fill(character: string, style: Style | number = 0): void {
    const isOneCell = checkText(character) !== "" && clusterEnd(character, 0) === character.length;
    if (!isOneCell || showControls(character) !== character || textWidth(character) === 0) {
      throw new RangeError(`A region is filled with one printable character, not ${JSON.stringify(character)}`);
    }
    this.#view.canvas.fill(this.#view.clip, this.#view.canvas.glyphTable.glyphOf(character), this.#idOf(style));
  }

  clear(style: Style | number = 0): void {
    this.#view.canvas.fill(this.#view.clip, SPACE, this.#idOf(style));
  }

  /** Blanks a row from `at` to the region's right edge. */
  eraseToLineEnd(at: Position, style: Style | number = 0): void {
    const { canvas, top, left, clip } = this.#view;
    const row = top + whole(at.row, "row");
    const col = Math.max(left + whole(at.col, "col"), clip.left);
    const id = canvas.styleTable.idOf(style);
    if (row >= clip.top && row < clip.bottom) canvas.fillRow(row, col, clip.right, SPACE, id);
  }

  drawHorizontalLine(at: Position, length: number, style: Style | number = 0, lines: LineStyle = "single"): void {
    const area = this.#area(whole(at.row, "row"), whole(at.col, "col"), 1, whole(length, "length"));
    this.#view.canvas.fill(area, lineSet(lines).charCodeAt(0), this.#idOf(style));
  }

  drawVerticalLine(at: Position, length: number, style: Style | number = 0, lines: LineStyle = "single"): void {
    const area = this.#area(whole(at.row, "row"), whole(at.col, "col"), whole(length, "length"), 1);
    this.#view.canvas.fill(area, lineSet(lines).charCodeAt(1), this.#idOf(style));
  }

  /** Draws a border on the region's outermost cells, and leaves the inside alone. */
  drawBox(style: Style | number = 0, lines: LineStyle = "single"): void {
    const glyphs = lineSet(lines);
    const id = this.#idOf(style);
    const draw = (row: number, col: number, rows: number, cols: number, part: number) =>
      this.#view.canvas.fill(this.#area(row, col, rows, cols), glyphs.charCodeAt(part), id);
    const lastRow = this.#rows - 1;
    const lastCol = this.#cols - 1;
    draw(0, 1, 1, lastCol - 1, 0);
    draw(lastRow, 1, 1, lastCol - 1, 0);
    draw(1, 0, lastRow - 1, 1, 1);
    draw(1, lastCol, lastRow - 1, 1, 1);
    draw(0, 0, 1, 1, 2);
    draw(0, lastCol, 1, 1, 3);
    draw(lastRow, 0, 1, 1, 4);
    draw(lastRow, lastCol, 1, 1, 5);
  }

  /** Gives every cell a new style, and keeps its text. */
  restyle(style: Style | number): void {
    this.#view.canvas.restyle(this.#view.clip, this.#idOf(style));
  }

  /** Moves the content up by `rows`, or down if that is negative, and blanks the rows that it leaves. */
  scroll(rows: number, style: Style | number = 0): void {
    this.#view.canvas.scroll(this.#view.clip, whole(rows, "rows"), this.#idOf(style));
  }

  /** What has been drawn at a position; undefined where drawing would be clipped. */
  cellAt(at: Position): Cell | undefined {
    const canvas = this.#view.canvas;
    const row = this.#view.top + whole(at.row, "row");
    const col = this.#view.left + whole(at.col, "col");
    if (!this.#shows(row, col)) return undefined;
    const glyph = canvas.glyphAt(row, col);
    return {
      text: canvas.glyphTable.textOf(glyph),
      width: glyph === WIDE_TAIL ? 0 : glyphWidth(glyph),
      style: canvas.styleTable.styleOf(canvas.styleAt(row, col)),
    };
  }

  /** Shows the terminal's cursor at a position from the next refresh on, or hides it if that position is clipped. */
  setCursor(at: Position): void {
    const { cursor } = this.#view.canvas;
    const row = this.#view.top + whole(at.row, "row");
    cursor.col = this.#view.left + whole(at.col, "col");
    cursor.isVisible = this.#shows(row, cursor.col);
    cursor.row = cursor.isVisible ? row : -1;
  }

  /** @internal Makes the region of a whole screen follow its canvas. */
  protected fitCanvas(): void {
    this.#rows = this.#view.clip.bottom = this.#view.canvas.rows;
    this.#cols = this.#view.clip.right = this.#view.canvas.cols;
  }

  #idOf(style: Style | number): number {
    return this.#view.canvas.styleTable.idOf(style);
  }

  #shows(row: number, col: number): boolean {
    const { top, left, bottom, right } = this.#view.clip;
    const { rows, cols } = this.#view.canvas;
    return row >= top && row < Math.min(bottom, rows) && col >= left && col < Math.min(right, cols);
  }

  /** The visible part of a rectangle given in this region's coordinates. */
  #area(row: number, col: number, rows: number, cols: number): Clip {
    const clip = this.#view.clip;
    return {
      top: Math.max(this.#view.top + row, clip.top),
      left: Math.max(this.#view.left + col, clip.left),
      bottom: Math.min(this.#view.top + row + rows, clip.bottom),
      right: Math.min(this.#view.left + col + cols, clip.right),
    };
  }
}
