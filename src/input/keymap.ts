import type { KeyEvent, TerminalEvent } from "./events.js";
import { parseKeySequence, twinOf } from "./key-names.js";
import { KeyTree } from "./key-tree.js";

export type KeyAction = (event: KeyEvent) => unknown;

/** What a keymap made of a key. A "prefix" needs more keys, and "cancelled" is a wrong key after a prefix. */
export type KeyMatch<Action> =
  { readonly status: "bound"; readonly action: Action } | { readonly status: "prefix" | "cancelled" | "unbound" };

const stepOrTwin = <Action>(tree: KeyTree<string, Action>, key: string) =>
  tree.step(key) ?? tree.step(twinOf(key) ?? "");

/**
 * Binds keys such as "ctrl+x", and sequences such as "ctrl+x ctrl+s", to actions. Actions are functions, which `handle`
 * calls, or any other values, which `match` returns.
 */
export class Keymap<Action = KeyAction> {
  readonly #root = new KeyTree<string, Action>();
  #position = this.#root;
  #pending: string[] = [];

  constructor(bindings: Readonly<Record<string, NoInfer<Action>>> = {}) {
    for (const [keys, action] of Object.entries(bindings)) this.bind(keys, action);
  }

  /** Replaces any binding that `keys` starts with or is the start of. Throws a RangeError for a misspelled key. */
  bind(keys: string, action: Action): this {
    this.#root.set(parseKeySequence(keys), action);
    this.reset();
    return this;
  }

  /** Removes the binding of `keys`, and of every sequence that starts with them. */
  unbind(keys: string): this {
    this.#root.delete(parseKeySequence(keys));
    this.reset();
    return this;
  }

  get(keys: string): Action | undefined {
    const found = this.#root.find(parseKeySequence(keys));
    return found instanceof KeyTree ? undefined : found?.value;
  }

  /** @internal Whether a key, in its canonical spelling, is bound or starts a sequence. */
  has(key: string): boolean {
    return stepOrTwin(this.#root, key) !== undefined;
  }

  /** @internal What one key, in its canonical spelling, would run. */
  peek(key: string): Action | undefined {
    const found = stepOrTwin(this.#root, key);
    return found instanceof KeyTree ? undefined : found?.value;
  }

  *entries(): IterableIterator<[keys: string, action: Action]> {
    for (const [keys, action] of this.#root.entries()) yield [keys.join(" "), action];
  }

  copy(): Keymap<Action> {
    const copy = new Keymap<Action>();
    for (const [keys, action] of this.#root.entries()) copy.#root.set(keys, action);
    return copy;
  }

  /** The keys typed so far of an unfinished sequence, or "". */
  get pending(): string {
    return this.#pending.join(" ");
  }

  /** Forgets an unfinished sequence. */
  reset(): void {
    this.#position = this.#root;
    this.#pending = [];
  }

  /** Takes one key. If it is part of a binding, the event is marked as handled. */
  match(event: KeyEvent): KeyMatch<Action> {
    const next = stepOrTwin(this.#position, event.key);
    if (next) event.handled = true;
    if (next instanceof KeyTree) {
      this.#position = next;
      this.#pending.push(event.key);
      return { status: "prefix" };
    }
    const afterPrefix = this.#pending.length > 0;
    this.reset();
    if (next) return { status: "bound", action: next.value };
    return { status: afterPrefix ? "cancelled" : "unbound" };
  }

  /** Calls the function bound to a key. Returns false if the event is of no use to this keymap. */
  handle(this: Keymap<KeyAction>, event: TerminalEvent | undefined): boolean {
    if (event?.type !== "key") return false;
    const match = this.match(event);
    if (match.status === "bound") {
      if (typeof match.action !== "function")
        throw new TypeError(`"${event.key}" is not bound to a function: use match`);
      match.action(event);
    }
    return match.status !== "unbound";
  }
}
