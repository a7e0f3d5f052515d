// What a terminal can do, under names that say so. Every sequence is a byte string (one character per byte) with its
// delays removed, and is undefined where the terminal lacks it. Rows and columns count from 0.
import { synchronizedOutput } from "../../terminfo/database.generated.js";
import type { Environment } from "./device.js";
import { compileCapability, type Expansion, stripDelays } from "./parameters.js";
import type { Terminfo } from "./terminfo.js";

const FLAGS = {
  /** Printing in the last column carries the cursor to the next row. */
  wrapsAtMargin: "am",
  /** That wrap waits for the next character, so the bottom-right cell can be written without scrolling. */
  delaysWrap: "xenl",
  /** Erasing and scrolling fill with the current background colour. */
  erasesWithBackground: "bce",
  /** The cursor may be moved while attributes are on. */
  movesWithAttributes: "msgr",
  movesInInsertMode: "mir",
  /** Scrolling may bring back old lines instead of blank ones. */
  retainsLinesAbove: "da",
  retainsLinesBelow: "db",
} as const;

const SEQUENCES = {
  home: "home",
  carriageReturn: "cr",
  /** To the first column of the next row. */
  newline: "nel",
  up: "cuu1",
  /** Usually a line feed, which the tty may turn into CR LF. */
  down: "cud1",
  left: "cub1",
  right: "cuf1",
  saveCursor: "sc",
  restoreCursor: "rc",
  /** Also homes the cursor. Never erases the scrollback. */
  clearScreen: "clear",
  eraseToScreenEnd: "ed",
  eraseToLineEnd: "el",
  /** Includes the cursor's cell. */
  eraseToLineStart: "el1",
  /** On the region's last row, moves its text up. Usually a line feed. */
  scrollForward: "ind",
  /** On the region's first row, moves its text down. */
  scrollBackward: "ri",
  insertLine: "il1",
  deleteLine: "dl1",
  insertCharacter: "ich1",
  deleteCharacter: "dch1",
  enterInsertMode: "smir",
  exitInsertMode: "rmir",
  enableWrap: "smam",
  disableWrap: "rmam",
  /** Sent once, before the first `enterLineDrawing`. */
  enableLineDrawing: "enacs",
  enterLineDrawing: "smacs",
  exitLineDrawing: "rmacs",
  resetAttributes: "sgr0",
  enterAlternateScreen: "smcup",
  exitAlternateScreen: "rmcup",
  /** Makes the keys send what the entry says they do. */
  enterKeypadMode: "smkx",
  exitKeypadMode: "rmkx",
  hideCursor: "civis",
  showCursor: "cnorm",
  bell: "bel",
} as const;

const EXPANSIONS = {
  /** (row, col) */
  moveTo: "cup",
  upBy: "cuu",
  downBy: "cud",
  leftBy: "cub",
  rightBy: "cuf",
  /** (top, bottom), both included. Leaves the cursor's position unknown. */
  setScrollRegion: "csr",
  scrollForwardBy: "indn",
  scrollBackwardBy: "rin",
  insertLines: "il",
  deleteLines: "dl",
  insertCharacters: "ich",
  deleteCharacters: "dch",
  /** (count). The cursor stays. */
  eraseCharacters: "ech",
  /** (byte, count): prints one ASCII character `count` times in all. */
  repeatCharacter: "rep",
} as const;

type Named<Table, Value> = { readonly [Name in keyof Table]: Value };

export const TRUE_COLOR = 0x1000000;
export type ColorCount = 0 | 8 | 16 | 256 | typeof TRUE_COLOR;

export interface Capabilities
  extends Named<typeof FLAGS, boolean>,
    Named<typeof SEQUENCES, string | undefined>,
    Named<typeof EXPANSIONS, Expansion | undefined> {
  /** The entry itself, for the keys and whatever else has no name here. */
  readonly terminfo: Terminfo;
  /** The terminal speaks ECMA-48, so it ignores private modes (mouse, paste, focus) that it does not know. */
  readonly isAnsi: boolean;
  /** The terminal is an emulator in xterm's manner: it takes OSC strings (titles, links) without printing them. */
  readonly isXtermLike: boolean;
  readonly isUtf8: boolean;
  /** 0 on a monochrome terminal and under NO_COLOR. */
  readonly colorCount: ColorCount;
  /** From the VT100's letter for a line-drawing glyph (`q` is ─) to the byte that this terminal wants for it. */
  readonly lineDrawing: ReadonlyMap<string, string>;
  /** The entry or the environment says that `SYNCHRONIZED_OUTPUT` works. */
  readonly synchronizesOutput: boolean;
}

