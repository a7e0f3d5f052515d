/** Below this many values a sweep is not worth its time. */
const SMALLEST_LIMIT = 2048;

/** Gives values small numbers that fit in a cell, and takes back the numbers that are no longer in use. */
export class IdPool<Value> {
  /** By id; undefined where one is free. */
  protected readonly values: (Value | undefined)[] = [];
  private readonly freeIds: number[] = [];
  private limit = SMALLEST_LIMIT;

  /** One more than the highest id ever given. */
  get idCount(): number {
    return this.values.length;
  }

  /** Enough has been added since the last sweep to pay for another. */
  get isCrowded(): boolean {
    return this.values.length - this.freeIds.length >= this.limit;
  }

  add(value: Value): number {
    const id = this.freeIds.pop() ?? this.values.length;
    this.values[id] = value;
    return id;
  }

  get(id: number): Value {
    return this.values[id] as Value;
  }

  /** Frees every id that is not marked in `isLive`. The next sweep waits longer the more cells it has to visit. */
  sweep(isLive: Uint8Array, cellsVisited: number): void {
    const { values, freeIds } = this;
    for (let id = 0; id < values.length; id++) {
      if (isLive[id] || values[id] === undefined) continue;
      values[id] = undefined;
      freeIds.push(id);
    }
    this.limit = Math.max(SMALLEST_LIMIT, 2 * (values.length - freeIds.length), cellsVisited >> 4);
  }
}
