// Finds the distances by which rows may have moved. Each segment that has changed, and was last seen on another row,
// votes for that offset: the source row less its destination. Where rows repeat, as braces and blank lines do, the
// last sighting is mostly the wrong one, so if the votes explain little, whole rows are tried at every offset.
import { Backoff } from "./backoff.js";
import { type Frame, Summary } from "./frame.js";

export const MAX_OFFSETS = 9;
const FARTHEST_TRIAL = 64;

/** Rough costs in bytes. */
export const MOVE_COST = 4;
export const ERASE_COST = 3;

export class MoveFinder {
  /** Roughly the bytes that the segments which have changed would take to print. */
  changedWeight = 0;
  /** For each row of the frame: roughly the bytes to paint it on blanks, and the last offset that it voted for. */
  readonly freshCosts: Int32Array;
  readonly rowOffsets: Int32Array;
  private readonly frame: Frame;
  /** From a hash to the row where it was last seen. Entries go stale, so each is checked before it counts. */
  private readonly rowsByHash: Int32Array;
  /** Indexed by offset + rows. */
  private readonly votes: Int32Array;
  private readonly candidates: Int32Array;
  private candidateCount = 0;
  private readonly trialBackoff = new Backoff(8, 8);

  constructor(frame: Frame) {
    const { rows } = frame.wanted;
    this.frame = frame;
    this.freshCosts = new Int32Array(rows);
    this.rowOffsets = new Int32Array(rows);
    this.rowsByHash = new Int32Array(1 << (34 - Math.clz32(frame.weights.length)));
    this.votes = new Int32Array(2 * rows);
    this.candidates = new Int32Array(2 * rows);
  }

  /** Drops the last frame's votes. */
  reset(): void {
    if (this.candidateCount > 0) this.votes.fill(0);
    this.candidateCount = this.changedWeight = 0;
  }

  /** Takes the votes of a row that the frame has just updated. */
  poll(row: number): void {
    const { summaries, weights, stride } = this.frame;
    const rowsByHash = this.rowsByHash;
    const votes = this.votes;
    const rows = this.freshCosts.length;
    const first = row * stride + Summary.Segments;
    const end = first + summaries[row * stride + Summary.SegmentCount];
    const shownEnd = first + summaries[(rows + row) * stride + Summary.SegmentCount];
    const rowHash = summaries[row * stride + Summary.RowHash];
    let lastOffset = 0;
    let unconfirmedWeight = 0;
    let rowWeight = 0;
    let changedWeight = 0;
    for (let index = first; index < end; index++) {
      const hash = summaries[index];
      const weight = weights[index];
      rowWeight += weight;
      if (weight === 0 || (index < shownEnd && hash === summaries[rows * stride + index])) continue;
      changedWeight += weight;
      const slot = ((hash >>> 8) + index - first) & (rowsByHash.length - 1);
      const offset = rowsByHash[slot] - row;
      rowsByHash[slot] = row;
      if (offset === 0 || summaries[(rows + offset) * stride + index] !== hash) continue;
      // One segment alone may match by chance, unless it is all that the row has.
      const isConfirmed =
        offset === lastOffset || rowHash === summaries[(rows + row + offset) * stride + Summary.RowHash];
      const vote = offset === lastOffset ? weight + unconfirmedWeight : weight;
      lastOffset = offset;
      unconfirmedWeight = isConfirmed ? 0 : weight;
      if (!isConfirmed) continue;
      if (votes[rows + offset] === 0) this.candidates[this.candidateCount++] = offset;
      votes[rows + offset] += vote;
      this.rowOffsets[row] = offset;
    }
    this.freshCosts[row] = rowWeight + (end > first ? MOVE_COST : 0);
    this.changedWeight += changedWeight;
  }

  /** The offsets with most votes, the best first and the nearer of two that tie; none with `fewestVotes` or less. */
  bestOffsets(fewestVotes: number): number[] {
    const votes = this.votes;
    const rows = this.freshCosts.length;
    const offsets: number[] = [];
    for (let index = 0; index < this.candidateCount; index++) {
      const offset = this.candidates[index];
      if (votes[rows + offset] > fewestVotes) offsets.push(offset);
    }
    if (offsets.length > 1) {
      offsets.sort((a, b) => votes[rows + b] - votes[rows + a] || Math.abs(a) - Math.abs(b));
    }
    const explained = offsets.length > 0 ? votes[rows + offsets[0]] : 0;
    if (this.changedWeight > 2 * Math.max(explained, fewestVotes) && this.trialBackoff.takeTurn()) {
      const offset = this.tryWholeRows(Math.max(explained, fewestVotes));
      this.trialBackoff.report(offset !== 0);
      if (offset !== 0) return [offset, ...offsets.filter((other) => other !== offset)].slice(0, MAX_OFFSETS - 1);
    }
    return offsets.length < MAX_OFFSETS ? offsets : offsets.slice(0, MAX_OFFSETS - 1);
  }

  /** The offset at which the changed rows that match weigh most, if that is more than `bestWeight`; otherwise 0. */
  private tryWholeRows(bestWeight: number): number {
    const { summaries, stride } = this.frame;
    const { freshCosts } = this;
    const rows = freshCosts.length;
    const shown = rows * stride;
    let best = 0;
    for (let turn = 1; turn <= 2 * Math.min(rows - 1, FARTHEST_TRIAL); turn++) {
      const offset = nearestFirst(turn);
      const end = Math.min(rows, rows - offset);
      let weight = 0;
      for (let row = Math.max(0, 0 - offset); row < end; row++) {
        const index = row * stride + Summary.RowHash;
        const hash = summaries[index];
        if (hash === summaries[shown + index + offset * stride] && hash !== summaries[shown + index])
          weight += freshCosts[row];
      }
      if (weight <= bestWeight) continue;
      best = offset;
      bestWeight = weight;
    }
    return best;
  }
}

/** From 1, 2, 3, 4... gives -1, 1, -2, 2... */
export function nearestFirst(turn: number): number {
  return (turn >> 1) ^ (0 - (turn & 1));
}