/** Sent around a frame, so that it appears all at once. */
export const SYNCHRONIZED_OUTPUT: { readonly begin: string; readonly end: string } = synchronizedOutput;

const XTERM_LIKE =
  /^(xterm|tmux|screen|rxvt|alacritty|foot|kitty|wezterm|ghostty|contour|konsole|vte|gnome|st|putty|mintty|iterm2?|ms-terminal|vscode)\b/i;
const SYNCHRONIZING = /kitty|ghostty|wezterm|foot|contour|alacritty|iterm/i;

function mapTable<Table extends Record<string, string>, Value>(
  table: Table,
  read: (name: string) => Value,
): Named<Table, Value> {
  return Object.fromEntries(Object.entries(table).map(([key, name]) => [key, read(name)])) as Named<Table, Value>;
}

/** A capability that takes no parameters, ready to send. */
export function sequenceOf(terminfo: Terminfo, name: string): string | undefined {
  return stripDelays(terminfo.strings.get(name) ?? "") || undefined;
}

export function expansionOf(terminfo: Terminfo, name: string): Expansion | undefined {
  const source = terminfo.strings.get(name);
  return source ? compileCapability(source) : undefined;
}

/** The entry's `setaf` takes 0xRRGGBB rather than a palette index. */
export function hasDirectColor({ flags, numbers, strings }: Terminfo): boolean {
  return (flags.has("RGB") || numbers.has("RGB") || strings.has("RGB")) && (numbers.get("colors") ?? 0) > 256;
}

function colorCountOf(terminfo: Terminfo, environment: Environment, isAnsi: boolean): ColorCount {
  const { flags, numbers, strings } = terminfo;
  if (environment.NO_COLOR) return 0;
  const declared = strings.has("setaf") || strings.has("setf") ? (numbers.get("colors") ?? 0) : 0;
  if (declared < 8) return 0;
  const saysTrueColor = /^(truecolor|24bit)$/i.test(environment.COLORTERM ?? "") || flags.has("Tc") || flags.has("RGB");
  if (isAnsi && (saysTrueColor || hasDirectColor(terminfo))) return TRUE_COLOR;
  return declared >= 256 ? 256 : declared >= 16 ? 16 : 8;
}

/** With no locale at all, as in most containers, the terminal is far more likely to speak UTF-8 than not. */
export function isUtf8Locale({ LC_ALL, LC_CTYPE, LANG }: Environment): boolean {
  const locale = LC_ALL || LC_CTYPE || LANG;
  return !locale || /utf-?8/i.test(locale);
}

function lineDrawingOf({ strings }: Terminfo): Map<string, string> {
  const pairs = strings.get("acsc")?.match(/../gs) ?? [];
  return new Map(pairs.map((pair) => [pair[0], pair[1]]));
}

export function capabilitiesOf(terminfo: Terminfo, environment: Environment): Capabilities {
  const sequences = mapTable(SEQUENCES, (name) => sequenceOf(terminfo, name));
  const isAnsi = terminfo.strings.get("cup")?.startsWith("\x1b[") ?? false;
  const isXtermLike = isAnsi && (terminfo.flags.has("XT") || XTERM_LIKE.test(terminfo.names[0]));
  return {
    ...mapTable(FLAGS, (name) => terminfo.flags.has(name)),
    ...mapTable(EXPANSIONS, (name) => expansionOf(terminfo, name)),
    ...sequences,
    clearScreen: sequences.clearScreen?.replaceAll("\x1b[3J", ""),
    terminfo,
    isAnsi,
    isXtermLike,
    isUtf8: isUtf8Locale(environment),
    colorCount: colorCountOf(terminfo, environment, isAnsi),
    lineDrawing: lineDrawingOf(terminfo),
    synchronizesOutput:
      terminfo.strings.has("Sync") ||
      (isXtermLike && SYNCHRONIZING.test(`${environment.TERM} ${environment.TERM_PROGRAM}`)),
  };
}
