// The numbers on which the JavaScript side and the engine in wasm/ agree. Both compilers read this file.

// A glyph is the text of one cell, packed in 32 bits: a code point, or the id of an interned cluster, and flags.
// Printable ASCII is its own code with no flags, so the common case needs no unpacking.
export const GLYPH_VALUE = (1 << 24) - 1;
/** The glyph takes two columns. It sits in the left cell; the right one holds WIDE_TAIL, in the same style. */
export const WIDE = 1 << 24;
/** The value is a cluster's id rather than a code point. */
export const CLUSTER = 1 << 25;
/** Terminals disagree on how far this glyph moves the cursor. */
export const UNSURE_WIDTH = 1 << 26;
export const WIDE_TAIL = 1 << 27;
export const SPACE = 0x20;
/** Stands, in the record of what the terminal shows, for a cell that may hold anything. */
export const UNKNOWN = 0;

// A pen's number is its id, shifted to make room for these flags.
export const PEN_ID_SHIFT = 3;
/** Erasing can make blanks of this pen, so that they need not be printed. */
export const ERASES = 1;
export const HAS_ATTRIBUTES = 2;
/** The pen has a link or the line-drawing set, which would spoil whatever else is printed between frames. */
export const SPOILS_OTHER_TEXT = 4;
/** The terminal's pen before one has been set. */
export const UNKNOWN_PEN = 0;
export const PLAIN_PEN = (1 << PEN_ID_SHIFT) | ERASES;

/** What the engine can ask about a pen. */
export enum PenFact {
  /** The pen that keeps only what shows on a space. */
  Blank,
  Foreground,
  Background,
  /** A number from 1 on. From two pens of one kind, the way to a third differs only in which colours must change. */
  Kind,
}

/** What is true of the terminal, as bits. */
export enum Feature {
  Utf8 = 1 << 0,
  SynchronizesOutput = 1 << 1,
  WrapsAtMargin = 1 << 2,
  DelaysWrap = 1 << 3,
  /** Its description says how to turn wrapping off and on. */
  SwitchesWrap = 1 << 4,
  MovesWithAttributes = 1 << 5,
  /** Scrolling may bring back old lines instead of blank ones. */
  RetainsLines = 1 << 6,
  /** As in ECMA-48, an address is a part for the row and one for the column. */
  AddressesInParts = 1 << 7,
  EditsLines = 1 << 8,
  ScrollsRegions = 1 << 9,
  ShiftsCharacters = 1 << 10,
  RepeatsCharacters = 1 << 11,
  ErasesToLineEnd = 1 << 12,
}

export enum CursorVisibility {
  Unknown,
  Hidden,
  Shown,
}

/** What the engine can ask to have spelt, given up to two numbers. One that the terminal lacks is empty. */
export enum Sequence {
  BeginFrame = 1,
  EndFrame,
  HideCursor,
  ShowCursor,
  ClearScreen,
  EraseToLineEnd,
  EraseToScreenEnd,
  EnableLineDrawing,
  DisableWrap,
  EnableWrap,
  // These take a count.
  InsertCharacters,
  DeleteCharacters,
  EraseCharacters,
  /** What follows a character to make it a run. */
  Repeat,
  InsertLines,
  DeleteLines,
  ScrollForward,
  ScrollBackward,
  // The parts of a move take a place, or a distance forward or back.
  /** Without `AddressesInParts`, this takes the column too and is the whole address. */
  RowAddress,
  ColAddress,
  Vertical,
  Horizontal,
  /** To the first column of a row that is some distance down. */
  Feeding,
  /** From the first row up to the second. */
  ScrollRegion,
  /** From one pen to another. */
  Transition,
  // These take a glyph.
  Glyph,
  FirstCodePoint,
}

/** The engine's memory never grows, so it is given the most that its tables can need. */
export const FIXED_BYTES = 1700 << 10;
export const BYTES_PER_CELL = 30;
export const BYTES_PER_ROW = 256;
export const BYTES_PER_COL = 10;
