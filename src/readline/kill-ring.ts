const CAPACITY = 60;

/** Text that was cut, latest first. */
export class KillRing {
  readonly #entries: string[] = [];

  /** What a yank inserts. */
  get latest(): string {
    return this.#entries[0] ?? "";
  }

  add(text: string): void {
    this.#entries.unshift(text);
    this.#entries.splice(CAPACITY);
  }

  /** Joins one more cut to the latest, on the side where it was made. */
  extend(text: string, side: "before" | "after"): void {
    this.#entries[0] = side === "before" ? text + this.latest : this.latest + text;
  }

  rotate(): void {
    this.#entries.push(...this.#entries.splice(0, 1));
  }
}
