// Decides which of the terminal's rows to move before painting. The offsets that most segments have voted for enter
// an alignment, like a diff of lines, that weighs scrolling against painting. Rows need only match in part, so a panel
// beside a sidebar or a scrollbar still scrolls.
import { type Frame, Summary } from "./frame.js";
import { ERASE_COST, MAX_OFFSETS, MOVE_COST, type MoveFinder } from "./move-finder.js";

/** The frame's rows from `top` up to `bottom` are to come from the terminal's rows `offset` lower. */
export interface Block {
  readonly top: number;
  readonly bottom: number;
  readonly offset: number;
}

/** Blocks from the top down, whose sources ascend too. Rows that are in no block are opened up blank. */
export type ScrollPlan = readonly Block[];

const NO_PATH = 1 << 29;
/** Beside a plain scroll, a title and a status line may change. */
const MOST_OTHER_ROWS = 2;
/** A plain scroll saves at least this many times what an edit costs. */
const PLAIN_SAVING = 8;

export class ScrollPlanner {
  /** Roughly how many bytes the last frame needed, with its plan if it had one. */
  estimatedCost = 0;
  private readonly frame: Frame;
  private readonly finder: MoveFinder;
  private readonly rows: number;
  /** What inserting or deleting a block of rows costs. */
  private readonly editCost: number;
  /** The offsets that enter the alignment, ascending; 0 is always one. */
  private readonly offsets = new Int32Array(MAX_OFFSETS);
  // A state of the alignment, at row * MAX_OFFSETS + an offset's index, has painted the rows above and goes on with
  // that offset. Each has its least cost, the state where its block starts, and the one that an edit led there from.
  private readonly costs: Int32Array;
  private readonly blockStarts: Int32Array;
  private readonly previous: Int32Array;
  // For each source row, the best state from which to insert blank rows above it, and what that has cost so far.
  private readonly insertStates: Int32Array;
  private readonly insertCosts: Int32Array;

  constructor(frame: Frame, finder: MoveFinder, editCost: number) {
    const { rows } = frame.wanted;
    this.frame = frame;
    this.finder = finder;
    this.rows = rows;
    this.editCost = editCost;
    this.costs = new Int32Array((rows + 1) * MAX_OFFSETS);
    this.blockStarts = new Int32Array(this.costs.length);
    this.previous = new Int32Array(this.costs.length);
    this.insertStates = new Int32Array(rows + 1);
    this.insertCosts = new Int32Array(rows + 1);
  }

  /** Undefined if moving rows does not pay. */
  plan(): ScrollPlan | undefined {
    const { changedWeight } = this.finder;
    this.estimatedCost = changedWeight;
    // An offset that explains next to nothing of a large change is chance.
    const voted = this.finder.bestOffsets(Math.max(this.editCost, changedWeight >> 4));
    if (voted.length === 0) return undefined;
    const moved = this.findPlainScroll(voted[0]);
    if (moved) {
      const { top, bottom, offset } = moved;
      this.estimatedCost = 0;
      return this.planBlock(top + Math.min(offset, 0), bottom + Math.max(offset, 0), offset);
    }
    const offsets = this.offsets;
    offsets[0] = 0;
    for (let count = 1; count <= voted.length; count++) {
      let place = count;
      for (; place > 0 && offsets[place - 1] > voted[count - 1]; place--) offsets[place] = offsets[place - 1];
      offsets[place] = voted[count - 1];
    }
    this.insertCosts.fill(NO_PATH);
    return this.traceBack(this.align(voted.length + 1, voted[0]));
  }

  /** The plan that moves what lies between `top` and `bottom` as one block, and leaves the other rows. */
  planBlock(top: number, bottom: number, offset: number): ScrollPlan {
    const blocks = [
      { top: 0, bottom: top, offset: 0 },
      { top: Math.max(top, top - offset), bottom: Math.min(bottom, bottom - offset), offset },
      { top: bottom, bottom: this.rows, offset: 0 },
    ];
    return blocks.filter((block) => block.top < block.bottom);
  }

  /** The commonest plan needs no alignment: one block of whole rows has moved, and little else has changed. */
  private findPlainScroll(offset: number): Block | undefined {
    const { summaries, stride } = this.frame;
    const { freshCosts } = this.finder;
    const rows = this.rows;
    const block = { top: 0, bottom: 0, offset };
    let saving = 0;
    let otherRows = 0;
    let runTop = 0;
    for (let row = 0; row < rows; row++) {
      const hash = summaries[row * stride + Summary.RowHash];
      const hasChanged = hash !== summaries[(rows + row) * stride + Summary.RowHash];
      const source = row + offset;
      if (source < 0 || source >= rows || hash !== summaries[(rows + source) * stride + Summary.RowHash]) {
        otherRows += hasChanged ? 1 : 0;
        runTop = row + 1;
        continue;
      }
      if (saving === 0) block.top = runTop;
      if (runTop === block.top) block.bottom = row + 1;
      else if (hasChanged) return undefined;
      if (hasChanged) saving += freshCosts[row];
    }
    const opened = Math.abs(offset);
    const isPlain = otherRows <= opened + MOST_OTHER_ROWS && opened <= block.bottom - block.top;
    return saving >= PLAIN_SAVING * this.editCost && isPlain ? block : undefined;
  }

