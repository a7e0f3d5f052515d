// A scene is the list of calls that an application makes when it repaints its whole screen each frame, one a line:
//   S rows cols   P object fg bg (palette indexes, -1 for the default)   G row col   C object   W text
//   E (erase to the end of the line)   R (refresh)
// This file has the means to write one, and to read one back.
export const ROWS = 50;
export const COLS = 160;
export const FRAMES = 600;

/** Colour objects of the usual palette. */
export const BAR = 4;
export const PANEL = 5;
const USUAL_PALETTE = [
  [2, -1],
  [3, -1],
  [6, -1],
  [0, 7],
  [15, 4],
];

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** A line of text is a list of runs, and a run is [colour object, text]. Only `share` of the frames are played. */
export function createScript(seed, share) {
  const calls = [`S ${ROWS} ${COLS}`];
  let state = seed;
  const pick = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % count;
  };
  const word = () => times(2 + pick(8), () => "etaoinshrdlucmfwyp"[pick(18)]).join("");
  const put = (row, col, runs) => {
    calls.push(`G ${row} ${col}`);
    for (const [color, text] of runs) calls.push(`C ${color}`, `W ${text}`);
  };
  const line = (row, runs, fill = 0) => {
    put(row, 0, runs);
    calls.push(`C ${fill}`, "E");
  };
  return {
    calls,
    pick,
    word,
    put,
    line,
    palette: (pairs = USUAL_PALETTE) => calls.push(...pairs.map(([fg, bg], index) => `P ${index + 1} ${fg} ${bg}`)),
    frames: (count, draw) =>
      times(Math.ceil(count * share), (frame) => {
        draw(frame);
        calls.push("R");
      }),
    codeLine: (make = word) =>
      pick(7) === 0
        ? []
        : [[0, " ".repeat(4 * pick(4))], ...times(1 + pick(11), () => [pick(3) ? 0 : 1 + pick(3), `${make()} `])],
    page(text, top, status) {
      times(ROWS - 1, (row) => line(row, text[top + row] ?? []));
      line(ROWS - 1, [[BAR, status]], BAR);
    },
  };
}

/** Stores the integers that stand between `start` and `end`, from `numbers[place]` on. */
function readNumbers(source, start, end, numbers, place) {
  for (let index = start, sign = 1; index < end; index++) {
    if (source[index] === " ") {
      place++;
      sign = 1;
    } else if (source[index] === "-") sign = -1;
    else numbers[place] = 10 * numbers[place] + sign * (source.charCodeAt(index) - 0x30);
  }
}

/** Parallel arrays, so that playing a scene allocates nothing. Equal texts are one string, as in a real program. */
export function parseScript(source) {
  let count = 0;
  for (let end = source.indexOf("\n"); end >= 0; end = source.indexOf("\n", end + 1)) count++;
  const kinds = new Uint8Array(count);
  const numbers = new Int32Array(3 * count);
  const textIds = new Map();
  for (let index = 0, start = 0; index < count; index++) {
    const end = source.indexOf("\n", start);
    kinds[index] = source.charCodeAt(start);
    if (source[start] !== "W") readNumbers(source, start + 2, end, numbers, 3 * index);
    else {
      const text = source.slice(start + 2, end);
      if (!textIds.has(text)) textIds.set(text, textIds.size);
      numbers[3 * index] = textIds.get(text);
    }
    start = end + 1;
  }
  // Copied, because slices of the source would keep all of it in the heap.
  const texts = JSON.parse(JSON.stringify([...textIds.keys()]));
  return { rows: numbers[0], cols: numbers[1], kinds, numbers, texts };
}

/** Makes a scene's calls on a player. */
export function playScript({ kinds, numbers, texts }, player) {
  for (let index = 1; index < kinds.length; index++) {
    const first = numbers[3 * index];
    const kind = kinds[index];
    if (kind === 0x57) player.write(texts[first]);
    else if (kind === 0x43) player.useColor(first);
    else if (kind === 0x47) player.goTo(first, numbers[3 * index + 1]);
    else if (kind === 0x45) player.eraseRest();
    else if (kind === 0x52) player.refresh();
    else player.defineColor(first, numbers[3 * index + 1], numbers[3 * index + 2]);
  }
}
