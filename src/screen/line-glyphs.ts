// Lines are stored as Unicode. A terminal that does not speak UTF-8 gets them from its alternate character set,
// by the letter that a VT100 has for each, and failing that as ASCII.

/** Horizontal, vertical, and then the corners in reading order. */
export const LINE_SETS = {
  single: "─│┌┐└┘",
  double: "═║╔╗╚╝",
  rounded: "─│╭╮╰╯",
  heavy: "━┃┏┓┗┛",
} as const;

export type LineStyle = keyof typeof LINE_SETS;

/** The VT100's letter, the ASCII look-alike, the character that the letter means, and others drawn the same way. */
const ALTERNATE_SET = [
  "q-─═━",
  "x|│║┃",
  "l+┌╔╭┏",
  "k+┐╗╮┓",
  "m+└╚╰┗",
  "j+┘╝╯┛",
  "t+├╠┣",
  "u+┤╣┫",
  "v+┴╩┻",
  "w+┬╦┳",
  "n+┼╬╋",
  "a:▒░▓",
  "`+◆",
  "f'°",
  "g#±",
  "~o·•",
  ",<←",
  "+>→",
  ".v↓",
  "-^↑",
  "h#▒",
  "i#☃",
  "0#▮█",
  "o~⎺",
  "p-⎻",
  "r-⎼",
  "s_⎽",
  "y<≤",
  "z>≥",
  "{*π",
  "|!≠",
  "}f£",
];

/** The character that a VT100 letter draws: `q` gives `─`. */
export function lineCharacterOf(letter: string): string | undefined {
  return ALTERNATE_SET.find((entry) => entry[0] === letter)?.[2];
}

/** How to draw a character without Unicode. */
export function lineFallbackOf(character: string): { letter: string; ascii: string } | undefined {
  const entry = ALTERNATE_SET.find((candidate) => candidate.includes(character, 2));
  return entry === undefined ? undefined : { letter: entry[0], ascii: entry[1] };
}
