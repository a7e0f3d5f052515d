// Decides which of the terminal's rows to move before painting. Segments that have turned up on another row vote for
// the distance that they moved. The best few distances then enter an alignment, like a diff of lines, that weighs
// scrolling against painting. Rows need only match in part, so a panel beside a sidebar or a scrollbar still scrolls.
import { IMPOSSIBLE } from "./counted-sequence.js";
import type { Frame } from "./frame.js";
import { PLAIN_PEN } from "./pens.js";

/** In `sources`: the row is opened up blank. */
export const FRESH_ROW = -1;

/** Rough costs in bytes. */
const MOVE_COST = 4;
const ERASE_COST = 3;

const MAX_OFFSETS = 9;
const NO_PATH = 1 << 30;

export class ScrollPlanner {
  /** The plan: for each row of the frame, the terminal's row that is to be moved there. The sources ascend. */
  readonly sources: Int32Array;
  /** Roughly how many bytes the last frame needed, with its plan if it had one. */
  estimatedCost = 0;
  readonly #frame: Frame;
  readonly #rows: number;
  /** What inserting or deleting a block of rows costs. */
  readonly #editCost: number;
  /** The hashes of what the terminal shows. */
  readonly #shownHashes: Int32Array;
  /** From a hash to a row where it was last seen. Entries go stale, so each is checked against `#shownHashes`. */
  readonly #rowsByHash: Int32Array;
  /** Indexed by offset + rows, where an offset is a source row less its destination. */
  readonly #votes: Int32Array;
  /** The offsets that enter the alignment, ascending; 0 is always one. */
  readonly #offsets = new Int32Array(MAX_OFFSETS);
  #offsetCount = 0;
  // The alignment's states, at row * MAX_OFFSETS + the offset's index: the cheapest way to paint the rows above and
  // go on with that offset, and the state that this way comes from.
  readonly #costs: Int32Array;
  readonly #previous: Int32Array;
  /** The cost of painting all the rows above each one on blanks. */
  readonly #freshCostAbove: Int32Array;

  constructor(frame: Frame, editCost: number) {
    const { rows } = frame.wanted;
    this.#frame = frame;
    this.#rows = rows;
    this.#editCost = editCost;
    this.sources = new Int32Array(rows);
    this.#shownHashes = new Int32Array(frame.hashes.length);
    this.#rowsByHash = new Int32Array(1 << (33 - Math.clz32(frame.hashes.length)));
    this.#votes = new Int32Array(2 * rows);
    this.#costs = new Int32Array((rows + 1) * MAX_OFFSETS);
    this.#previous = new Int32Array(this.#costs.length);
    this.#freshCostAbove = new Int32Array(rows + 1);
  }

  /** Notes that the terminal now shows a row of the frame. */
  noteShown(row: number): void {
    const { hashes, weights, segmentsPerRow } = this.#frame;
    const shownHashes = this.#shownHashes;
    for (let segment = 0, index = row * segmentsPerRow; segment < segmentsPerRow; segment++, index++) {
      if (shownHashes[index] === hashes[index]) continue;
      shownHashes[index] = hashes[index];
      if (weights[index] > 0) this.#rowsByHash[this.#slotOf(hashes[index], segment)] = row;
    }
  }

