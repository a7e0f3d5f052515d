// The editing core: text, a cursor, named commands and a step that takes one event. It draws nothing, so the line
// editor and the text field can share it.
import type { KeyEvent, PasteEvent, TerminalEvent } from "../input/events.js";
import { ALT, keyEvent, modifiersOf } from "../input/key-names.js";
import { Keymap } from "../input/keymap.js";
import { emacsBindings, viInsertBindings, viNormalBindings } from "./bindings.js";
import { type Command, editingCommands } from "./commands.js";
import { KillRing } from "./kill-ring.js";
import { lineEnd } from "./motions.js";
import { TextBuffer } from "./text-buffer.js";
import { viCommands } from "./vi-commands.js";
import { leftInLine, rightInLine } from "./vi-motions.js";
import { ViState } from "./vi-state.js";

export interface TextEditorOptions {
  /** Which keys edit. "emacs" by default. */
  readonly mode?: "emacs" | "vi";
  /** With false, the text has no line breaks: pasted ones become spaces. */
  readonly multiline?: boolean;
}

/** What a command leaves for the one straight after it. */
interface Notes {
  typed?: string;
  killed?: boolean;
  yankStart?: number;
  goalColumn?: number;
  prefix?: string;
  lastArgument?: { readonly start: number; readonly age: number };
}

const MAX_COUNT = 9999;

export class TextEditor extends TextBuffer {
  /** The keys while typing. Each is bound to the name of a command, or to a function. */
  readonly keymap: Keymap<string | Command<this>>;
  /** The keys of vi's normal mode. */
  readonly viKeymap = new Keymap<string | Command<this>>(viNormalBindings);
  /** The commands by name. Add to it, or replace one to change what all its keys do. */
  readonly commands = new Map<string, Command<this>>(Object.entries({ ...editingCommands, ...viCommands }));
  readonly multiline: boolean;
  /** @internal */
  readonly vi = new ViState();
  /** @internal */
  killRing = new KillRing();
  /** @internal */
  notes: Notes = {};
  /** @internal */
  previousNotes: Notes = {};
  /** @internal What the previous key ran. */
  lastCommand: string | Command<this> | undefined;
  readonly #usesVi: boolean;
  #count = 0;
  #keepsCount = false;
  #takeKey: ((key: KeyEvent) => void) | undefined;

