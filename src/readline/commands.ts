// The commands that edit text, under the names that GNU Readline's users know.
import type { KeyEvent } from "../input/events.js";
import { graphemeEnd, graphemeStart } from "../text/graphemes.js";
import {
  argumentStart,
  columnAt,
  isBlank,
  lineEnd,
  lineStart,
  type Motion,
  onAdjacentLine,
  repeat,
  skipBackward,
  skipForward,
  wordEnd,
  wordStart,
} from "./motions.js";
import type { TextEditor } from "./text-editor.js";

/** Returns false if it does not apply, as Up does on the first line. `key` is absent when no key ran it. */
export type Command<Editor = TextEditor> = {
  // A method, so that an editor with more commands still counts as a TextEditor.
  run(editor: Editor, key?: KeyEvent): unknown;
}["run"];

const target = (editor: TextEditor, motion: Motion) => repeat(motion, editor.text, editor.cursor, editor.count);

const move = (motion: Motion) => (editor: TextEditor) => {
  editor.cursor = target(editor, motion);
};
const erase = (motion: Motion) => (editor: TextEditor) => editor.replace(editor.cursor, target(editor, motion), "");
const kill = (motion: Motion) => (editor: TextEditor) => killTo(editor, target(editor, motion));

function killTo(editor: TextEditor, index: number): void {
  const { text, cursor, killRing } = editor;
  const killed = text.slice(Math.min(cursor, index), Math.max(cursor, index));
  editor.notes.killed = editor.previousNotes.killed || killed !== "";
  if (editor.previousNotes.killed) killRing.extend(killed, index < cursor ? "before" : "after");
  else if (killed) killRing.add(killed);
  editor.replace(cursor, index, "");
}

/** At the edge of a line it takes the line break, so that repeating it goes on to the next line. */
const orOneMore =
  (motion: Motion, step: Motion): Motion =>
  (text, index) =>
    motion(text, index) === index ? step(text, index) : motion(text, index);

export function moveVertically(editor: TextEditor, direction: 1 | -1): boolean {
  const column = editor.previousNotes.goalColumn ?? columnAt(editor.text, editor.cursor);
  const index = onAdjacentLine(editor.text, editor.cursor, direction, column);
  if (index === undefined) return false;
  const step: Motion = (text, from) => onAdjacentLine(text, from, direction, column) ?? from;
  editor.cursor = repeat(step, editor.text, index, editor.count - 1);
  editor.notes.goalColumn = column;
  return true;
}

const changeWord = (change: (word: string) => string) => (editor: TextEditor) => {
  const end = target(editor, wordEnd);
  editor.replace(editor.cursor, end, change(editor.text.slice(editor.cursor, end)));
};

const capitalize = (text: string) =>
  text
    .toLowerCase()
    .replace(/[\p{L}\p{N}][\p{L}\p{M}\p{N}_]*/gu, (word) => word.replace(/^./u, (c) => c.toUpperCase()));

/** Exchanges the thing before the cursor with the one after it, or the last two at the end of a line. */
const transpose = (toStart: Motion, toEnd: Motion) => (editor: TextEditor) => {
  const { text, cursor } = editor;
  const secondStart = toStart(text, cursor === lineEnd(text, cursor) ? cursor : toEnd(text, cursor));
  const secondEnd = toEnd(text, secondStart);
  const firstStart = toStart(text, secondStart);
  const firstEnd = toEnd(text, firstStart);
  if (firstEnd > secondStart) return;
  const swapped = text.slice(secondStart, secondEnd) + text.slice(firstEnd, secondStart);
  editor.replace(firstStart, secondEnd, swapped + text.slice(firstStart, firstEnd));
};

function yank(editor: TextEditor, start: number): void {
  editor.replace(start, editor.cursor, editor.killRing.latest);
  editor.notes.yankStart = start;
}

function yankPop(editor: TextEditor): void {
  const { yankStart } = editor.previousNotes;
  if (yankStart === undefined) return;
  editor.killRing.rotate();
  yank(editor, yankStart);
}

function exchangePointAndMark(editor: TextEditor): void {
  const { cursor, mark = cursor } = editor;
  editor.cursor = mark;
  editor.mark = cursor;
}

function copyRegion(editor: TextEditor): void {
  const { text, cursor, mark = cursor, killRing } = editor;
  if (mark !== cursor) killRing.add(text.slice(Math.min(mark, cursor), Math.max(mark, cursor)));
}

function quotedInsert(editor: TextEditor): void {
  editor.readKey((key) => editor.insert(key.text || key.sequence));
}

export const editingCommands = {
  "self-insert": (editor, key) => editor.insert((key?.text ?? "").repeat(editor.count)),
  "quoted-insert": quotedInsert,
  "insert-newline": (editor) => editor.multiline && editor.insert("\n"),
  "digit-argument": (editor, key) => editor.addDigit(Number(key?.name) || 0),

  "backward-char": move(graphemeStart),
  "forward-char": move(graphemeEnd),
  "backward-word": move(wordStart),
  "forward-word": move(wordEnd),
  "beginning-of-line": move(lineStart),
  "end-of-line": move(lineEnd),
  "beginning-of-text": move(() => 0),
  "end-of-text": move((text) => text.length),
  "previous-line": (editor) => moveVertically(editor, -1),
  "next-line": (editor) => moveVertically(editor, 1),

  "backward-delete-char": erase(graphemeStart),
  "delete-char": erase(graphemeEnd),
  "delete-horizontal-space": (editor) => {
    const { text, cursor } = editor;
    editor.replace(skipBackward(text, cursor, isBlank), skipForward(text, cursor, isBlank), "");
  },

  "backward-kill-word": kill(wordStart),
  "kill-word": kill(wordEnd),
  "unix-word-rubout": kill(argumentStart),
  "backward-kill-line": kill(orOneMore(lineStart, graphemeStart)),
  "kill-line": kill(orOneMore(lineEnd, graphemeEnd)),
  "kill-whole-line": (editor) => {
    editor.cursor = lineStart(editor.text, editor.cursor);
    killTo(editor, lineEnd(editor.text, editor.cursor));
  },
  "kill-region": (editor) => killTo(editor, editor.mark ?? editor.cursor),
  "copy-region-as-kill": copyRegion,
  "set-mark": (editor) => {
    editor.mark = editor.cursor;
  },
  "exchange-point-and-mark": exchangePointAndMark,
  yank: (editor) => yank(editor, editor.cursor),
  "yank-pop": yankPop,

  "transpose-chars": transpose(graphemeStart, graphemeEnd),
  "transpose-words": transpose(wordStart, wordEnd),
  "upcase-word": changeWord((word) => word.toUpperCase()),
  "downcase-word": changeWord((word) => word.toLowerCase()),
  "capitalize-word": changeWord(capitalize),

  undo: (editor) => editor.undo(),
  redo: (editor) => editor.redo(),
} satisfies Record<string, Command>;
