// A terminal's description in the engine's terms: the features that it has, and how it spells each sequence.
import { type Capabilities, SYNCHRONIZED_OUTPUT } from "../../terminal/capabilities.js";
import type { Expansion } from "../../terminal/parameters.js";
import { Feature, Sequence, SPACE } from "../protocol.js";

/** Gives a byte string, which is empty if the terminal lacks the sequence. */
export type Speller = (first: number, second: number) => string;
type CountedSpeller = (count: number) => string;
/** The sequences that depend on nothing but the terminal. */
export type Spellers = Record<
  Exclude<Sequence, Sequence.Transition | Sequence.Glyph | Sequence.FirstCodePoint>,
  Speller
>;

const LINE_FEED = "\n";
const MOST_LINE_FEEDS = 4;
/** Stands for a motion that the terminal does not have, being longer than any address. */
const NO_WAY = "?".repeat(256);

function fixed(sequence = ""): Speller {
  return () => sequence;
}

/** An operation with a count, such as "move right": the shorter of its one-step form repeated and its counted form. */
function counted(single: string | undefined, many: CountedSpeller | undefined): CountedSpeller {
  return (count) => {
    const text = many?.(count) ?? "";
    return single !== undefined && (!text || single.length * count <= text.length) ? single.repeat(count) : text;
  };
}

function motion(back: CountedSpeller, forward: CountedSpeller): CountedSpeller {
  return (distance) => (distance === 0 ? "" : (distance < 0 ? back : forward)(Math.abs(distance)) || NO_WAY);
}

function addressesInParts(address: Expansion | undefined): boolean {
  return address?.(11, 122) === "\x1b[12;123H";
}

function moveSpellers(capabilities: Capabilities) {
  const { moveTo, up, down, right, scrollBackward, isAnsi, carriageReturn = NO_WAY } = capabilities;
  const vertical = motion(
    // Below the top row, a reverse index only moves the cursor, and it is a byte shorter.
    counted(isAnsi && scrollBackward === "\x1bM" ? scrollBackward : up, capabilities.upBy),
    counted(down?.includes(LINE_FEED) ? undefined : down, capabilities.downBy),
  );
  // The tty may turn a line feed into CR LF, so it is used only in the first column, where that makes no difference.
  const feeds = (rows: number) => down === LINE_FEED && rows > 0 && rows <= MOST_LINE_FEEDS;
  const inParts = addressesInParts(moveTo);
  return {
    [Sequence.RowAddress]: inParts ? (row: number) => (row === 0 ? "\x1b[" : `\x1b[${row + 1}`) : (moveTo ?? fixed()),
    [Sequence.ColAddress]: inParts ? (col: number) => (col === 0 ? "H" : `;${col + 1}H`) : fixed(),
    [Sequence.Vertical]: vertical,
    [Sequence.Horizontal]: motion(
      counted(capabilities.left, capabilities.leftBy),
      counted(right === " " ? undefined : right, capabilities.rightBy),
    ),
    [Sequence.Feeding]: (rows: number) => carriageReturn + (feeds(rows) ? LINE_FEED.repeat(rows) : vertical(rows)),
  };
}

function characterInserter(capabilities: Capabilities): CountedSpeller {
  const { insertCharacter, insertCharacters, enterInsertMode, exitInsertMode, left } = capabilities;
  const inInsertMode =
    enterInsertMode && exitInsertMode && left && !insertCharacter
      ? (count: number) => enterInsertMode + " ".repeat(count) + exitInsertMode + left.repeat(count)
      : undefined;
  const single = insertCharacters?.(1) === "\x1b[1@" ? "\x1b[@" : enterInsertMode ? undefined : insertCharacter;
  return counted(single, insertCharacters ?? inInsertMode);
}

export function spellersOf(capabilities: Capabilities, rows: number): Spellers {
  const { isXtermLike, repeatCharacter, setScrollRegion } = capabilities;
  return {
    [Sequence.BeginFrame]: fixed(SYNCHRONIZED_OUTPUT.begin),
    [Sequence.EndFrame]: fixed(SYNCHRONIZED_OUTPUT.end),
    [Sequence.HideCursor]: fixed(capabilities.hideCursor),
    [Sequence.ShowCursor]: fixed(capabilities.showCursor),
    [Sequence.ClearScreen]: fixed(capabilities.clearScreen),
    [Sequence.EraseToLineEnd]: fixed(capabilities.eraseToLineEnd),
    [Sequence.EraseToScreenEnd]: fixed(capabilities.eraseToScreenEnd),
    [Sequence.EnableLineDrawing]: fixed(capabilities.enableLineDrawing),
    // The entries for tmux and screen leave out these two, which both understand.
    [Sequence.DisableWrap]: fixed(capabilities.disableWrap ?? (isXtermLike ? "\x1b[?7l" : "")),
    [Sequence.EnableWrap]: fixed(capabilities.enableWrap ?? (isXtermLike ? "\x1b[?7h" : "")),
    [Sequence.InsertCharacters]: characterInserter(capabilities),
    [Sequence.DeleteCharacters]: counted(capabilities.deleteCharacter, capabilities.deleteCharacters),
    [Sequence.EraseCharacters]: counted(undefined, capabilities.eraseCharacters),
    [Sequence.Repeat]: repeatCharacter?.(SPACE, 9) === " \x1b[8b" ? (count) => `\x1b[${count - 1}b` : fixed(),
    [Sequence.InsertLines]: counted(capabilities.insertLine, capabilities.insertLines),
    [Sequence.DeleteLines]: counted(capabilities.deleteLine, capabilities.deleteLines),
    [Sequence.ScrollForward]: counted(capabilities.scrollForward, capabilities.scrollForwardBy),
    [Sequence.ScrollBackward]: counted(capabilities.scrollBackward, undefined),
    [Sequence.ScrollRegion]: (top, bottom) => {
      const sequence = setScrollRegion?.(top, bottom - 1) ?? "";
      return sequence === `\x1b[1;${rows}r` ? "\x1b[r" : sequence;
    },
    ...moveSpellers(capabilities),
  };
}

export function featuresOf(capabilities: Capabilities, spellers: Spellers): number {
  const spells = (...sequences: (keyof Spellers)[]) => sequences.every((sequence) => spellers[sequence](1, 2) !== "");
  const features: [Feature, unknown][] = [
    [Feature.Utf8, capabilities.isUtf8],
    [Feature.WrapsAtMargin, capabilities.wrapsAtMargin],
    [Feature.DelaysWrap, capabilities.delaysWrap],
    [Feature.SwitchesWrap, capabilities.disableWrap && capabilities.enableWrap],
    [Feature.MovesWithAttributes, capabilities.movesWithAttributes],
    [Feature.RetainsLines, capabilities.retainsLinesAbove || capabilities.retainsLinesBelow],
    [Feature.AddressesInParts, addressesInParts(capabilities.moveTo)],
    [Feature.EditsLines, spells(Sequence.InsertLines, Sequence.DeleteLines)],
    [Feature.ScrollsRegions, spells(Sequence.ScrollRegion, Sequence.ScrollForward, Sequence.ScrollBackward)],
    [Feature.ShiftsCharacters, spells(Sequence.InsertCharacters, Sequence.DeleteCharacters)],
    [Feature.RepeatsCharacters, spells(Sequence.Repeat)],
    [Feature.ErasesToLineEnd, spells(Sequence.EraseToLineEnd)],
  ];
  return features.reduce((bits, [feature, isPresent]) => (isPresent ? bits | feature : bits), 0);
}
