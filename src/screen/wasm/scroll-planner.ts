// Decides which of the terminal's rows to move before painting. The offsets that most segments have voted for enter
// an alignment, like a diff of lines, that weighs scrolling against painting. Rows need only match in part, so a panel
// beside a sidebar or a scrollbar still scrolls.
import { rows } from "./host.js";
import {
  changedWeight,
  chooseFavourites,
  ERASE_COST,
  favourites,
  freshCosts,
  MOST_FAVOURITES,
  MOVE_COST,
  rowOffsets,
} from "./move-finder.js";
import { addBlockAbove, dropPlan, planOneBlock } from "./scroll-plan.js";
import { allocate } from "./span.js";
import { shownSummaries, wantedSummaries, weightsOf } from "./summaries.js";

const MAX_OFFSETS = MOST_FAVOURITES + 1;
const NO_PATH = 1 << 29;
/** Beside a plain scroll, a title and a status line may change. */
const MOST_OTHER_ROWS = 2;
/** A plain scroll saves at least this many times what an edit costs. */
const PLAIN_SAVING = 8;

/** The offsets that enter the alignment, ascending; 0 is always one. */
const offsets = allocate<i32>(MAX_OFFSETS);
// A state of the alignment, at row * MAX_OFFSETS + an offset's index, has painted the rows above and goes on with
// that offset. Each has its least cost, the state where its block starts, and the one that an edit led there from.
const costs = allocate<i32>((rows + 1) * MAX_OFFSETS);
const blockStarts = allocate<i32>((rows + 1) * MAX_OFFSETS);
const previous = allocate<i32>((rows + 1) * MAX_OFFSETS);
// For each source row, the best state from which to insert blank rows above it, and what that has cost so far.
const insertStates = allocate<i32>(rows + 1);
const insertCosts = allocate<i32>(rows + 1);

/**
 * Makes the plan, which is empty if moving rows does not pay. `editCost` is what inserting or deleting a block of rows
 * costs. Returns roughly how many bytes the frame will then need.
 */
export function planScrolling(editCost: i32): i32 {
  dropPlan();
  // An offset that explains next to nothing of a large change is chance.
  const count = chooseFavourites(max(editCost, changedWeight >> 4));
  if (count === 0) return changedWeight;
  if (planPlainScroll(favourites[0], editCost)) return 0;
  offsets[0] = 0;
  for (let index = 0; index < count; index++) {
    let place = index + 1;
    for (; place > 0 && offsets[place - 1] > favourites[index]; place--) offsets[place] = offsets[place - 1];
    offsets[place] = favourites[index];
  }
  insertCosts.fill(NO_PATH, 0, rows + 1);
  const last = align(count + 1, favourites[0], editCost);
  traceBack(last);
  return costs[last];
}

/** The commonest plan needs no alignment: one block of whole rows has moved, and little else has changed. */
function planPlainScroll(offset: i32, editCost: i32): bool {
  const shownHashes = shownSummaries.rowHashes;
  let top = 0;
  let bottom = 0;
  let saving = 0;
  let otherRows = 0;
  let runTop = 0;
  for (let row = 0; row < rows; row++) {
    const hash = wantedSummaries.rowHashes[row];
    const hasChanged = hash !== shownHashes[row];
    const source = row + offset;
    if (source < 0 || source >= rows || hash !== shownHashes[source]) {
      otherRows += i32(hasChanged);
      runTop = row + 1;
      continue;
    }
    if (saving === 0) top = runTop;
    if (runTop === top) bottom = row + 1;
    else if (hasChanged) return false;
    if (hasChanged) saving += freshCosts[row];
  }
  const opened = abs(offset);
  if (saving < PLAIN_SAVING * editCost || otherRows > opened + MOST_OTHER_ROWS || opened > bottom - top) return false;
  planOneBlock(top + min(offset, 0), bottom + max(offset, 0), offset);
  return true;
}

