// The commands of vi's normal mode. A motion moves the cursor, unless an operator is waiting for it.
import { graphemeEnd, graphemeStart, graphemes } from "../text/graphemes.js";
import type { Command } from "./commands.js";
import { graphemeAt, isSpace, lineEnd, lineStart, type Motion, repeat } from "./motions.js";
import type { TextEditor } from "./text-editor.js";
import {
  bigWords,
  bracketPartner,
  type CharacterSearch,
  findCharacter,
  firstNonBlank,
  lastOfWord,
  leftInLine,
  nextWord,
  previousWord,
  type Range,
  rightInLine,
  runEnd,
  smallWords,
  textObject,
  type WordKinds,
} from "./vi-motions.js";
import type { Operator } from "./vi-state.js";

const countOf = (editor: TextEditor) => editor.count * (editor.vi.pending?.count ?? 1);
const target = (editor: TextEditor, motion: Motion) => repeat(motion, editor.text, editor.cursor, countOf(editor));

function operate(editor: TextEditor, operator: Operator, [start, end]: Range): void {
  if (end > start) editor.killRing.add(editor.text.slice(start, end));
  editor.vi.cutLines = undefined;
  if (operator === "yank") {
    editor.cursor = start;
    return;
  }
  editor.vi.isChanging = true;
  editor.replace(start, end, "");
  if (operator === "change") editor.vi.mode = "insert";
}

/** On the line of the cursor, and `extraLines` more below it or, if that is negative, above it. */
function operateOnLines(editor: TextEditor, operator: Operator, extraLines: number): void {
  const { text, cursor } = editor;
  const start = repeat((_, at) => lineStart(text, Math.max(0, at - 1)), text, lineStart(text, cursor), -extraLines);
  const end = repeat((_, at) => lineEnd(text, at + 1), text, lineEnd(text, cursor), extraLines);
  operate(editor, operator, [start, end]);
  if (text.includes("\n")) editor.vi.cutLines = text.slice(start, end);
  if (operator === "yank" && extraLines >= 0) editor.cursor = cursor;
  if (operator !== "delete") return;
  editor.replace(start, end < text.length ? start + 1 : start - 1, "");
  editor.cursor = firstNonBlank(editor.text, editor.cursor);
}

/** Ends a motion. An `inclusive` one gives an operator the grapheme at its far end too. */
function arrive(editor: TextEditor, index: number | undefined, inclusive = false): void {
  const { text, cursor, vi } = editor;
  if (index === undefined) return;
  const end = Math.max(cursor, index);
  if (!vi.pending) editor.cursor = index;
  else operate(editor, vi.pending.operator, [Math.min(cursor, index), inclusive ? graphemeEnd(text, end) : end]);
}

const move =
  (motion: Motion, inclusive = false) =>
  (editor: TextEditor) =>
    arrive(editor, target(editor, motion), inclusive);

/** With an operator the last word ends with its line, and `cw` leaves the space after it. */
const moveByWord = (kinds: WordKinds) => (editor: TextEditor) => {
  const { text, cursor, vi } = editor;
  const last = repeat(nextWord(kinds), text, cursor, countOf(editor) - 1);
  const next = nextWord(kinds)(text, last);
  const keepsSpace = vi.pending?.operator === "change" && !isSpace(graphemeAt(text, cursor));
  arrive(editor, keepsSpace ? runEnd(kinds, text, last) : vi.pending ? Math.min(next, lineEnd(text, last)) : next);
};

const moveByLine = (direction: 1 | -1, otherwise: string) => (editor: TextEditor) => {
  const { pending } = editor.vi;
  return pending ? operateOnLines(editor, pending.operator, direction * countOf(editor)) : editor.run(otherwise);
};

function find(editor: TextEditor, search: CharacterSearch, from: number): void {
  arrive(editor, findCharacter(editor.text, from, search, countOf(editor)), search.forward);
}

const readAndFind = (forward: boolean, stopsShort: boolean) => (editor: TextEditor) =>
  editor.readKey(({ text: character }) => {
    if (!character) return;
    editor.vi.lastSearch = { character, forward, stopsShort };
    find(editor, editor.vi.lastSearch, editor.cursor);
  });

const findAgain = (reversed: boolean) => (editor: TextEditor) => {
  const { text, cursor, vi } = editor;
  if (!vi.lastSearch) return;
  const forward = vi.lastSearch.forward !== reversed;
  // A search that stopped short would find the same character again.
  const from = vi.lastSearch.stopsShort ? (forward ? rightInLine : leftInLine)(text, cursor) : cursor;
  find(editor, { ...vi.lastSearch, forward }, from);
};

const startOperator = (operator: Operator) => (editor: TextEditor) => {
  const { vi } = editor;
  if (!vi.pending) vi.pending = { operator, count: editor.count };
  else if (vi.pending.operator === operator) operateOnLines(editor, operator, countOf(editor) - 1);
};

/** A command that is no motion, and so does nothing after an operator. */
const change = (command: Command) => (editor: TextEditor) => {
  if (editor.vi.pending) return;
  editor.vi.isChanging = true;
  command(editor);
};

const operateTo = (operator: Operator, motion: Motion) =>
  change((editor) => {
    const index = target(editor, motion);
    operate(editor, operator, [Math.min(editor.cursor, index), Math.max(editor.cursor, index)]);
  });

