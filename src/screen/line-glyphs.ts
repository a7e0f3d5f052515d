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
  "f'°˚",
  "g#±∓",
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
  "}f£₤",
];

/**
 * The character that a VT100 letter draws: `q` gives `─`. Where code points below 256 are sent as bytes, those few
 * give way to a look-alike, which reaches the terminal as the letter again.
 */
export function lineCharacterOf(letter: string, isUtf8: boolean): string | undefined {
  const entry = ALTERNATE_SET.find((candidate) => candidate[0] === letter);
  return entry?.[isUtf8 || entry[2] > "\xff" ? 2 : 3];
}

/** The widgets' default symbols that the alternate set lacks, each after its look-alike. */
const LOOK_ALIKES = ["~…", "x✓", "v▾", ">▸", "#▏▎▍▌▋▊▉"];

/** How to draw a character without Unicode. `letter` is "" if only ASCII will do. */
export function lineFallbackOf(character: string): { letter: string; ascii: string } | undefined {
  const entry = ALTERNATE_SET.find((candidate) => candidate.includes(character, 2));
  if (entry) return { letter: entry[0], ascii: entry[1] };
  const ascii = LOOK_ALIKES.find((candidate) => candidate.includes(character, 1))?.[0];
  return ascii === undefined ? undefined : { letter: "", ascii };
}
