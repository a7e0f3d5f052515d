// The line editor: the editing core on a terminal. Both ways of reading drive the same step, which takes the events
// that have arrived and then draws once.
import type { Device } from "../input/device.js";
import type { TerminalEvent } from "../input/events.js";
import { History } from "./history.js";
import { HistoryWalk } from "./history-walk.js";
import { KillRing } from "./kill-ring.js";
import { emacsLineBindings, lineCommands, typingBindings, viLineBindings } from "./line-commands.js";
import type { ReadOptions } from "./line-options.js";
import { LineTerminal, type LineTerminalOptions } from "./line-terminal.js";
import { editingView, finalView } from "./line-view.js";
import type { Overlay } from "./overlay.js";
import { PlainLines } from "./plain-lines.js";
import { TextEditor, type TextEditorOptions } from "./text-editor.js";

export interface LineEditorOptions extends ReadOptions, TextEditorOptions, LineTerminalOptions {
  /** By default an empty one, kept in memory. */
  readonly history?: History;
  /** Lets the user change the text in another program. `openLineEditor` runs $VISUAL or $EDITOR. */
  readonly editExternally?: (text: string) => string;
}

interface Outcome {
  readonly line: string | undefined;
}

/** How long input that keeps coming may put off the next frame. */
const MAX_BATCH_MS = 100;

export class LineEditor extends TextEditor implements AsyncIterable<string> {
  readonly history: History;
  /** @internal Those of the read in progress. */
  options: LineEditorOptions;
  /** @internal */
  readonly terminal: LineTerminal;
  /** @internal */
  walk = new HistoryWalk(this, []);
  /** @internal */
  overlay: Overlay | undefined;
  /** @internal */
  readonly lastSearch = { query: "" };
  readonly #defaults: LineEditorOptions;
  readonly #plainLines: PlainLines;
  readonly #ownKillRing = this.killRing;
  #state: "idle" | "editing" | "plain" | "closed" = "idle";
  #outcome: Outcome | undefined;

  /** Edits on any device. For the terminal that the process runs in, use `openLineEditor`. */
  constructor(device: Device, options: LineEditorOptions = {}) {
    super(options);
    this.options = this.#defaults = options;
    this.history = options.history ?? new History();
    this.terminal = new LineTerminal(device, options, () => this.redraw());
    this.#plainLines = new PlainLines(this.terminal.reader);
    for (const [name, command] of Object.entries(lineCommands)) this.commands.set(name, command);
    const bindings = { ...typingBindings, ...(this.mode === "emacs" && emacsLineBindings) };
    for (const [keys, name] of Object.entries(bindings)) this.keymap.bind(keys, name);
    for (const [keys, name] of Object.entries(viLineBindings)) this.viKeymap.bind(keys, name);
  }

  get closed(): boolean {
    return this.#state === "closed";
  }

  /** @internal */
  get isReading(): boolean {
    return this.#state === "editing" || this.#state === "plain";
  }

  /** Blocks until a line is entered. Returns nothing at the end of input, as after Ctrl+D. */
  readLine(options: string | ReadOptions = {}): string | undefined {
    const step = this.#begin(options);
    try {
      this.terminal.reader.blockUntil(() => {
        this.options.onWake?.();
        return step();
      });
    } finally {
      this.#end();
    }
    return this.#result();
  }

  /** Like `readLine`, but the event loop runs meanwhile. */
  async nextLine(options: string | ReadOptions = {}): Promise<string | undefined> {
    const step = this.#begin(options);
    try {
      await this.terminal.reader.waitUntil(step);
    } finally {
      this.#end();
    }
    return this.#result();
  }

  /** The lines until the end of input. Leaving the loop closes the editor. */
  async *[Symbol.asyncIterator](): AsyncIterator<string> {
    try {
      while (!this.closed) {
        const line = await this.nextLine();
        if (line === undefined) return;
        yield line;
      }
    } finally {
      this.close();
    }
  }

  /** Ends the read in progress with the text as it is. */
  accept(): void {
    this.#conclude(this.text);
  }

  /** Ends the read in progress with no line. */
  cancel(): void {
    this.#conclude(undefined);
  }

  /** Prints lines above the prompt. */
  print(text: string): void {
    if (this.terminal.isHeld) this.terminal.display?.erase();
    this.terminal.print(text);
    this.redraw();
  }

  /** Removes the prompt and leaves raw mode while `action` runs, so that it can print or start another program. */
  lift<Result>(action: () => Result): Result {
    const { terminal } = this;
    if (!terminal.isHeld) return action();
    terminal.release();
    try {
      return action();
    } finally {
      this.#takeBack();
    }
  }

  /** Changes the prompt of the read in progress. */
  setPrompt(prompt: string): void {
    this.options = { ...this.options, prompt };
    this.redraw();
  }

  /** Shows changes that were made outside a command, such as by a timer. */
  redraw(): void {
    if (this.terminal.isHeld) this.terminal.draw(editingView(this));
  }

  /** Ends any read, and lets go of the device. Closing again does nothing. */
  close(): void {
    if (this.closed) return;
    this.#end();
    this.#state = "closed";
    this.terminal.reader.cancel();
    this.terminal.device.close?.();
  }

