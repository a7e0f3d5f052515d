// Shows what is being edited below the program's earlier output.
import type { Capabilities } from "../terminal/capabilities.js";
import type { OutputDevice, Size } from "../terminal/device.js";
import type { Style } from "../terminal/style.js";
import { byteArrayOf } from "../text/byte-string.js";
import { showControls } from "../text/controls.js";
import { type Cell, CellEncoder, cellsOf, promptLines, type Row, wrapCells } from "./cells.js";
import { FramePainter } from "./frame-painter.js";
import { type Content, type Layout, layOut } from "./layout.js";
import { cursorRowAfter, IDENTITY_QUERY, type Rewrapping } from "./rewrapping.js";

/** A style for the text from `start` up to `end`. Where two overlap, the later one wins. */
export interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly style: Style;
}

export type StyledLine = readonly (readonly [text: string, style?: Style])[];

export interface View {
  readonly prompt: string;
  readonly continuationPrompt: string;
  readonly text: string;
  readonly cursor: number;
  readonly highlights: readonly Highlight[];
  readonly tabWidth?: number | undefined;
  readonly hint?: string;
  /** The rows below the text, given the room that there is. */
  readonly footer?: (room: Size) => readonly StyledLine[];
}

/** Where a line is shown while it is edited. */
export interface Display {
  /** Makes room for the first `draw`. */
  begin(): void;
  draw(view: View): void;
  /** Shows `view` for good, and moves on below it. */
  finish(view: View): void;
  /** Removes what was drawn. */
  erase(): void;
  resized(): void;
  clearScreen(): void;
}

const HINT_STYLE: Style = { dim: true };

export class InlineDisplay implements Display {
  readonly #device: OutputDevice;
  readonly #capabilities: Capabilities;
  readonly #encoder: CellEncoder;
  readonly #painter: FramePainter;
  #size: Size = { rows: 1, cols: 1 };
  #top = 0;
  #rewrapping: Rewrapping;
  /** The rows that resizes have left above the frame, if the terminal turns out to be xterm.js. */
  #doubtfulRows = 0;
  #mayAsk: boolean;
  /** Goes out with the next frame, so that nothing flickers. */
  #held = "";

  constructor(device: OutputDevice, capabilities: Capabilities, rewrapping: Rewrapping) {
    this.#device = device;
    this.#capabilities = capabilities;
    this.#rewrapping = rewrapping;
    this.#mayAsk = capabilities.isXtermLike && rewrapping === "following";
    this.#encoder = new CellEncoder(capabilities);
    this.#painter = new FramePainter(capabilities, this.#encoder);
  }

  /** A row of spaces wraps only if output has left the cursor in mid-row, so that output is not overwritten. */
  begin(): void {
    this.#measure();
    this.#painter.forget();
    this.#top = this.#doubtfulRows = 0;
    this.#held = `${" ".repeat(this.#size.cols)}\r${this.#painter.erase()}`;
  }

