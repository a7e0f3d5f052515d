/** Rations a search that often finds nothing: after each failure in a row, more of its turns are skipped. */
@unmanaged
export class Backoff {
  private readonly freeFailures: i32;
  private readonly longestWait: i32;
  private failures: i32 = 0;
  private wait: i32 = 0;

  constructor(freeFailures: i32, longestWait: i32) {
    this.freeFailures = freeFailures;
    this.longestWait = longestWait;
  }

  /** Whether to search on this turn. A search is followed by `report`. */
  takeTurn(): bool {
    if (this.wait <= 0) return true;
    this.wait--;
    return false;
  }

  report(hasFound: bool): void {
    this.failures = hasFound ? 0 : min(this.failures + 1, this.freeFailures + this.longestWait);
    this.wait = this.failures - this.freeFailures;
  }

  /** Gives the next turn, however the last ones went. */
  allowNext(): void {
    this.wait = 0;
  }
}
