// A terminal in memory, on xterm.js. The testing kit reads screens from it and panes run programs in it.
import type { IBufferCell, Terminal as Xterm } from "@xterm/headless";
import { requireOptionalPeer } from "../os/optional-peer.js";
import type { Environment, OutputDevice, Size } from "../terminal/device.js";
import { unicodeProvider } from "./unicode.js";

/** What the emulator is. The variables that describe the terminal outside it are removed. */
export const EMULATOR_ENVIRONMENT: Environment = {
  TERM: "xterm-256color",
  COLORTERM: undefined,
  TERM_PROGRAM: undefined,
  KITTY_WINDOW_ID: undefined,
  TMUX: undefined,
  LINES: undefined,
  COLUMNS: undefined,
};

export interface EmulatorOptions {
  /** 24 by default. */
  readonly rows?: number;
  /** 80 by default. */
  readonly cols?: number;
  /** Whether an emoji sequence or a flag takes one wide cell, as by default, or cells for each code point. */
  readonly joinsEmoji?: boolean;
  /** Receives the emulator's answers to queries. */
  readonly onReply?: (text: string) => void;
}

/** A palette index, or `#rrggbb`. */
export type EmulatedColor = number | string;

/** Only what differs from plain text is present, so an unstyled cell has the style `{}`. */
export interface EmulatedStyle {
  fg?: EmulatedColor;
  bg?: EmulatedColor;
  bold?: true;
  dim?: true;
  italic?: true;
  underline?: true;
  blink?: true;
  reverse?: true;
  strike?: true;
  link?: string;
}

export interface EmulatedCell {
  /** A space in an empty cell, and "" in the right half of a wide character. */
  readonly text: string;
  readonly width: number;
  readonly style: EmulatedStyle;
}

export interface EmulatedModes {
  readonly alternateScreen: boolean;
  readonly cursorVisible: boolean;
  readonly applicationCursorKeys: boolean;
  readonly bracketedPaste: boolean;
  readonly focusReports: boolean;
  readonly mouse: "none" | "x10" | "vt200" | "drag" | "any";
  readonly sgrMouse: boolean;
  readonly wrapsAtMargin: boolean;
}

/** What we need beyond the public interface of xterm.js, whose own `write` waits for the event loop. */
interface XtermInternals {
  _writeBuffer: { writeSync(data: Uint8Array | string): void };
  _oscLinkService: { getLinkData(id: number): { uri: string } | undefined };
  coreService: { isCursorHidden: boolean };
  coreMouseService: { activeEncoding: string };
}

interface CellInternals {
  /** Each packs a colour and some of the attributes. */
  fg: number;
  bg: number;
  hasExtendedAttrs(): number;
  extended: { urlId: number };
}

const colorOf = (value: number, isRgb: boolean): EmulatedColor =>
  isRgb ? `#${value.toString(16).padStart(6, "0")}` : value;

/** Bytes written here are on the screen when `write` returns. */
export class Emulator implements OutputDevice {
  /** The last title that was set. */
  title = "";
  /** How many times the bell rang. */
  bells = 0;
  bytesReceived = 0;
  readonly #xterm: Xterm;
  readonly #internals: XtermInternals;

  constructor({ rows = 24, cols = 80, joinsEmoji = true, onReply }: EmulatorOptions = {}) {
    if (!Number.isInteger(rows + cols)) throw new RangeError(`A terminal cannot be ${rows} rows by ${cols} columns`);
    const { Terminal } = requireOptionalPeer<typeof import("@xterm/headless")>("@xterm/headless", "Terminal emulation");
    const xterm = new Terminal({ rows, cols, allowProposedApi: true, logLevel: "off", reflowCursorLine: true });
    xterm.unicode.register(unicodeProvider(joinsEmoji));
    xterm.unicode.activeVersion = "current";
    xterm.onTitleChange((title) => {
      this.title = title;
    });
    xterm.onBell(() => this.bells++);
    if (onReply) xterm.onData(onReply);
    this.#xterm = xterm;
    this.#internals = (xterm as unknown as { _core: XtermInternals })._core;
  }

