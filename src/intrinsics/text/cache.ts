const MAX_ENTRIES = 512;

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
    if (source === this.#lastSource) return this.#last as T;
    let entry = this.#entries.get(source);
    if (entry === undefined) {
      entry = this.#compile(source);
      if (this.#entries.size === MAX_ENTRIES) this.#entries.clear();
      this.#entries.set(source, entry);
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
