// Line, block and braille characters as SVG path data.

export const CELL_WIDTH = 9;
export const CELL_HEIGHT = 18;

/** x, y, width and height within a cell. */
type Box = readonly [number, number, number, number];

const ARMS: Readonly<Record<string, Box>> = {
  l: [0, 9, 5, 1],
  r: [4, 9, 5, 1],
  u: [4, 0, 1, 10],
  d: [4, 9, 1, 9],
  h: [0, 9, CELL_WIDTH, 1],
  v: [4, 0, 1, CELL_HEIGHT],
};

// biome-ignore format: a table
const LINE_ARMS: Readonly<Record<string, string>> = {
  "─": "h", "│": "v", "┼": "hv", "├": "vr", "┤": "vl", "┬": "hd", "┴": "hu",
  "┌": "rd", "┐": "ld", "└": "ru", "┘": "lu", "╭": "rd", "╮": "ld", "╰": "ru", "╯": "lu",
};

/** The column and row of each of a braille character's bits. */
// biome-ignore format: a table
const BRAILLE_DOTS = [[0, 0], [0, 1], [0, 2], [1, 0], [1, 1], [1, 2], [0, 3], [1, 3]];

function boxesOf(character: string): Box[] | undefined {
  if (character.length !== 1) return undefined;
  const code = character.charCodeAt(0);
  if (code >= 0x2800 && code <= 0x28ff) {
    return BRAILLE_DOTS.filter((_, bit) => code & (1 << bit)).map(([col, row]) => [
      1 + 4.5 * col,
      1 + 4.5 * row,
      2.5,
      2.5,
    ]);
  }
  if (code === 0x2580) return [[0, 0, CELL_WIDTH, CELL_HEIGHT / 2]];
  if (code > 0x2580 && code <= 0x2588) {
    const height = (CELL_HEIGHT * (code - 0x2580)) / 8;
    return [[0, CELL_HEIGHT - height, CELL_WIDTH, height]];
  }
  if (code > 0x2588 && code <= 0x258f) return [[0, 0, (CELL_WIDTH * (0x2590 - code)) / 8, CELL_HEIGHT]];
  return LINE_ARMS[character]?.split("").map((arm) => ARMS[arm]);
}

/** The outline of `character` in the cell at (x, y); undefined if it is better left to the font. */
export function shapeOf(character: string, x: number, y: number): string | undefined {
  return boxesOf(character)
    ?.map(([left, top, width, height]) => `M${x + left} ${y + top}h${width}v${height}h-${width}z`)
    .join("");
}
