// A pattern as a JavaScript regular expression. That engine is the fastest, and tries the same matches in the same
// order, but its backtracking has no bound, so it gets only subjects on which even the worst case is quick.
import type { ByteSet, Item, Repeat } from "./parser.js";

/** About a tenth of a second. */
const MAX_STEPS = 1e8;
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

/** The length of the longest subject that is safe for the native engine; -1 if none is. */
export function longestSafeSubject(items: readonly Item[]): number {
  if (items.length > MAX_ITEMS) return -1;
  // The worst case is `choices` times the subject's length to the power `degree`: each starting place, each way to
  // share bytes between repeats, and one scan of a run.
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
  if (scansRuns) degree++;
  if (choices > MAX_STEPS) return -1;
  return choices === 1 && degree <= 1 ? Infinity : (MAX_STEPS / choices) ** (1 / Math.max(degree, 1));
}
