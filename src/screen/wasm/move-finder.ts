// Finds the distances by which rows may have moved. Each segment that has changed, and was last seen on another row,
// votes for that offset: the source row less its destination. Where rows repeat, as braces and blank lines do, the
// last sighting is mostly the wrong one, so if the votes explain little, whole rows are tried at every offset.
import { Backoff } from "./backoff.js";
import { rows } from "./host.js";
import { allocate, sumOfLanes } from "./span.js";
import { segmentsPerRow, shownSummaries, wantedSummaries, weightsOf } from "./summaries.js";

export const MOST_FAVOURITES = 8;
const FARTHEST_TRIAL = 64;

/** Rough costs in bytes. */
export const MOVE_COST = 4;
export const ERASE_COST = 3;

/** Roughly the bytes that the segments which have changed would take to print. */
export let changedWeight = 0;
/** For each row of the frame: roughly the bytes to paint it on blanks, and the last offset that it voted for. */
export const freshCosts = allocate<i32>(rows);
export const rowOffsets = allocate<i32>(rows);
/** What `chooseFavourites` found. The place after them takes the one that drops out. */
export const favourites = allocate<i32>(MOST_FAVOURITES + 1);

const slotCount = 1 << (34 - clz(rows * segmentsPerRow));
/** From a hash to the row where it was last seen. Entries go stale, so each is checked before it counts. */
const rowsByHash = allocate<i32>(slotCount);
/** Indexed by offset, which may be negative. */
const votes = allocate<i32>(2 * rows).from(rows);
const candidates = allocate<i32>(2 * rows);
let candidateCount = 0;
/** For `tryWholeRows`: the fresh cost of each row that has changed, and 0 for the others. */
const changedCosts = allocate<i32>(rows);
const trialBackoff = new Backoff(8, 8);

export function dropVotes(): void {
  while (candidateCount > 0) votes[candidates[--candidateCount]] = 0;
  changedWeight = 0;
}

/** Takes the votes of a row that has just been summed up. */
export function poll(row: i32): void {
  const hashes = wantedSummaries.hashesOf(row);
  const shownHashes = shownSummaries.hashesOf(row);
  const weights = weightsOf(row);
  const count = wantedSummaries.segmentCounts[row];
  const shownCount = shownSummaries.segmentCounts[row];
  const rowHash = wantedSummaries.rowHashes[row];
  let lastOffset = 0;
  let unconfirmedWeight = 0;
  let rowWeight = 0;
  for (let segment = 0; segment < count; segment++) {
    const hash = hashes[segment];
    const weight = i32(weights[segment]);
    rowWeight += weight;
    if (weight === 0 || (segment < shownCount && hash === shownHashes[segment])) continue;
    changedWeight += weight;
    const slot = ((hash >>> 8) + segment) & (slotCount - 1);
    const offset = rowsByHash[slot] - row;
    rowsByHash[slot] = row;
    if (offset === 0 || shownHashes[offset * segmentsPerRow + segment] !== hash) continue;
    // One segment alone may match by chance, unless it is all that the row has.
    const isConfirmed = offset === lastOffset || rowHash === shownSummaries.rowHashes[row + offset];
    const vote = offset === lastOffset ? weight + unconfirmedWeight : weight;
    lastOffset = offset;
    unconfirmedWeight = isConfirmed ? 0 : weight;
    if (!isConfirmed) continue;
    if (votes[offset] === 0) candidates[candidateCount++] = offset;
    votes[offset] += vote;
    rowOffsets[row] = offset;
  }
  freshCosts[row] = rowWeight + (count > 0 ? MOVE_COST : 0);
}

/**
 * Lists the offsets with most votes in `favourites`, the best first and the nearer of two that tie; none with
 * `fewestVotes` or less. Returns how many there are.
 */
export function chooseFavourites(fewestVotes: i32): i32 {
  let count = 0;
  for (let index = 0; index < candidateCount; index++) {
    const offset = candidates[index];
    if (votes[offset] <= fewestVotes) continue;
    let place = count;
    for (; place > 0 && isBetter(offset, favourites[place - 1]); place--) favourites[place] = favourites[place - 1];
    favourites[place] = offset;
    count = min(count + 1, MOST_FAVOURITES);
  }
  const explained = count > 0 ? votes[favourites[0]] : fewestVotes;
  if (changedWeight <= 2 * explained || !trialBackoff.takeTurn()) return count;
  const offset = tryWholeRows(explained);
  trialBackoff.report(offset !== 0);
  return offset === 0 ? count : putFirst(offset, count);
}

/** From 1, 2, 3, 4... gives -1, 1, -2, 2... @inline */
export function nearestFirst(turn: i32): i32 {
  return (turn >> 1) ^ -(turn & 1);
}

function isBetter(offset: i32, other: i32): bool {
  return votes[offset] === votes[other] ? abs(offset) < abs(other) : votes[offset] > votes[other];
}

/** Returns the new count of favourites. */
function putFirst(offset: i32, count: i32): i32 {
  let place = 0;
  while (place < count && favourites[place] !== offset) place++;
  favourites.copy(1, favourites, 0, place);
  favourites[0] = offset;
  return place < count ? count : min(count + 1, MOST_FAVOURITES);
}

/** The offset at which the changed rows that match weigh most, if that is more than `bestWeight`; otherwise 0. */
function tryWholeRows(bestWeight: i32): i32 {
  const hashes = wantedSummaries.rowHashes;
  const shownHashes = shownSummaries.rowHashes;
  for (let row = 0; row < rows; row++) changedCosts[row] = hashes[row] === shownHashes[row] ? 0 : freshCosts[row];
  let best = 0;
  for (let turn = 1; turn <= 2 * min(rows - 1, FARTHEST_TRIAL); turn++) {
    const offset = nearestFirst(turn);
    const weight = weighMatches(offset);
    if (weight <= bestWeight) continue;
    best = offset;
    bestWeight = weight;
  }
  return best;
}

/** The cost of the changed rows that the terminal shows `offset` lower. */
function weighMatches(offset: i32): i32 {
  const hashes = wantedSummaries.rowHashes;
  const sources = shownSummaries.rowHashes.from(offset);
  const end = min(rows, rows - offset);
  let row = max(0, -offset);
  let weight = 0;
  if (ASC_FEATURE_SIMD) {
    let weights = i32x4.splat(0);
    for (; row + 4 <= end; row += 4) {
      weights = i32x4.add(
        weights,
        v128.and(i32x4.eq(hashes.vector(row), sources.vector(row)), changedCosts.vector(row)),
      );
    }
    weight = sumOfLanes(weights);
  }
  for (; row < end; row++) if (hashes[row] === sources[row]) weight += changedCosts[row];
  return weight;
}