  constructor({ mode = "emacs", multiline = true }: TextEditorOptions = {}) {
    super();
    if (mode !== "emacs" && mode !== "vi") throw new RangeError(`mode must be "emacs" or "vi", not "${mode}"`);
    this.#usesVi = mode === "vi";
    this.multiline = multiline;
    this.keymap = new Keymap<string | Command<this>>(this.#usesVi ? viInsertBindings : emacsBindings);
  }

  get mode(): "emacs" | "vi-insert" | "vi-replace" | "vi-normal" {
    return this.#usesVi || this.vi.mode !== "insert" ? `vi-${this.vi.mode}` : "emacs";
  }

  /** The number typed before the command that is running, or 1. */
  get count(): number {
    return this.#count || 1;
  }

  /** @internal */
  get hasCount(): boolean {
    return this.#count > 0;
  }

  /** Takes one event. Returns false if it has no use for it, as for Enter, Tab, or Up on the first line. */
  handle(event: TerminalEvent | undefined): boolean {
    if (event?.type !== "key" && event?.type !== "paste") return false;
    if (event.type === "key" && event.alt && this.#usesVi && !this.#activeKeymap.has(event.key)) {
      // Escape and the key after it were typed so fast that they look like Alt with that key.
      this.handle(keyEvent("escape", 0, "\x1b"));
      return this.handle(keyEvent(event.name, modifiersOf(event) & ~ALT, event.sequence.slice(1)));
    }
    const { vi } = this;
    const { pending } = vi;
    if (vi.mode === "normal" || vi.isChanging) vi.record(event);
    this.#keepsCount = false;
    const used = event.type === "paste" ? this.#paste(event.text) : this.#press(event);
    if (this.#keepsCount || this.#takeKey || this.#activeKeymap.pending) return true;
    this.#count = 0;
    if (vi.pending === pending) vi.pending = undefined;
    if (vi.mode === "normal" && !vi.pending) this.#endViCommand();
    return used || pending !== undefined;
  }

  /** Runs a command, and returns false if it did not apply. Throws a RangeError for an unknown name. */
  run(command: string | Command<this>, key?: KeyEvent): boolean {
    const action = typeof command === "string" ? this.commands.get(command) : command;
    if (!action) throw new RangeError(`there is no editor command named ${JSON.stringify(command)}`);
    return action(this, key) !== false;
  }

  /** For a command that needs one more key: the next goes to `take` instead of the keymap. */
  readKey(take: (key: KeyEvent) => void): void {
    this.#takeKey = take;
  }

  override replace(from: number, to: number, text: string): void {
    super.replace(from, to, this.multiline ? text : text.replaceAll("\n", " "));
  }

  override reset(text = ""): void {
    super.reset(this.multiline ? text : text.replaceAll("\n", " "));
    this.vi.reset();
    this.keymap.reset();
    this.viKeymap.reset();
    this.notes = {};
    this.#count = 0;
    this.#takeKey = this.lastCommand = undefined;
  }

  /** @internal */
  addDigit(digit: number): void {
    this.#count = Math.min(this.#count * 10 + digit, MAX_COUNT);
    this.#keepsCount = true;
  }

  /** @internal Handles `events` again, `count` times. */
  replay(events: readonly (KeyEvent | PasteEvent)[]): void {
    const times = this.count;
    this.#count = 0;
    this.vi.forgetRecording();
    for (let time = 0; time < times; time++) for (const event of events) this.handle(event);
  }

  /** @internal Whether a key would only add its text to what the last one typed. */
  continuesTyping({ key, text }: KeyEvent): boolean {
    const isBusy = this.hasCount || this.#takeKey || this.keymap.pending || this.vi.mode !== "insert";
    return text !== "" && this.lastCommand === "self-insert" && !isBusy && !this.vi.isChanging && !this.keymap.has(key);
  }

  get #activeKeymap(): Keymap<string | Command<this>> {
    return this.vi.mode === "normal" ? this.viKeymap : this.keymap;
  }

  #paste(text: string): boolean {
    this.#takeKey = undefined;
    this.#activeKeymap.reset();
    this.#beginCommand(false);
    this.insert(text);
    return true;
  }

  #press(key: KeyEvent): boolean {
    const take = this.#takeKey;
    if (take) {
      this.#takeKey = undefined;
      key.handled = true;
      take(key);
      return true;
    }
    const match = this.#activeKeymap.match(key);
    if (match.status === "bound") return this.#runForKey(match.action, key);
    if (match.status !== "unbound") return true;
    return key.text !== "" && (this.vi.mode === "normal" || this.#runForKey("self-insert", key));
  }

  #runForKey(command: string | Command<this>, key: KeyEvent): boolean {
    const isTyping = command === "self-insert";
    // Typing is undone a word at a time.
    const { typed } = this.notes;
    this.#beginCommand(isTyping && typed !== undefined && (typed !== " " || key.text === " "));
    if (isTyping) this.notes.typed = key.text;
    if (isTyping && this.vi.mode === "replace") this.replace(this.cursor, rightInLine(this.text, this.cursor), "");
    const applied = this.run(command, key);
    this.lastCommand = command;
    return applied;
  }

  #beginCommand(continuesTyping: boolean): void {
    if (!continuesTyping && !this.vi.isChanging) this.closeUndoGroup();
    this.previousNotes = this.notes;
    this.notes = {};
  }

  /** In normal mode the cursor is on a character, never after the last. */
  #endViCommand(): void {
    this.vi.endCommand();
    if (this.cursor === lineEnd(this.text, this.cursor)) this.cursor = leftInLine(this.text, this.cursor);
  }
}