/**
 * Fills in the states, and returns the cheapest one that has painted every row. A state is reached by keeping one
 * more source row, by deleting rows from a lower offset, or by inserting blank ones from a higher.
 */
function align(offsetCount: i32, favourite: i32, editCost: i32): i32 {
  let freshCostAbove = 0;
  let best = 0;
  for (let row = 0; row <= rows; row++) {
    let deleteCost = NO_PATH;
    let deleteState = 0;
    if (row > 0) freshCostAbove += freshCosts[row - 1];
    best = -1;
    for (let choice = 0; choice < offsetCount; choice++) {
      const offset = offsets[choice];
      const source = row + offset;
      if (source < 0 || source > rows) continue;
      const state = row * MAX_OFFSETS + choice;
      let cost = row === 0 && source === 0 ? 0 : NO_PATH;
      let blockStart = state;
      if (row > 0 && source > 0) {
        cost = costs[state - MAX_OFFSETS];
        blockStart = blockStarts[state - MAX_OFFSETS];
        if (wantedSummaries.rowHashes[row - 1] !== shownSummaries.rowHashes[source - 1]) {
          const mayMatch = offset === 0 || offset === favourite || offset === rowOffsets[row - 1];
          cost += mayMatch ? costOfRow(row - 1, source - 1) : freshCosts[row - 1] + ERASE_COST;
        }
      }
      const byInserting = insertCosts[source] + freshCostAbove;
      const byDeleting = source < rows ? deleteCost : NO_PATH;
      if (byInserting < cost || byDeleting < cost) {
        previous[state] = byInserting < byDeleting ? insertStates[source] : deleteState;
        cost = min(byInserting, byDeleting);
        blockStart = state;
      }
      costs[state] = cost;
      blockStarts[state] = blockStart;
      if (best < 0 || cost < costs[best]) best = state;

      // An edit at the very top needs the shortest of moves, and blank rows at the very bottom need no edit.
      const afterEdit = cost + (source === rows ? 0 : source === 0 ? editCost - 3 : editCost);
      if (afterEdit < deleteCost) {
        deleteCost = afterEdit;
        deleteState = state;
      }
      if (afterEdit < byInserting) {
        insertCosts[source] = afterEdit - freshCostAbove;
        insertStates[source] = state;
      }
    }
  }
  return best;
}

/** Roughly the bytes that turn one of the terminal's rows into a row of the frame. */
function costOfRow(row: i32, source: i32): i32 {
  const hashes = wantedSummaries.hashesOf(row);
  const shownHashes = shownSummaries.hashesOf(source);
  const weights = weightsOf(row);
  const count = wantedSummaries.segmentCounts[row];
  const shownCount = shownSummaries.segmentCounts[source];
  const shownTail = shownSummaries.tailPens[source];
  let cost = 0;
  let isPainting = false;
  let isErasing = false;
  for (let segment = 0; segment < count; segment++) {
    const differs = hashes[segment] !== (segment < shownCount ? shownHashes[segment] : shownTail);
    const weight = i32(weights[segment]);
    if (differs) cost += (isPainting ? 0 : MOVE_COST) + (weight > 0 || isErasing ? weight : ERASE_COST);
    isPainting = differs;
    isErasing = differs && weight === 0;
  }
  const erasesTail = shownCount > count || shownTail !== wantedSummaries.tailPens[row];
  return erasesTail ? cost + ERASE_COST + (isPainting ? 0 : MOVE_COST) : cost;
}

function traceBack(last: i32): void {
  let movesRows = false;
  for (let state = last; state >= MAX_OFFSETS; state = previous[blockStarts[state]]) {
    const top = blockStarts[state] / MAX_OFFSETS;
    const bottom = state / MAX_OFFSETS;
    const offset = offsets[state % MAX_OFFSETS];
    addBlockAbove(top, bottom, offset);
    if (top < bottom && offset !== 0) movesRows = true;
    if (top === 0) break;
  }
  if (!movesRows) dropPlan();
}
