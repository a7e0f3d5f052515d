// A line editor's hold on its device. Unlike a full-screen program's, it lasts only while a line is read.
import type { Device } from "../input/device.js";
import { EventReader } from "../input/event-reader.js";
import { BRACKETED_PASTE, keypadMode, type Mode } from "../input/modes.js";
import type { Reply } from "../input/sequences.js";
import { terminalKeys } from "../input/terminal-keys.js";
import { fallbackTerminfo } from "../terminal/builtin.js";
import { type Capabilities, capabilitiesOf } from "../terminal/capabilities.js";
import type { Environment, Size } from "../terminal/device.js";
import type { Terminfo } from "../terminal/terminfo.js";
import { byteArrayOf } from "../text/byte-string.js";
import { CellEncoder, promptLines } from "./cells.js";
import { canPaint } from "./frame-painter.js";
import { type Display, InlineDisplay, type View } from "./inline-display.js";
import { rewrappingOf } from "./rewrapping.js";

export interface LineTerminalOptions {
  /** How long a lone ESC byte waits for the rest of a sequence before it is the Escape key. 50 by default. */
  readonly escapeTimeoutMs?: number;
  /** Used instead of the device's TERM, LANG and so on. */
  readonly env?: Environment;
  /** @internal */
  readonly terminfo?: Terminfo;
  /** @internal The input is no terminal, so there is no prompt either. */
  readonly isPipe?: boolean;
  /** @internal Shares input with other readers of the device. */
  readonly reader?: EventReader;
}

export class LineTerminal {
  readonly device: Device;
  readonly reader: EventReader;
  readonly isPipe: boolean;
  /** Undefined for a pipe and a dumb terminal. A program may put its own here, and draw the line itself. */
  display: Display | undefined;
  /** The display uses no more columns than this. */
  maxCols = Infinity;
  /** Whether there has been a frame since `hold`. */
  hasDrawn = false;
  readonly #capabilities: Capabilities;
  readonly #encoder: CellEncoder;
  readonly #mode: Mode;
  readonly #redraw: () => void;
  #isHeld = false;

  constructor(device: Device, options: LineTerminalOptions, redraw: () => void) {
    const env = options.env ?? device.environment ?? {};
    const capabilities = capabilitiesOf(options.terminfo ?? fallbackTerminfo(env.TERM), env);
    const { terminfo, isUtf8, isAnsi } = capabilities;
    const decoding = { keys: terminalKeys(terminfo), utf8: isUtf8, escapeTimeoutMs: options.escapeTimeoutMs };
    this.device = device;
    this.reader =
      options.reader ?? new EventReader(device, { ...decoding, onReply: (reply) => this.#acceptReply(reply) });
    this.isPipe = options.isPipe ?? false;
    const canEdit = !this.isPipe && canPaint(capabilities);
    const output = { write: (bytes: Uint8Array) => device.write(bytes), size: () => this.#room() };
    this.display = canEdit ? new InlineDisplay(output, capabilities, rewrappingOf(env)) : undefined;
    this.#capabilities = capabilities;
    this.#encoder = new CellEncoder(capabilities);
    // The decoder knows an ANSI terminal's keys in either keypad mode.
    this.#mode = isAnsi ? BRACKETED_PASTE : keypadMode(capabilities);
    this.#redraw = redraw;
  }

  get isHeld(): boolean {
    return this.#isHeld;
  }

  /** False when a program draws the line itself, or nothing does. */
  get drawsInline(): boolean {
    return this.display instanceof InlineDisplay;
  }

  /** Enters raw mode, and makes room for the prompt. */
  hold(): void {
    this.#isHeld = true;
    this.hasDrawn = false;
    this.device.claim?.({
      signalKeys: false,
      restore: byteArrayOf(`${this.#mode.off}\r\n${this.#capabilities.eraseToScreenEnd ?? ""}`),
      restored: () => {
        this.#isHeld = false;
      },
      resume: () => {
        this.hold();
        this.#redraw();
      },
    });
    this.#send(this.#mode.on);
    this.display?.begin();
  }

  draw(view: View): void {
    this.hasDrawn = true;
    this.display?.draw(view);
  }

  /** Gives the terminal back, with `view` left on the screen if there is one. */
  release(view?: View): void {
    if (!this.#isHeld) return;
    this.#isHeld = false;
    try {
      if (view && this.display) this.display.finish(view);
      else if (view) this.#send("\r\n");
      else this.display?.erase();
    } finally {
      this.#send(this.#mode.off);
      this.device.claim?.(undefined);
    }
  }

  /** For a terminal that can only print. */
  writePrompt(prompt: string): void {
    const lines = promptLines(prompt, Number.MAX_SAFE_INTEGER, this.#capabilities);
    if (!this.isPipe) this.#send(lines.map((line) => this.#encoder.encode(line)).join("\r\n"));
  }

  /** Prints whole lines, with any colour codes in them. */
  print(text: string): void {
    const lines = text.endsWith("\n") ? text : `${text}\n`;
    this.#send(this.#encoder.bytesOf(this.isPipe ? lines : lines.replace(/\r?\n/g, "\r\n")));
  }

  beep(): void {
    this.#send(this.#capabilities.bell ?? "");
  }

  #acceptReply({ feature }: Reply): void {
    if (feature !== "xterm.js" || !(this.display instanceof InlineDisplay)) return;
    this.display.foundXtermJs();
    this.#redraw();
  }

  #room(): Size {
    const { rows, cols } = this.device.size();
    return { rows, cols: Math.min(cols, this.maxCols) };
  }

  #send(bytes: string): void {
    if (bytes) this.device.write(byteArrayOf(bytes));
  }
}
