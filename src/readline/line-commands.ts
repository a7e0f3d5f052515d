// The commands that a line editor adds to those that edit text, and their keys.
import { withAltHeld } from "../input/key-names.js";
import { type Command, editingCommands, moveVertically } from "./commands.js";
import { type Completions, complete } from "./completion.js";
import { HistorySearch } from "./history-search.js";
import type { Direction } from "./history-walk.js";
import type { LineEditor } from "./line-editor.js";
import { hintOf } from "./line-view.js";
import { argumentStart, lineStart, wordEnd } from "./motions.js";

type LineCommand = Command<LineEditor>;

function acceptLine(editor: LineEditor): void {
  if (editor.options.isComplete?.(editor.text) ?? true) editor.accept();
  else editor.insert(`\n${editor.options.indentation?.() ?? ""}`);
}

function interrupt(editor: LineEditor): void {
  const wasEmpty = editor.text === "";
  editor.discard();
  if (wasEmpty || editor.options.echo === false) editor.raise("interrupt");
}

function stepHistory(editor: LineEditor, direction: Direction): void {
  for (let step = 0; step < editor.count; step++) editor.walk.step(direction);
}

/** The prefix is what stood before the cursor when the first of a run of these searches was made. */
const searchPrefix =
  (direction: Direction): LineCommand =>
  (editor) => {
    const prefix = editor.previousNotes.prefix ?? editor.text.slice(0, editor.cursor);
    editor.notes.prefix = prefix;
    if (!editor.walk.step(direction, prefix)) editor.beep();
  };

const searchIncrementally =
  (direction: Direction): LineCommand =>
  (editor) => {
    if (editor.options.echo !== false)
      editor.overlay = new HistorySearch(editor, editor.walk, direction, editor.lastSearch);
  };

/** Each time it is repeated, it takes the last word of an older entry instead. */
function yankLastArgument(editor: LineEditor): void {
  const { start, age } = editor.previousNotes.lastArgument ?? { start: editor.cursor, age: 0 };
  const entry = editor.history.entries.at(-1 - age)?.trimEnd();
  if (entry) editor.replace(start, editor.cursor, entry.slice(argumentStart(entry, entry.length)));
  editor.notes.lastArgument = { start, age: entry ? age + 1 : age };
}

const takeHintOr =
  (command: Command, lengthToTake = (hint: string) => hint.length): LineCommand =>
  (editor, key) => {
    const hint = key ? hintOf(editor) : "";
    return hint ? editor.insert(hint.slice(0, lengthToTake(hint))) : command(editor);
  };

function offer(editor: LineEditor, completions: Completions | undefined): void {
  if (!completions?.candidates.length) {
    editor.beep();
    return;
  }
  const menu = complete(editor, completions);
  const { listCompletions } = editor.options;
  if (menu && listCompletions) editor.lift(() => listCompletions(menu.candidates.map(({ text }) => text)));
  else editor.overlay = menu;
}

/** With nothing to complete from, or at the start of a further line, Tab is a tab. */
function completeWord(editor: LineEditor): void {
  const { text, cursor, options, walk } = editor;
  const start = lineStart(text, cursor);
  if (!options.complete || options.echo === false || (start > 0 && text.slice(start, cursor).trim() === "")) {
    editor.insert("\t");
    return;
  }
  const completions = options.complete(text, cursor);
  if (!(completions instanceof Promise)) {
    offer(editor, completions);
    return;
  }
  void completions.then((late) => {
    if (editor.walk !== walk || !editor.isReading || editor.text !== text || editor.cursor !== cursor) return;
    offer(editor, late);
    editor.redraw();
  });
}

export const lineCommands = {
  "accept-line": acceptLine,
  "discard-line": (editor) => editor.discard(),
  interrupt,
  suspend: (editor) => editor.raise("suspend"),
  "delete-char-or-end-input": (editor) => (editor.text === "" ? editor.cancel() : editor.run("delete-char")),
  abort: (editor) => editor.beep(),
  beep: (editor) => editor.beep(),
  "prefix-meta": (editor) => editor.readKey((key) => editor.handle(withAltHeld(key))),
  "clear-screen": (editor) => editor.clearScreen(),
  "edit-externally": (editor) => editor.editExternally(),

  "previous-line": (editor) => moveVertically(editor, -1) || stepHistory(editor, -1),
  "next-line": (editor) => moveVertically(editor, 1) || stepHistory(editor, 1),
  "previous-history": (editor) => stepHistory(editor, -1),
  "next-history": (editor) => stepHistory(editor, 1),
  "beginning-of-history": (editor) => editor.walk.goTo(0),
  "end-of-history": (editor) => editor.walk.goTo(editor.walk.lastPosition),
  "history-search-backward": searchPrefix(-1),
  "history-search-forward": searchPrefix(1),
  "reverse-search-history": searchIncrementally(-1),
  "forward-search-history": searchIncrementally(1),
  "yank-last-arg": yankLastArgument,

  "forward-char": takeHintOr(editingCommands["forward-char"]),
  "end-of-line": takeHintOr(editingCommands["end-of-line"]),
  "forward-word": takeHintOr(editingCommands["forward-word"], (hint) => wordEnd(hint, 0)),
  complete: completeWord,
  "complete-backward": completeWord,
} satisfies Record<string, LineCommand>;

type Bindings = Readonly<Record<string, keyof typeof lineCommands>>;

const inEveryMode: Bindings = {
  enter: "accept-line",
  "ctrl+c": "interrupt",
  "ctrl+z": "suspend",
  "ctrl+d": "delete-char-or-end-input",
  "ctrl+g": "abort",
  "ctrl+l": "clear-screen",
  "ctrl+p": "previous-line",
  "ctrl+n": "next-line",
  pageup: "history-search-backward",
  pagedown: "history-search-forward",
};

export const typingBindings: Bindings = {
  ...inEveryMode,
  tab: "complete",
  "shift+tab": "complete-backward",
  "ctrl+r": "reverse-search-history",
  "ctrl+s": "forward-search-history",
  "ctrl+x ctrl+e": "edit-externally",
};

export const emacsLineBindings: Bindings = {
  escape: "prefix-meta",
  "alt+p": "history-search-backward",
  "alt+n": "history-search-forward",
  "alt+<": "beginning-of-history",
  "alt+>": "end-of-history",
  "alt+.": "yank-last-arg",
};

export const viLineBindings: Bindings = {
  ...inEveryMode,
  "/": "reverse-search-history",
  "?": "forward-search-history",
  v: "edit-externally",
};
