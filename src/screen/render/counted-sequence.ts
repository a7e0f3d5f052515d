import type { Expansion } from "../../terminal/parameters.js";

/** The cost of what a terminal cannot do: more than any real choice, yet safe to add up. */
export const IMPOSSIBLE = 1 << 20;

/** An operation with a count, such as "move right": the shorter of its one-step form repeated and its counted form. */
export class CountedSequence {
  readonly isAvailable: boolean;
  private readonly single: string | undefined;
  private readonly counted: Expansion | undefined;
  private readonly known: string[] = [];
  private costs = new Int32Array(256);

  constructor(single: string | undefined, counted: Expansion | undefined) {
    this.single = single;
    this.counted = counted;
    this.isAvailable = single !== undefined || counted !== undefined;
  }

  /** In bytes. */
  cost(count: number): number {
    return (count < this.costs.length && this.costs[count]) || this.learn(count);
  }

  /** Empty if the cost is IMPOSSIBLE. */
  text(count: number): string {
    if (count >= this.known.length || this.known[count] === "") this.learn(count);
    return this.known[count];
  }

  private learn(count: number): number {
    if (count >= this.costs.length) this.costs = new Int32Array(2 * count);
    let text = this.counted?.(count);
    const single = this.single;
    if (single !== undefined && (!text || single.length * count <= text.length)) text = single.repeat(count);
    while (this.known.length <= count) this.known.push("");
    this.known[count] = text ?? "";
    this.costs[count] = text?.length || IMPOSSIBLE;
    return this.costs[count];
  }
}
