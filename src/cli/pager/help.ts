import { FLAGS } from "./options.js";

const flagLines = FLAGS.map(({ letter, name, value, help }) => {
  const spellings = `${letter ? `-${letter},` : "   "} --${name}${value ? `=${value}` : ""}`;
  return `  ${spellings.padEnd(26)}${help}`;
});

export const USAGE = `Usage: slpager [FLAG...] [+COMMAND] [FILE...]

Pages through files, or through standard input if there are none or one is "-".
+G starts at the end, +F follows, +120 starts at a line and +/text at a match.
Press h inside for the keys.

${flagLines.join("\n")}
`;

const heading = (text: string) => `\x1b[1m${text}\x1b[m`;

export const KEYS_HELP = `${heading("Moving")}   A number typed first repeats a move, or names a line.
  j  Down  Enter      k  Up           A line down, or up
  Space  f  PgDn      b  PgUp         A screen
  d                   u               Half a screen
  Right               Left            Half a screen sideways
  G  End              g  Home         The end, or the start
  120g                50%             Line 120, or halfway through
  ma                  'a              Set mark a, or go to it ('' goes back)
  F                                   Follow a growing file, until Ctrl+C

${heading("Searching")}
  /pattern            ?pattern        Forward, or backward
  n                   N               Again, or again the other way
  Alt+u                               Hide or show the highlights
  Ctrl+C                              Stop a long search

${heading("Files and settings")}
  :n                  :p              The next file, or the previous (:x first)
  -S                  -N              Wrap or cut lines; line numbers
  -i                  =               Ignore case; count the lines
  r                   q               Repaint; quit
`;
