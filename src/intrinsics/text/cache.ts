const MAX_ENTRIES = 512;

/** V8's one copy of a text, which it tells from the others, and from the literals of compiled code, by its address. */
const interned = (text: string): string => Object.keys({ [text]: 0 })[0];

/** Remembers what `compile` made of recent formats, patterns or sets. It starts afresh when it is full. */
export class CompiledCache<T> {
  readonly #entries = new Map<string, T>();
  readonly #compile: (source: string) => T;
  #lastSource: string | undefined;
  #last: T | undefined;

  constructor(compile: (source: string) => T) {
    this.#compile = compile;
  }

  get(source: string): T {
    return source === this.#lastSource ? (this.#last as T) : this.#find(source);
  }

  #find(source: string): T {
    let entry = this.#entries.get(source);
    if (entry === undefined) {
      entry = this.#compile(source);
      if (this.#entries.size === MAX_ENTRIES) this.#entries.clear();
      this.#entries.set(interned(source), entry);
    }
    this.#lastSource = source;
    this.#last = entry;
    return entry;
  }

  clear(): void {
    this.#entries.clear();
    this.#lastSource = undefined;
  }
}