  size(): Size {
    return { rows: this.#xterm.rows, cols: this.#xterm.cols };
  }

  resize({ rows, cols }: Size): void {
    this.#xterm.resize(cols, rows);
  }

  write(output: Uint8Array | string): void {
    const bytes = typeof output === "string" ? Buffer.from(output) : output;
    this.bytesReceived += bytes.length;
    this.#internals._writeBuffer.writeSync(bytes);
  }

  /** The visible rows, without trailing blanks. */
  lines(): string[] {
    return this.#linesFrom(this.#xterm.buffer.active.baseY, this.#xterm.rows);
  }

  /** The rows that have scrolled off the top, oldest first; at most 1,000. */
  scrollback(): string[] {
    return this.#linesFrom(0, this.scrollbackRows);
  }

  /** @internal */
  get scrollbackRows(): number {
    return this.#xterm.buffer.active.baseY;
  }

  /** @internal A whole row, in stretches of one style. Rows below 0 are in the scrollback. */
  runs(row: number): { col: number; text: string; style: EmulatedStyle }[] {
    const buffer = this.#xterm.buffer.active;
    const line = buffer.getLine(buffer.baseY + row);
    const cell = buffer.getNullCell() as IBufferCell & CellInternals;
    const runs = [];
    for (let col = 0, fg = -1, bg = -1; line && col < this.#xterm.cols; col += cell.getWidth() || 1) {
      line.getCell(col, cell);
      const text = (!cell.isInvisible() && cell.getChars()) || " ".repeat(cell.getWidth() || 1);
      // A cell of several code points stands alone, in case our screen would join it to its neighbours.
      const standsAlone = text.length > 1 || cell.hasExtendedAttrs();
      if (cell.fg === fg && cell.bg === bg && !standsAlone) runs[runs.length - 1].text += text;
      else runs.push({ col, text, style: this.#styleOf(cell) });
      fg = standsAlone ? -1 : cell.fg;
      bg = cell.bg;
    }
    return runs;
  }

  /** The visible rows as one string. */
  text(): string {
    return this.lines().join("\n").trimEnd();
  }

  cell({ row, col }: { row: number; col: number }): EmulatedCell {
    const cell = this.#cellAt(row, col);
    const width = cell.getWidth();
    return { text: cell.getChars() || (width === 0 ? "" : " "), width, style: this.#styleOf(cell) };
  }

  /** Where `text` first starts, looking row by row. */
  find(text: string): { row: number; col: number } | undefined {
    const lines = this.lines().map((line) => line + " ".repeat(this.#xterm.cols));
    const row = lines.findIndex((line) => line.includes(text));
    if (row < 0) return undefined;
    let col = 0;
    for (let before = lines[row].indexOf(text); before > 0; ) {
      const cell = this.cell({ row, col });
      before -= cell.text.length;
      col += Math.max(cell.width, 1);
    }
    return { row, col };
  }

  get cursor(): { row: number; col: number } {
    const { cursorY, cursorX } = this.#xterm.buffer.active;
    // After the last column is written, xterm.js counts one past it until the wrap happens.
    return { row: cursorY, col: Math.min(cursorX, this.#xterm.cols - 1) };
  }

  get modes(): EmulatedModes {
    const { modes, buffer } = this.#xterm;
    return {
      alternateScreen: buffer.active.type === "alternate",
      cursorVisible: !this.#internals.coreService.isCursorHidden,
      applicationCursorKeys: modes.applicationCursorKeysMode,
      bracketedPaste: modes.bracketedPasteMode,
      focusReports: modes.sendFocusMode,
      mouse: modes.mouseTrackingMode,
      sgrMouse: this.#internals.coreMouseService.activeEncoding === "SGR",
      wrapsAtMargin: modes.wraparoundMode,
    };
  }

  #linesFrom(first: number, count: number): string[] {
    const buffer = this.#xterm.buffer.active;
    const lineAt = (index: number) => buffer.getLine(index)?.translateToString(true, 0, this.#xterm.cols) ?? "";
    return Array.from({ length: count }, (_, index) => lineAt(first + index).replace(/ +$/, ""));
  }

  #cellAt(row: number, col: number): IBufferCell {
    const { rows, cols, buffer } = this.#xterm;
    const isInside = row >= 0 && row < rows && col < cols;
    const cell = isInside ? buffer.active.getLine(buffer.active.baseY + row)?.getCell(col) : undefined;
    if (!cell)
      throw new RangeError(`Row ${row}, column ${col} is outside a screen of ${rows} rows and ${cols} columns`);
    return cell;
  }

  #styleOf(cell: IBufferCell): EmulatedStyle {
    const style: EmulatedStyle = {};
    if (cell.isAttributeDefault()) return style;
    if (!cell.isFgDefault()) style.fg = colorOf(cell.getFgColor(), cell.isFgRGB());
    if (!cell.isBgDefault()) style.bg = colorOf(cell.getBgColor(), cell.isBgRGB());
    if (cell.isBold()) style.bold = true;
    if (cell.isDim()) style.dim = true;
    if (cell.isItalic()) style.italic = true;
    if (cell.isBlink()) style.blink = true;
    if (cell.isInverse()) style.reverse = true;
    if (cell.isStrikethrough()) style.strike = true;
    const link = this.#linkOf(cell as unknown as CellInternals);
    // xterm.js reports every link as underlined.
    if (link !== undefined) style.link = link;
    else if (cell.isUnderline()) style.underline = true;
    return style;
  }

  #linkOf(cell: CellInternals): string | undefined {
    return cell.hasExtendedAttrs() ? this.#internals._oscLinkService.getLinkData(cell.extended.urlId)?.uri : undefined;
  }
}
