/** Rations a search that often finds nothing: after each failure in a row, more of its turns are skipped. */
export class Backoff {
  private readonly freeFailures: number;
  private readonly longestWait: number;
  private failures = 0;
  private wait = 0;

  constructor(freeFailures: number, longestWait: number) {
    this.freeFailures = freeFailures;
    this.longestWait = longestWait;
  }

  /** Whether to search on this turn. A search is followed by `report`. */
  takeTurn(): boolean {
    if (this.wait <= 0) return true;
    this.wait--;
    return false;
  }

  report(hasFound: boolean): void {
    this.failures = hasFound ? 0 : Math.min(this.failures + 1, this.freeFailures + this.longestWait);
    this.wait = this.failures - this.freeFailures;
  }

  /** Gives the next turn, however the last ones went. */
  allowNext(): void {
    this.wait = 0;
  }
}
