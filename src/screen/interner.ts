/** Below this many values a sweep is not worth its time. */
const SMALLEST_LIMIT = 2048;

/** Gives values small numbers that fit in a cell, and takes back the numbers that are no longer in use. */
export class Interner<Value> {
  private readonly ids = new Map<string | number, number>();
  private readonly values: (Value | undefined)[] = [];
  private readonly freeIds: number[] = [];
  private limit = SMALLEST_LIMIT;

  /** One more than the highest id ever given. */
  get idCount(): number {
    return this.values.length;
  }

  /** Enough has been added since the last sweep to pay for another. */
  get isCrowded(): boolean {
    return this.ids.size >= this.limit;
  }

  /** The id of the value that `key` names; `value` is kept if there is none yet. */
  intern(key: string | number, value: Value): number {
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.freeIds.pop() ?? this.values.length;
      this.values[id] = value;
      this.ids.set(key, id);
    }
    return id;
  }

  get(id: number): Value {
    return this.values[id] as Value;
  }

  /** Frees every id that is not marked in `isLive`. The next sweep waits longer the more cells it has to visit. */
  sweep(isLive: Uint8Array, cellsVisited: number): void {
    this.ids.forEach((id, key) => {
      if (isLive[id]) return;
      this.ids.delete(key);
      this.values[id] = undefined;
      this.freeIds.push(id);
    });
    this.limit = Math.max(SMALLEST_LIMIT, 2 * this.ids.size, cellsVisited >> 4);
  }
}