const insertAt = (motion: Motion, mode: "insert" | "replace" = "insert") =>
  change((editor) => {
    editor.cursor = motion(editor.text, editor.cursor);
    editor.vi.mode = mode;
  });

const here: Motion = (_text, index) => index;

/** After an operator, `i` and `a` begin a text object. */
const insertOrSelect = (motion: Motion, around: boolean) => (editor: TextEditor) => {
  const { pending } = editor.vi;
  if (!pending) return insertAt(motion)(editor);
  editor.readKey(({ text: name }) => {
    const range = name && textObject(editor.text, editor.cursor, name, around);
    if (range) operate(editor, pending.operator, range);
  });
};

const openLine = (below: boolean) =>
  change((editor) => {
    if (!editor.multiline) return;
    editor.cursor = (below ? lineEnd : lineStart)(editor.text, editor.cursor);
    editor.insert("\n");
    if (!below) editor.cursor--;
    editor.vi.mode = "insert";
  });

const put = (after: boolean) =>
  change((editor) => {
    const { text, cursor, count, killRing, vi } = editor;
    if (vi.cutLines === killRing.latest) {
      const index = (after ? lineEnd : lineStart)(text, cursor);
      editor.replace(index, index, (after ? `\n${vi.cutLines}` : `${vi.cutLines}\n`).repeat(count));
      editor.cursor = after ? index + 1 : index;
    } else if (killRing.latest) {
      editor.cursor = after ? rightInLine(text, cursor) : cursor;
      editor.insert(killRing.latest.repeat(count));
      editor.cursor = graphemeStart(editor.text, editor.cursor);
    }
  });

function replaceCharacters(editor: TextEditor): void {
  editor.readKey(({ text: character }) => {
    const { text, cursor, count } = editor;
    const end = target(editor, rightInLine);
    if (!character || [...graphemes(text.slice(cursor, end))].length < count) return;
    editor.replace(cursor, end, character.repeat(count));
    editor.cursor = graphemeStart(editor.text, editor.cursor);
  });
}

function toggleCase(editor: TextEditor): void {
  const end = target(editor, rightInLine);
  const toggle = (letter: string) => (letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase());
  editor.replace(editor.cursor, end, editor.text.slice(editor.cursor, end).replace(/\p{L}/gu, toggle));
}

function joinLines(editor: TextEditor): void {
  const end = lineEnd(editor.text, editor.cursor);
  if (end === editor.text.length) return;
  editor.replace(end, firstNonBlank(editor.text, end + 1), " ");
  editor.cursor = end;
}

function enterNormalMode(editor: TextEditor): void {
  if (editor.vi.mode !== "normal") editor.cursor = leftInLine(editor.text, editor.cursor);
  editor.vi.mode = "normal";
}

export const viCommands = {
  "vi-normal-mode": enterNormalMode,
  "vi-insert": insertOrSelect(here, false),
  "vi-append": insertOrSelect(rightInLine, true),
  "vi-insert-at-start": insertAt(firstNonBlank),
  "vi-append-at-end": insertAt(lineEnd),
  "vi-replace": insertAt(here, "replace"),
  "vi-open-below": openLine(true),
  "vi-open-above": openLine(false),

  "vi-left": move(leftInLine),
  "vi-right": move(rightInLine),
  "vi-up": moveByLine(-1, "previous-line"),
  "vi-down": moveByLine(1, "next-line"),
  "vi-line-start-or-digit": (editor) => (editor.hasCount ? editor.addDigit(0) : move(lineStart)(editor)),
  "vi-first-nonblank": move(firstNonBlank),
  "vi-line-end": move(lineEnd),
  "vi-next-word": moveByWord(smallWords),
  "vi-next-bigword": moveByWord(bigWords),
  "vi-previous-word": move(previousWord(smallWords)),
  "vi-previous-bigword": move(previousWord(bigWords)),
  "vi-word-end": move(lastOfWord(smallWords), true),
  "vi-bigword-end": move(lastOfWord(bigWords), true),
  "vi-match-bracket": (editor) => arrive(editor, bracketPartner(editor.text, editor.cursor), true),
  "vi-find": readAndFind(true, false),
  "vi-find-backward": readAndFind(false, false),
  "vi-till": readAndFind(true, true),
  "vi-till-backward": readAndFind(false, true),
  "vi-find-again": findAgain(false),
  "vi-find-again-reversed": findAgain(true),

  "vi-delete": startOperator("delete"),
  "vi-change": startOperator("change"),
  "vi-yank": startOperator("yank"),
  "vi-delete-char": operateTo("delete", rightInLine),
  "vi-backward-delete-char": operateTo("delete", leftInLine),
  "vi-delete-to-end": operateTo("delete", lineEnd),
  "vi-change-char": operateTo("change", rightInLine),
  "vi-change-to-end": operateTo("change", lineEnd),
  "vi-change-line": change((editor) => operateOnLines(editor, "change", editor.count - 1)),
  "vi-yank-line": (editor) => operateOnLines(editor, "yank", editor.count - 1),
  "vi-put-after": put(true),
  "vi-put-before": put(false),
  "vi-replace-char": change(replaceCharacters),
  "vi-toggle-case": change(toggleCase),
  "vi-join-lines": change(joinLines),
  "vi-repeat": (editor) => editor.vi.pending ?? editor.replay(editor.vi.lastChange),
} satisfies Record<string, Command>;
