// The files that slpager was given, each with a pager of its own, and the keys that the widget leaves to the command.
import { Keymap, type Terminal, type TerminalEvent } from "../../index.js";
import { handlePager, type Pager } from "../../widgets/index.js";
import { reasonOf } from "./errors.js";
import { KEYS_HELP } from "./help.js";
import type { Input } from "./input.js";
import type { Options } from "./options.js";

export class Workspace {
  /** True once the user has asked to leave. */
  isDone = false;
  readonly #terminal: Terminal;
  readonly #inputs: readonly Input[];
  readonly #options: Options;
  readonly #pagers: Pager[] = [];
  #index = 0;
  #help: Pager | undefined;
  /** The digits typed before the present command. */
  #count = "";

  readonly #keymap = new Keymap({
    ": n": () => this.#show(this.#index + (Number(this.#count) || 1), "No next file"),
    ": p": () => this.#show(this.#index - (Number(this.#count) || 1), "No previous file"),
    ": x": () => this.#show((Number(this.#count) || 1) - 1, "No such file"),
    ": q": () => this.#quit(),
    h: () => this.#showHelp(),
    H: () => this.#showHelp(),
    r: () => this.#terminal.screen.invalidate(),
    "ctrl+l": () => this.#terminal.screen.invalidate(),
    "ctrl+r": () => this.#terminal.screen.invalidate(),
    "ctrl+c": () => (this.pager.message = "Press q to quit"),
  });

  constructor(terminal: Terminal, inputs: readonly Input[], options: Options) {
    this.#terminal = terminal;
    this.#inputs = inputs;
    this.#options = options;
    this.#pagers[0] = this.#open(0);
    if (options.quitOnInterrupt) this.#keymap.unbind("ctrl+c");
  }

  get pager(): Pager {
    return this.#help ?? this.#pagers[this.#index];
  }

  handle(event: TerminalEvent): void {
    const key = event.type === "key" ? event.key : "";
    if (key === "ctrl+c" && this.#options.quitOnInterrupt) return;
    if (key && this.#keymap.pending) this.pager.message = undefined;
    const outcome = key && this.#keymap.pending ? undefined : handlePager(this.pager, event);
    if (outcome === "cancelled") this.#quit();
    if (!outcome) this.#keymap.handle(event);
    if (this.#keymap.pending) this.pager.message = this.#keymap.pending;
    else if (key) this.#count = /^\d$/.test(key) ? this.#count + key : "";
  }

  #quit(): void {
    this.isDone = !this.#help;
    this.#help = undefined;
  }

  #showHelp(): void {
    this.#help ??= { content: KEYS_HELP, title: "Help", hint: "q: back" };
  }

  #open(index: number): Pager {
    const input = this.#inputs[index];
    const { wrap, lineNumbers, ignoreCase, tabWidth } = this.#options;
    const name = input.isStandardInput ? process.env.MAN_PN?.replaceAll("\\", "") : input.name;
    const place = this.#inputs.length > 1 && `(file ${index + 1} of ${this.#inputs.length})`;
    const title = [name, place].filter(Boolean).join(" ");
    return { content: input.open(), title, hint: "h: help  q: quit", wrap, lineNumbers, ignoreCase, tabWidth };
  }

  /** Settings and the last search carry over from file to file, while each keeps its own place. */
  #show(index: number, otherwise: string): void {
    const { wrap, lineNumbers, ignoreCase, pattern } = this.#pagers[this.#index];
    try {
      if (!this.#inputs[index]) throw new Error(otherwise);
      this.#pagers[index] ??= this.#open(index);
      Object.assign(this.#pagers[index], { wrap, lineNumbers, ignoreCase, pattern });
      this.#index = index;
      this.#help = undefined;
    } catch (error) {
      this.pager.message = reasonOf(error);
    }
  }
}