  draw(view: View): void {
    const { rows, cols } = this.#size;
    const footer = (view.footer?.({ rows: Math.floor(rows / 2), cols }) ?? []).map((line) => this.#rowOf(line));
    const layout = this.#layOut(this.#contentOf(view), rows - footer.length);
    this.#send(this.#painter.paint({ rows: [...layout.rows, ...footer], cursor: layout.cursor }, cols));
  }

  /** A line longer than a row is written again for the terminal to wrap, so that it is copied as one line. */
  finish(view: View): void {
    const content = this.#contentOf(view);
    const layout = this.#layOut(content, this.#size.rows);
    const cursor = { row: layout.rows.length, col: 0 };
    if (!layout.isWhole) this.#send(`${this.#painter.erase()}${this.#encoder.encode(flow(content, view))}\r\n`);
    else this.#send(this.#painter.paint({ rows: layout.rows, cursor }, this.#size.cols));
    this.#painter.forget();
    this.#doubtfulRows = 0;
  }

  erase(): void {
    this.#doubtfulRows = 0;
    this.#send(this.#painter.erase());
  }

  resized(): void {
    this.#measure();
    const { frame } = this.#painter;
    const row = cursorRowAfter(frame, this.#size.cols, this.#rewrapping);
    this.#held += this.#painter.eraseFrom(row);
    this.#doubtfulRows += cursorRowAfter(frame, this.#size.cols, "pushing") - row;
    if (this.#doubtfulRows === 0 || !this.#mayAsk) return;
    this.#mayAsk = false;
    this.#held += IDENTITY_QUERY;
  }

  /** Called on the answer to `IDENTITY_QUERY` that xterm.js gives. */
  foundXtermJs(): void {
    this.#rewrapping = "pushing";
    if (this.#doubtfulRows > 0)
      this.#held += this.#painter.eraseFrom(this.#painter.frame.cursor.row + this.#doubtfulRows);
    this.#doubtfulRows = 0;
  }

  clearScreen(): void {
    this.#held += this.#painter.erase() + (this.#capabilities.clearScreen ?? "");
  }

  /** A terminal that wraps as soon as its last column is written cannot be given that column. */
  #measure(): void {
    const { rows, cols } = this.#device.size();
    const { wrapsAtMargin, delaysWrap } = this.#capabilities;
    this.#size = { rows: Math.max(1, rows), cols: Math.max(1, wrapsAtMargin && !delaysWrap ? cols - 1 : cols) };
  }

  #layOut(content: Content, rows: number): Layout {
    const layout = layOut(content, { rows, cols: this.#size.cols }, this.#top);
    this.#top = layout.top;
    return layout;
  }

  #contentOf({ prompt, continuationPrompt, text, cursor, highlights, tabWidth, hint = "" }: View): Content {
    const { cols } = this.#size;
    const looks = new Array<string>(highlights.length > 0 ? text.length : 0);
    for (const { start, end, style } of highlights) looks.fill(this.#encoder.lookOf(style), Math.max(0, start), end);
    const hintLook = this.#encoder.lookOf(HINT_STYLE);
    return {
      prompt: promptLines(prompt, cols, this.#capabilities),
      continuation: promptLines(continuationPrompt, cols, this.#capabilities)[0],
      text,
      cursor,
      tabWidth,
      lookAt: (index) => looks[index] ?? "",
      // A hint that looked like typed text would mislead.
      hint: hintLook
        ? cellsOf(
            hint
              .slice(0, 4 * cols)
              .replaceAll("\t", " ")
              .split("\n")[0],
            hintLook,
            cols,
          )
        : [],
    };
  }

  #rowOf(line: StyledLine): Row {
    const { cols } = this.#size;
    const cells = line.flatMap(([text, style]) =>
      cellsOf(showControls(text), style ? this.#encoder.lookOf(style) : "", cols),
    );
    return wrapCells(cells, cols)[0];
  }

  #send(bytes: string): void {
    const all = this.#held + bytes;
    this.#held = "";
    if (all) this.#device.write(byteArrayOf(all));
  }
}

/** The prompt and all of the text, in pieces of one look. */
function* flow({ prompt, continuation, text, lookAt }: Content, view: View): Iterable<Pick<Cell, "text" | "look">> {
  const lineBreak = { text: "\r\n", width: 0, look: "" };
  yield* prompt.flatMap((line, index) => (index === 0 ? line : [lineBreak, ...line]));
  const edges = view.highlights.flatMap(({ start, end }) => [start, end]).filter((at) => at > 0 && at < text.length);
  const starts = [0, ...new Set(edges)].sort((a, b) => a - b);
  for (const [piece, start] of starts.entries()) {
    for (const [index, line] of text
      .slice(start, starts[piece + 1])
      .split("\n")
      .entries()) {
      if (index > 0) yield* [lineBreak, ...continuation];
      yield { text: line.split("\t").map(showControls).join("\t"), look: lookAt(start) };
    }
  }
}