  override handle(event: TerminalEvent | undefined): boolean {
    if (event?.type === "resize" && this.terminal.isHeld) this.terminal.display?.resized();
    if (!this.overlay || (event?.type !== "key" && event?.type !== "paste")) return super.handle(event);
    const action = event.type === "key" ? this.keymap.peek(event.key) : undefined;
    const verdict = this.overlay.handle(event, typeof action === "string" ? action : undefined);
    if (verdict !== "used") this.overlay = undefined;
    return verdict !== "declined" || super.handle(event);
  }

  /** @internal */
  reloadHistory(): void {
    this.walk = new HistoryWalk(this, this.options.echo === false ? [] : this.history.entries);
  }

  /** @internal */
  beep(): void {
    this.terminal.beep();
  }

  /** @internal */
  clearScreen(): void {
    this.terminal.display?.clearScreen();
  }

  /** @internal Leaves the text on the screen, and starts again below it. */
  discard(): void {
    const view = finalView(this);
    this.terminal.display?.finish({ ...view, text: `${view.text}^C` });
    this.#startLine("");
  }

  /** @internal Where there is no process to signal, an interrupt ends the input. */
  raise(signal: "interrupt" | "suspend"): void {
    const { terminal } = this;
    if (!terminal.device.raise) {
      if (signal === "interrupt") this.cancel();
      return;
    }
    terminal.release(signal === "suspend" ? finalView(this) : undefined);
    terminal.device.raise(signal);
    this.#takeBack();
  }

  /** @internal */
  editExternally(): void {
    const { editExternally, echo } = this.options;
    try {
      if (editExternally && echo !== false) this.text = this.lift(() => editExternally(this.text));
      else this.beep();
    } catch (error) {
      this.print(error instanceof Error ? error.message : String(error));
    }
  }

  #begin(options: string | ReadOptions): () => Outcome | undefined {
    if (this.closed) throw new Error("the line editor is closed");
    if (this.isReading) throw new Error("the line editor is already reading a line");
    const { terminal } = this;
    this.options = { ...this.#defaults, ...(typeof options === "string" ? { prompt: options } : options) };
    const { prompt = "> ", text = "", echo = true } = this.options;
    this.killRing = echo ? this.#ownKillRing : new KillRing();
    this.#outcome = undefined;
    // Even a dumb terminal goes into raw mode for a password, which it would otherwise echo.
    this.#state = terminal.display || (!echo && !terminal.isPipe) ? "editing" : "plain";
    this.#startLine(this.#state === "editing" ? text : "");
    this.cursor = this.options.cursor ?? this.cursor;
    if (this.#state === "editing") terminal.hold();
    if (!terminal.display) terminal.writePrompt(prompt);
    return this.#state === "editing" ? () => this.#editStep() : () => this.#plainStep();
  }

  #startLine(text: string): void {
    this.reset(text);
    this.overlay = undefined;
    this.reloadHistory();
  }

  #editStep(): Outcome | undefined {
    const { reader, device } = this.terminal;
    const deadline = performance.now() + MAX_BATCH_MS;
    const needsFrame = this.#takeEvents() || !this.terminal.hasDrawn;
    while (needsFrame && this.#wantsInput && device.wait && !reader.ended && performance.now() < deadline) {
      reader.wait(0);
      if (!this.#takeEvents()) break;
    }
    if (needsFrame && this.#wantsInput) this.redraw();
    return this.#outcome;
  }

  get #wantsInput(): boolean {
    return this.isReading && !this.#outcome;
  }

  /** Says whether there were any. Keys typed faster than they are read, as in a bare paste, go in as one edit. */
  #takeEvents(): boolean {
    let count = 0;
    for (let run = ""; this.#wantsInput; count++) {
      const event = this.terminal.reader.poll();
      if (count > 0 && event?.type === "key" && !this.overlay && this.continuesTyping(event)) run += event.text;
      else {
        if (run) this.insert(run);
        run = "";
        if (!event) break;
        this.handle(event);
      }
    }
    return count > 0;
  }

  #plainStep(): Outcome | undefined {
    const { isComplete } = this.options;
    while (this.#wantsInput) {
      const line = this.#plainLines.take();
      if (line === undefined) break;
      this.insert(line);
      if (isComplete?.(this.text) ?? true) this.accept();
      else {
        this.insert("\n");
        this.terminal.writePrompt(this.options.continuationPrompt ?? "");
      }
    }
    // What is unfinished at the end of input is still the program's to see.
    if (!this.#outcome && this.terminal.reader.ended && this.text) this.#conclude(this.text.slice(0, -1));
    return this.#outcome;
  }

  #conclude(line: string | undefined): void {
    if (!this.isReading) return;
    this.#outcome ??= { line };
    this.terminal.reader.wake();
  }

  #takeBack(): void {
    if (this.#state !== "editing") return;
    this.terminal.hold();
    this.redraw();
  }

  #end(): void {
    if (!this.isReading) return;
    this.#state = "idle";
    try {
      if (this.terminal.isHeld) this.terminal.release(finalView(this));
    } finally {
      this.terminal.release();
    }
  }

  #result(): string | undefined {
    const line = this.#outcome?.line;
    const { remember = true, echo = true } = this.options;
    if (line !== undefined && remember && echo && !this.terminal.isPipe) this.history.add(line);
    this.#outcome = undefined;
    if (!echo) this.reset();
    return line;
  }
}
