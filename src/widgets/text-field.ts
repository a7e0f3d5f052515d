import type { TerminalEvent } from "../input/events.js";
import { TextEditor } from "../readline/text-editor.js";
import type { Region } from "../screen/region.js";
import { showControls } from "../text/controls.js";
import { graphemeEnd, graphemeStart } from "../text/graphemes.js";
import { textWidth } from "../text/width.js";
import { required } from "./checks.js";
import { clamp, clickIn, type Focusable, type KeyBindings, type Outcome } from "./interaction.js";
import { rowOf } from "./layout.js";
import { drawLine } from "./styled-text.js";
import { defaultTheme, over, type Theme } from "./theme.js";

/** One line of text, edited with the line editor's keys. */
export interface TextField extends Focusable {
  text: string;
  /** An index into `text`. At the end by default. */
  cursor?: number;
  /** The index of the first character in view. */
  offset?: number;
  /** Shown while the text is empty. */
  placeholder?: string;
  /** Shows a star for each character. */
  masked?: boolean;
  /** Added to the defaults: the names of the line editor's commands, or "activate" or "cancel". */
  keys?: KeyBindings<string>;
}

/** Undo, the kill ring and unfinished key sequences last from one event to the next, out of the caller's sight. */
const editors = new WeakMap<TextField, { editor: TextEditor; keys: TextField["keys"]; outcome?: Outcome }>();

function editingOf(field: TextField) {
  const editing = editors.get(field);
  if (editing && editing.keys === field.keys) return editing;
  const editor = new TextEditor({ multiline: false });
  const fresh: NonNullable<typeof editing> = { editor, keys: field.keys };
  editor.commands.set("activate", () => void Object.assign(fresh, { outcome: "activated" }));
  editor.commands.set("cancel", () => void Object.assign(fresh, { outcome: "cancelled" }));
  for (const [keys, command] of Object.entries({ enter: "activate", escape: "cancel", ...field.keys })) {
    if (command === null) editor.keymap.unbind(keys);
    else if (editor.commands.has(command)) editor.keymap.bind(keys, command);
    else throw new RangeError(`Unknown action "${command}" for "${keys}": use a command of the line editor`);
  }
  editors.set(field, fresh);
  return fresh;
}

const cursorOf = ({ text, cursor = Infinity }: TextField) =>
  clamp(cursor, 0, required(text, "A text field's text", "a string").length);

/** A tab becomes `^I` too, so that a character's width does not depend on its column. */
const faceOf = ({ text, masked }: TextField, start: number, end: number) =>
  masked ? "*" : showControls(text.slice(start, end));

/** The characters from `start` on that begin within `cols` columns. */
function* placeFrom(field: TextField, start: number, cols: number) {
  for (let index = start, col = 0; index < field.text.length && col < cols; ) {
    const end = graphemeEnd(field.text, index);
    const face = faceOf(field, index, end);
    yield { index, end, col, face };
    index = end;
    col += textWidth(face);
  }
}

/** The earliest index from which the text up to `end` fits in `cols` columns. */
function startFitting(field: TextField, end: number, cols: number): number {
  let start = end;
  for (let used = 0; start > 0; ) {
    const previous = graphemeStart(field.text, start);
    used += textWidth(faceOf(field, previous, start));
    if (used > cols) break;
    start = previous;
  }
  return start;
}

/** Shows the terminal's cursor, unless the field lacks the focus. */
export function drawTextField(region: Region, field: TextField, theme: Theme = defaultTheme): void {
  const row = rowOf(region, 0);
  const cursor = cursorOf(field);
  // The view slides no further than keeps the cursor in it, and leaves no room unused at the end.
  const lastOffset = Math.min(cursor, startFitting(field, field.text.length, row.cols - 1));
  field.offset = clamp(field.offset ?? 0, startFitting(field, cursor, row.cols - 1), lastOffset);
  field.area = row.bounds;
  const placeholder = field.text ? "" : { ...theme.muted, text: field.placeholder ?? "" };
  drawLine(row, placeholder, theme, { style: theme.field });
  let cursorCol = 0;
  for (const { index, col, face } of placeFrom(field, field.offset, row.cols)) {
    row.write({ row: 0, col }, face, over(theme.text, theme.field));
    if (index < cursor) cursorCol = col + textWidth(face);
  }
  if (field.focused !== false) row.setCursor({ row: 0, col: cursorCol });
}

function moveToClick(field: TextField, clickCol: number): Outcome {
  const last = [...placeFrom(field, field.offset ?? 0, clickCol + 1)].at(-1);
  field.cursor = last && clickCol < last.col + textWidth(last.face) ? last.index : field.text.length;
  return "handled";
}

/** "changed" is for the text alone. Keys that do not edit, such as Tab and Up, are left for other widgets. */
export function handleTextField(field: TextField, event: TerminalEvent): Outcome {
  const click = clickIn(field.area, event);
  if (click) return moveToClick(field, click.col);
  if (field.focused === false || (event.type === "key" && event.handled)) return undefined;
  const editing = editingOf(field);
  const { editor } = editing;
  const cursor = cursorOf(field);
  if (editor.text !== field.text) editor.reset(field.text);
  editor.cursor = cursor;
  const before = editor.text;
  editing.outcome = undefined;
  if (!editor.handle(event)) {
    // The editor's keymap knows Up and Down, which mean nothing in one line.
    if (event.type === "key") event.handled = false;
    return undefined;
  }
  field.text = editor.text;
  field.cursor = editor.cursor;
  return editing.outcome ?? (field.text === before ? "handled" : "changed");
}
