// A pattern as a JavaScript regular expression. That engine is the fastest, and tries the same matches in the same
// order, but its backtracking has no bound, so it gets only subjects on which even the worst case is quick.
import type { ByteSet, Item, Repeat } from "./parser.js";

/** About a tenth of a second. */
const MAX_STEPS = 1e8;
/** About how many steps a scout may take at each place. */
const SCOUT_STEPS = 256;
/** Well below the size at which the engine refuses a pattern. */
const MAX_ITEMS = 1000;

const escapeByte = (byte: number) => `\\x${byte.toString(16).padStart(2, "0")}`;

function classSource(members: ByteSet): string {
  const only = members.indexOf(1);
  if (only >= 0 && only === members.lastIndexOf(1)) return escapeByte(only);
  let ranges = "";
  for (let first = only; first >= 0; first = members.indexOf(1, first + 1)) {
    const start = first;
    while (members[first + 1]) first++;
    ranges += `${escapeByte(start)}-${escapeByte(first)}`;
  }
  return `[${ranges}]`;
}

function repeatSource({ min, max }: Repeat): string {
  return min === 1 && max === 1 ? "" : `{${min},${max === Infinity ? "" : max}}`;
}

function itemSource(item: Item): string {
  switch (item.kind) {
    case "bytes":
      return classSource(item.members) + repeatSource(item);
    case "backReference":
      return `\\${item.group}${repeatSource(item)}`;
    case "open":
      return "(";
    case "close":
      return ")";
    case "start":
      return "^";
    case "end":
      return "(?=\\n?$)";
    case "wordStart":
      return `(?:^|(?<!${classSource(item.wordBytes)})(?=${classSource(item.wordBytes)}))`;
    case "wordEnd":
      return `(?!${classSource(item.wordBytes)})`;
  }
}

export function nativeRegExp(items: readonly Item[]): RegExp {
  return new RegExp(items.map(itemSource).join(""));
}

/**
 * The same pattern, with the whole of it cut into captured pieces wherever a group opens or closes. Groups never repeat,
 * so their places follow from the lengths of the pieces, which the engine gives far sooner than it gives places.
 */
export function piecewiseRegExp(items: readonly Item[]): RegExp {
  return new RegExp(`(${items.map((item) => ("group" in item ? ")(" : itemSource(item))).join("")})`);
}

/** Whether bytes that a repeat gives back could be matched by what follows. If not, retrying fails at once. */
function canShare(members: ByteSet, following: readonly Item[]): boolean {
  for (const item of following) {
    if (item.kind === "backReference") return true;
    if (item.kind !== "bytes") continue;
    if (item.members.some((isMember, byte) => isMember && members[byte])) return true;
    if (item.min > 0) return false;
  }
  return false;
}

/**
 * The worst case is `choices` times the number of ways to pick `degree` places in the subject, in order: where to start,
 * where each repeat that shares bytes ends, and one step in the scan of a run.
 */
function worstCase(items: readonly Item[]): { choices: number; degree: number } {
  let choices = 1;
  let degree = items[0]?.kind === "start" ? 0 : 1;
  let scansRuns = false;
  for (const [index, item] of items.entries()) {
    if (!("min" in item)) continue;
    const isShared = item.kind === "backReference" || canShare(item.members, items.slice(index + 1));
    if (isShared && item.max === Infinity) degree++;
    else if (isShared) choices *= item.max - item.min + 1;
    scansRuns ||= item.kind === "backReference" || item.max > MAX_ITEMS;
  }
  return { choices, degree: degree + Number(scansRuns) };
}

/** The length of the longest subject that is safe for the native engine; -1 if none is. */
export function longestSafeSubject(items: readonly Item[]): number {
  if (items.length > MAX_ITEMS) return -1;
  const { choices, degree } = worstCase(items);
  if (choices > MAX_STEPS) return -1;
  if (degree <= 1) return choices === 1 ? Infinity : MAX_STEPS / choices;
  // There are fewer than (length + degree) ^ degree / degree! ways.
  let length = (MAX_STEPS / choices) ** (1 / degree);
  for (let factor = 2; factor <= degree; factor++) length *= factor ** (1 / degree);
  return length - degree;
}

/**
 * An expression that is quick on any subject, and finds a place before which no match starts. It is the pattern, except
 * that a long run counts as a match whatever follows it.
 */
export function scoutRegExp(items: readonly Item[]): RegExp | undefined {
  if (items.length > MAX_ITEMS || items.some(({ kind }) => kind === "backReference")) return undefined;
  const { choices, degree } = worstCase(items);
  if (choices > SCOUT_STEPS) return undefined;
  const longRun = Math.floor((SCOUT_STEPS / choices) ** (1 / Math.max(degree - 1, 1)));
  const prepend = (rest: string, item: Item) => {
    if ("group" in item) return rest;
    if (item.kind !== "bytes" || item.max <= longRun) return itemSource(item) + rest;
    return `(?:${classSource(item.members)}{${longRun}}|${itemSource(item)}${rest})`;
  };
  return new RegExp(items.reduceRight(prepend, ""));
}