  /** Returns whether moving rows pays; if so, `sources` says how. */
  plan(dirtyRows: Uint8Array): boolean {
    this.estimatedCost = 0;
    this.#votes.fill(0);
    for (let row = 0; row < this.#rows; row++) if (dirtyRows[row]) this.#vote(row);
    if (this.#editCost >= IMPOSSIBLE || this.estimatedCost <= this.#editCost) return false;
    this.#chooseOffsets();
    return this.#offsetCount > 1 && this.#traceBack(this.#align());
  }

  /** Plans to move the rows from `top` up to `bottom` as one block, whose sources lie `offset` rows lower. */
  planBlock(top: number, bottom: number, offset: number): void {
    for (let row = 0; row < this.#rows; row++) {
      const source = row + offset;
      if (row < top || row >= bottom) this.sources[row] = row;
      else this.sources[row] = source >= top && source < bottom ? source : FRESH_ROW;
    }
  }

  #slotOf(hash: number, segment: number): number {
    return ((hash ^ (hash >>> 16)) + segment) & (this.#rowsByHash.length - 1);
  }

  #vote(row: number): void {
    const { hashes, weights, segmentsPerRow } = this.#frame;
    const shownHashes = this.#shownHashes;
    for (let segment = 0, index = row * segmentsPerRow; segment < segmentsPerRow; segment++, index++) {
      const hash = hashes[index];
      if (hash === shownHashes[index] || weights[index] === 0) continue;
      this.estimatedCost += weights[index];
      const source = this.#rowsByHash[this.#slotOf(hash, segment)];
      if (shownHashes[source * segmentsPerRow + segment] === hash)
        this.#votes[source - row + this.#rows] += weights[index];
    }
  }

  /** Takes the offsets with the most votes, and the nearer of two that tie. */
  #chooseOffsets(): void {
    const votes = this.#votes;
    const offsets = this.#offsets;
    // An offset that explains next to nothing of a large change is chance.
    const fewestVotes = Math.max(this.#editCost, this.estimatedCost >> 6);
    offsets[0] = 0;
    for (this.#offsetCount = 1; this.#offsetCount < MAX_OFFSETS; this.#offsetCount++) {
      let best = 0;
      let bestVotes = fewestVotes;
      for (let distance = 1; distance < this.#rows; distance++) {
        const offset = votes[this.#rows + distance] >= votes[this.#rows - distance] ? distance : -distance;
        if (votes[this.#rows + offset] <= bestVotes) continue;
        best = offset;
        bestVotes = votes[this.#rows + offset];
      }
      if (best === 0) return;
      votes[this.#rows + best] = 0;
      let place = this.#offsetCount;
      for (; place > 0 && offsets[place - 1] > best; place--) offsets[place] = offsets[place - 1];
      offsets[place] = best;
    }
  }

  /** Fills in the states, and returns the cheapest one that has painted every row. */
  #align(): number {
    const rows = this.#rows;
    const costs = this.#costs.fill(NO_PATH);
    for (let row = 0; row < rows; row++) {
      this.#freshCostAbove[row + 1] = this.#freshCostAbove[row] + this.#costOfRow(row, FRESH_ROW);
    }
    const start = this.#offsets.indexOf(0);
    costs[start] = 0;
    for (let row = 0; row < rows; row++) {
      for (let choice = 0; choice < this.#offsetCount; choice++) {
        if (costs[row * MAX_OFFSETS + choice] < NO_PATH) this.#leaveState(row, choice);
      }
    }
    // Rows that are left over at the bottom fall off the screen for nothing.
    let best = rows * MAX_OFFSETS + start;
    for (let state = rows * MAX_OFFSETS; state < rows * MAX_OFFSETS + start; state++) {
      if (costs[state] < costs[best]) best = state;
    }
    return best;
  }

  /** From a state one can keep the next source row, delete rows to reach a higher offset, or insert for a lower. */
  #leaveState(row: number, choice: number): void {
    const rows = this.#rows;
    const offsets = this.#offsets;
    const state = row * MAX_OFFSETS + choice;
    const cost = this.#costs[state];
    const source = row + offsets[choice];
    if (source < rows) this.#offer(state + MAX_OFFSETS, cost + this.#costOfRow(row, source), state);

    // An edit at the very top needs the shortest of moves, and blank rows at the very bottom need no edit.
    const editCost = source === rows ? 0 : source === 0 ? this.#editCost - 3 : this.#editCost;
    for (let other = choice + 1; other < this.#offsetCount && row + offsets[other] < rows; other++) {
      this.#offer(row * MAX_OFFSETS + other, cost + editCost, state);
    }
    for (let other = choice - 1; other >= 0; other--) {
      const next = row + offsets[choice] - offsets[other];
      if (next > rows) break;
      const painting = this.#freshCostAbove[next] - this.#freshCostAbove[row];
      this.#offer(next * MAX_OFFSETS + other, cost + editCost + painting, state);
    }
  }

  #offer(state: number, cost: number, from: number): void {
    if (cost >= this.#costs[state]) return;
    this.#costs[state] = cost;
    this.#previous[state] = from;
  }

  /** Roughly the bytes that turn one of the terminal's rows, or a fresh one, into a row of the frame. */
  #costOfRow(row: number, source: number): number {
    const { hashes, weights, segmentsPerRow } = this.#frame;
    const shownHashes = this.#shownHashes;
    const distance = (source - row) * segmentsPerRow;
    let cost = 0;
    let isPainting = false;
    let isErasing = false;
    for (let index = row * segmentsPerRow, end = index + segmentsPerRow; index < end; index++) {
      const differs = hashes[index] !== (source === FRESH_ROW ? PLAIN_PEN : shownHashes[index + distance]);
      const weight = weights[index];
      if (differs) cost += (isPainting ? 0 : MOVE_COST) + (weight > 0 || isErasing ? weight : ERASE_COST);
      isPainting = differs;
      isErasing = differs && weight === 0;
    }
    return cost;
  }

  #traceBack(last: number): boolean {
    const start = this.#offsets.indexOf(0);
    let movesRows = false;
    this.estimatedCost = this.#costs[last];
    this.sources.fill(FRESH_ROW);
    for (let state = last; state !== start; state = this.#previous[state]) {
      if (this.#previous[state] !== state - MAX_OFFSETS) continue;
      const row = Math.floor(state / MAX_OFFSETS) - 1;
      this.sources[row] = row + this.#offsets[state % MAX_OFFSETS];
      movesRows ||= this.sources[row] !== row;
    }
    return movesRows;
  }
}
