// The line editor as a script sets it up: with its key bindings, and calling back into it.
import { keyboard } from "../../classic/keyboard.js";
import { RLINE_COMMANDS } from "../../classic/rline-state.js";
import { tt } from "../../classic/tt-state.js";
import type { Device } from "../../input/device.js";
import type { KeyEvent, TerminalEvent } from "../../input/events.js";
import { keyEvent } from "../../input/key-names.js";
import type { Callable } from "../../lang/runtime/callable.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import type { Value } from "../../lang/runtime/values.js";
import { SIGINT } from "../../os/signal-actions.js";
import { LineEditor, type LineEditorOptions } from "../../readline/line-editor.js";
import { lineStart } from "../../readline/motions.js";
import { byteArrayOf } from "../../text/byte-string.js";
import { signalsOf } from "../system/script-signals.js";
import { standardStreams } from "../system/standard-streams.js";
import { type KeyAction, readlineSettings } from "./settings.js";

const ESCAPE = "\x1b";
const CLASSIC_NAMES = new Map([...RLINE_COMMANDS].map(([classic, ours]) => [ours, classic]));

/** The classic functions that are not simply a command of the editor. */
const OWN_FUNCTIONS = new Map<string, (editor: ScriptEditor, key?: KeyEvent) => void>([
  ["kbd_quit", breakOff],
  ["redraw", (editor) => editor.showAgain()],
  ["self_insert", (editor, key) => editor.insert(key?.text || key?.sequence || "")],
]);

function breakOff(): never {
  throw new SlangError(Errors.UserBreak);
}

export class ScriptEditor extends LineEditor {
  readonly #interp: Interpreter;
  readonly #actions = new WeakMap<object, KeyAction>();
  #bindingCount = 0;
  #key: KeyEvent | undefined;

  constructor(interp: Interpreter, device: Device, options: LineEditorOptions) {
    super(device, { ...options, terminfo: tt.capabilities.terminfo, reader: keyboard.reader });
    this.#interp = interp;
    this.commands.set("abort", () => (this.options.onInterrupt ?? breakOff)());
    this.commands.set("interrupt", () => (this.options.onInterrupt ?? (() => this.#interrupt()))());
    this.keymap.bind("}", () => this.#closeBrace());
    this.updateBindings();
  }

  /** What the key before this one ran, as a script would name it. */
  get lastKeyFunction(): Value {
    const { lastCommand } = this;
    if (typeof lastCommand === "string") return CLASSIC_NAMES.get(lastCommand) ?? lastCommand;
    return (lastCommand && this.#actions.get(lastCommand)) ?? null;
  }

  /** Takes on the bindings that have been made since the last call. */
  updateBindings(): void {
    const { bindings } = readlineSettings(this.#interp);
    while (this.#bindingCount < bindings.length) this.#bind(...bindings[this.#bindingCount++]);
  }

  /** Runs a built-in function, by its classic name or the editor's own. */
  call(name: string): void {
    const own = OWN_FUNCTIONS.get(name);
    if (own) own(this, this.#key);
    else this.run(RLINE_COMMANDS.get(name) ?? name);
  }

  /** Calls a script's function during a read, and returns its results. */
  callBack(callee: Callable, ...args: Value[]): Value[] {
    return this.runScript(() => this.#interp.call(callee, args));
  }

  /** Should `action` print, the line is taken off the screen first and comes back below the output. */
  runScript<Result>(action: () => Result): Result {
    if (!this.terminal.isHeld || !this.terminal.drawsInline) return action();
    const streams = standardStreams(this.#interp);
    const outer = streams.beforeOutput;
    streams.beforeOutput = () => this.terminal.release();
    try {
      const result = action();
      this.#takeTerminal();
      return result;
    } finally {
      streams.beforeOutput = outer;
    }
  }

  setContinuationPrompt(continuationPrompt: string): void {
    this.options = { ...this.options, continuationPrompt };
  }

  /** Draws the line, also after output or `__rline_reset_tty` has taken it away. */
  showAgain(): void {
    this.#takeTerminal();
    this.redraw();
  }

  override handle(event: TerminalEvent | undefined): boolean {
    // A function that is bound to Escape reads the next key itself, however soon that came.
    const isEscapeAndKey = event?.type === "key" && event.alt && !/^\x1b[[O]./.test(event.sequence);
    if (!isEscapeAndKey || !this.#bindsEscape) return super.handle(event);
    this.terminal.reader.decoder.queue.unshift(byteArrayOf(event.sequence.slice(ESCAPE.length)));
    return super.handle(keyEvent("escape", 0, ESCAPE));
  }

  get #bindsEscape(): boolean {
    return typeof this.keymap.peek("escape") === "function";
  }

  #takeTerminal(): void {
    standardStreams(this.#interp).stdout.flush();
    if (this.terminal.isHeld || !this.isReading || !this.terminal.display) return;
    this.terminal.hold();
    this.redraw();
  }

  /** Raw mode keeps Ctrl+C from raising the signal. */
  #interrupt(): void {
    signalsOf(this.#interp).receive(SIGINT);
    this.runScript(() => this.#interp.poll());
  }

  #closeBrace(): void {
    const { text, cursor } = this;
    const isIndented = this.options.indentation && /^ {2,}$/.test(text.slice(lineStart(text, cursor), cursor));
    this.replace(isIndented ? cursor - 2 : cursor, cursor, "}");
  }

  #bind(keys: string, action: KeyAction): void {
    if (action !== null && /^(?:ctrl\+)?alt\+/.test(keys) && this.#bindsEscape)
      this.keymap.bind("escape", "prefix-meta");
    // Menus and searches know the editor's commands by name.
    const isCommand = typeof action === "string" && !OWN_FUNCTIONS.has(action) && keys !== "ctrl+d";
    // A character with no binding inserts itself.
    const isCharacter = keys === "space" || [...keys].length === 1;
    if (isCommand) this.keymap.bind(keys, RLINE_COMMANDS.get(action) ?? action);
    else if (action === (isCharacter ? "self_insert" : null)) this.keymap.unbind(keys);
    else {
      const command = (_editor: unknown, key?: KeyEvent) => this.#perform(action, key);
      this.#actions.set(command, action);
      this.keymap.bind(keys, command);
    }
  }

  #perform(action: KeyAction, key: KeyEvent | undefined): void {
    this.#key = key;
    if (key?.key === "ctrl+d" && this.text === "") this.cancel();
    else if (action === null) this.beep();
    else if (typeof action === "string") this.call(action);
    else this.callBack(action);
  }
}
