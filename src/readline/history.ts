export interface HistoryOptions {
  /** How many entries to keep. 10,000 by default. */
  readonly limit?: number;
  /** The entries to start with, oldest first. */
  readonly entries?: readonly string[];
  /** Called with each entry that is added, to store it. */
  readonly onAdd?: (entry: string) => void;
}

export const DEFAULT_HISTORY_LIMIT = 10_000;

/** The lines that were entered before. `openHistory` gives one that is kept in a file. */
export class History {
  readonly #limit: number;
  readonly #onAdd: HistoryOptions["onAdd"];
  #entries: string[] = [];

  constructor({ limit = DEFAULT_HISTORY_LIMIT, entries = [], onAdd }: HistoryOptions = {}) {
    if (!(limit >= 0)) throw new RangeError(`a history's limit must be 0 or more, not ${limit}`);
    this.#limit = limit;
    this.#onAdd = onAdd;
    this.entries = entries;
  }

  /** Oldest first. */
  get entries(): readonly string[] {
    return this.#entries;
  }

  /** Replaces the entries in memory, and stores nothing. */
  set entries(entries: readonly string[]) {
    this.#entries = entries.slice(Math.max(0, entries.length - this.#limit));
  }

  /** Skips an entry that is blank, or the same as the one before. */
  add(entry: string): void {
    if (entry.trim() === "" || entry === this.#entries.at(-1) || this.#limit === 0) return;
    this.entries = [...this.#entries, entry];
    this.#onAdd?.(entry);
  }
}