  /**
   * Fills in the states, and returns the cheapest one that has painted every row. A state is reached by keeping one
   * more source row, by deleting rows from a lower offset, or by inserting blank ones from a higher.
   */
  private align(offsetCount: number, favourite: number): number {
    const { summaries, stride } = this.frame;
    const { freshCosts, rowOffsets } = this.finder;
    const rows = this.rows;
    const costs = this.costs;
    const insertCosts = this.insertCosts;
    let freshCostAbove = 0;
    let best = 0;
    for (let row = 0; row <= rows; row++) {
      let deleteCost = NO_PATH;
      let deleteState = 0;
      if (row > 0) freshCostAbove += freshCosts[row - 1];
      best = -1;
      for (let choice = 0; choice < offsetCount; choice++) {
        const offset = this.offsets[choice];
        const source = row + offset;
        if (source < 0 || source > rows) continue;
        const state = row * MAX_OFFSETS + choice;
        let cost = row === 0 && source === 0 ? 0 : NO_PATH;
        let blockStart = state;
        if (row > 0 && source > 0) {
          cost = costs[state - MAX_OFFSETS];
          blockStart = this.blockStarts[state - MAX_OFFSETS];
          const rowHash = summaries[(row - 1) * stride + Summary.RowHash];
          if (rowHash !== summaries[(rows + source - 1) * stride + Summary.RowHash]) {
            const mayMatch = offset === 0 || offset === favourite || offset === rowOffsets[row - 1];
            cost += mayMatch ? this.costOfRow(row - 1, source - 1) : freshCosts[row - 1] + ERASE_COST;
          }
        }
        const byInserting = insertCosts[source] + freshCostAbove;
        const byDeleting = source < rows ? deleteCost : NO_PATH;
        if (byInserting < cost || byDeleting < cost) {
          this.previous[state] = byInserting < byDeleting ? this.insertStates[source] : deleteState;
          cost = Math.min(byInserting, byDeleting);
          blockStart = state;
        }
        costs[state] = cost;
        this.blockStarts[state] = blockStart;
        if (best < 0 || cost < costs[best]) best = state;

        // An edit at the very top needs the shortest of moves, and blank rows at the very bottom need no edit.
        const afterEdit = cost + (source === rows ? 0 : source === 0 ? this.editCost - 3 : this.editCost);
        if (afterEdit < deleteCost) {
          deleteCost = afterEdit;
          deleteState = state;
        }
        if (afterEdit < byInserting) {
          insertCosts[source] = afterEdit - freshCostAbove;
          this.insertStates[source] = state;
        }
      }
    }
    return best;
  }

  /** Roughly the bytes that turn one of the terminal's rows into a row of the frame. */
  private costOfRow(row: number, source: number): number {
    const { summaries, weights, stride } = this.frame;
    const wanted = row * stride;
    const shown = (this.rows + source) * stride;
    const end = Summary.Segments + summaries[wanted + Summary.SegmentCount];
    const shownEnd = Summary.Segments + summaries[shown + Summary.SegmentCount];
    const shownTail = summaries[shown + Summary.TailPen];
    let cost = 0;
    let isPainting = false;
    let isErasing = false;
    for (let field: number = Summary.Segments; field < end; field++) {
      const differs = summaries[wanted + field] !== (field < shownEnd ? summaries[shown + field] : shownTail);
      const weight = weights[wanted + field];
      if (differs) cost += (isPainting ? 0 : MOVE_COST) + (weight > 0 || isErasing ? weight : ERASE_COST);
      isPainting = differs;
      isErasing = differs && weight === 0;
    }
    const erasesTail = shownEnd > end || shownTail !== summaries[wanted + Summary.TailPen];
    return erasesTail ? cost + ERASE_COST + (isPainting ? 0 : MOVE_COST) : cost;
  }

  private traceBack(last: number): ScrollPlan | undefined {
    const blocks: Block[] = [];
    let movesRows = false;
    this.estimatedCost = this.costs[last];
    for (let state = last; state >= MAX_OFFSETS; state = this.previous[this.blockStarts[state]]) {
      const top = Math.floor(this.blockStarts[state] / MAX_OFFSETS);
      const bottom = Math.floor(state / MAX_OFFSETS);
      const offset = this.offsets[state % MAX_OFFSETS];
      if (top < bottom) blocks.push({ top, bottom, offset });
      movesRows ||= top < bottom && offset !== 0;
      if (top === 0) break;
    }
    return movesRows ? blocks.reverse() : undefined;
  }
}
