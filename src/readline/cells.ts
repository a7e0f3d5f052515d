// What the inline display is made of, and how it becomes bytes.
import type { Capabilities } from "../terminal/capabilities.js";
import { PenEncoder } from "../terminal/pen-encoder.js";
import { DEFAULT_PEN, penOf, type Style } from "../terminal/style.js";
import { encodeUtf8 } from "../text/byte-string.js";
import { showControls } from "../text/controls.js";
import { graphemes } from "../text/graphemes.js";
import { DEFAULT_TAB_WIDTH, distanceToTabStop, textWidth } from "../text/width.js";

/** One grapheme as it is shown. */
export interface Cell {
  readonly text: string;
  readonly width: number;
  /** The bytes that lead from plain text to its style, so that a prompt's own codes need not be understood. */
  readonly look: string;
}

export type Row = readonly Cell[];

const LINK_START = "\x1b]8;";
const LINK_END = "\x1b]8;;\x1b\\";
/** An OSC string, a CSI sequence, or one of the two marks that GNU Readline wants around them. */
const CODE = /(\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b\[[ -?]*[@-~]|[\x01\x02])/;

export const widthOf = (row: Row) => row.reduce((sum, { width }) => sum + width, 0);

/** A grapheme that starts at `col` on a screen `cols` wide. A tab stops at the edge. */
export function cellOf(grapheme: string, look: string, col: number, cols: number, tabWidth = DEFAULT_TAB_WIDTH): Cell {
  if (grapheme.length === 1 && grapheme >= " " && grapheme <= "~") return { text: grapheme, width: 1, look };
  if (grapheme === "\t" && tabWidth > 0) {
    const width = Math.min(distanceToTabStop(col % cols, tabWidth), cols - (col % cols));
    return { text: " ".repeat(width), width, look };
  }
  const width = textWidth(grapheme, { tabWidth });
  if (width > cols) return { text: "?", width: 1, look };
  // A mark with no base would join whatever is to its left.
  return width === 0 ? { text: ` ${grapheme}`, width: 1, look } : { text: showControls(grapheme), width, look };
}

export function cellsOf(text: string, look: string, cols: number, col = 0): Cell[] {
  return Array.from(graphemes(text), (grapheme) => {
    const cell = cellOf(grapheme, look, col, cols);
    col += cell.width;
    return cell;
  });
}

/** Breaks cells into rows, as a terminal would. There is always at least one. */
export function wrapCells(cells: Row, cols: number): Row[] {
  const rows: Cell[][] = [[]];
  let col = 0;
  for (const cell of cells) {
    if (col > 0 && col + cell.width > cols) {
      rows.push([]);
      col = 0;
    }
    rows[rows.length - 1].push(cell);
    col += cell.width;
  }
  return rows;
}

/** The lines of a prompt. Its colours and links are kept, and other escape sequences dropped. */
export function promptLines(prompt: string, cols: number, { isAnsi, isXtermLike }: Capabilities): Row[] {
  let attributes = "";
  let link = "";
  return prompt.split(/\r?\n/).map((line) => {
    const cells: Cell[] = [];
    for (const [index, part] of line.split(CODE).entries()) {
      if (index % 2 === 0) for (const cell of cellsOf(part, attributes + link, cols, widthOf(cells))) cells.push(cell);
      else if (isXtermLike && part.startsWith(LINK_START))
        link = /^[^;]*;[^;]*;[\x07\x1b]/.test(part) ? "" : encodeUtf8(part);
      else if (isAnsi && /^\x1b\[[\d;:]*m$/.test(part)) attributes = /^\x1b\[0*m$/.test(part) ? "" : attributes + part;
    }
    return cells;
  });
}

export class CellEncoder {
  readonly #capabilities: Capabilities;
  readonly #pens: PenEncoder;
  readonly #looks = new WeakMap<Style, string>();

  constructor(capabilities: Capabilities) {
    this.#capabilities = capabilities;
    this.#pens = new PenEncoder(capabilities);
  }

  lookOf(style: Style): string {
    const look = this.#looks.get(style) ?? this.#pens.transition(DEFAULT_PEN, this.#pens.degrade(penOf(style)));
    this.#looks.set(style, look);
    return look;
  }

  changeLook(from: string, to: string): string {
    if (from === to || from === "") return from === to ? "" : to;
    const { isAnsi, resetAttributes = "" } = this.#capabilities;
    return (isAnsi ? "\x1b[m" : resetAttributes) + (from.includes(LINK_START) ? LINK_END : "") + to;
  }

  /** Where the terminal takes no UTF-8, what Latin-1 lacks is a question mark in each of its columns. */
  bytesOf(text: string): string {
    if (this.#capabilities.isUtf8) return encodeUtf8(text);
    const narrow = (grapheme: string) => (/^[\0-\xff]+$/.test(grapheme) ? grapheme : "?".repeat(textWidth(grapheme)));
    return /[^\0-\xff]/.test(text) ? Array.from(graphemes(text), narrow).join("") : text;
  }

  /** Starts and ends in the plain look. */
  encode(pieces: Iterable<Pick<Cell, "text" | "look">>): string {
    let bytes = "";
    let current = "";
    for (const { text, look } of pieces) {
      bytes += this.changeLook(current, look) + this.bytesOf(text);
      current = look;
    }
    return bytes + this.changeLook(current, "");
  }
}
