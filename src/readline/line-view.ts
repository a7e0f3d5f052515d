// What a line looks like: its highlighting, the matching bracket and the hint.
import type { Style } from "../terminal/style.js";
import type { Highlight, View } from "./inline-display.js";
import type { LineEditor } from "./line-editor.js";
import { matchingBracket } from "./motions.js";

/** A longer text is shown plain, so that no key has to wait for it to be parsed. */
const MAX_DECORATED_LENGTH = 100_000;
const BRACKET_STYLE: Style = { bold: true, underline: true };

/** The line as it stays on the screen. */
export function finalView({ text, cursor, options }: LineEditor): View {
  const { prompt = "> ", continuationPrompt = "", echo = true, highlight, tabWidth } = options;
  if (!echo) return { prompt, continuationPrompt, text: "", cursor: 0, highlights: [] };
  const highlights = highlight && text.length <= MAX_DECORATED_LENGTH ? [...highlight(text)] : [];
  return { prompt, continuationPrompt, text, cursor, highlights, tabWidth };
}

export function editingView(editor: LineEditor): View {
  const view = finalView(editor);
  const { overlay, options } = editor;
  if (options.echo === false) return view;
  const marked = overlay?.highlight ?? (options.matchBrackets === false ? undefined : bracketHighlight(editor));
  return {
    ...view,
    highlights: marked ? [...view.highlights, marked] : view.highlights,
    hint: hintOf(editor),
    footer: overlay && ((room) => overlay.footer(room)),
  };
}

export function hintOf({ text, cursor, options, overlay, history, mode }: LineEditor): string {
  const { hint, echo } = options;
  const isAtEnd = cursor === text.length && mode !== "vi-normal" && text.length <= MAX_DECORATED_LENGTH;
  if (hint === false || echo === false || overlay || !isAtEnd) return "";
  if (hint) return hint(text) ?? "";
  return (text && history.entries.findLast((entry) => entry.startsWith(text))?.slice(text.length)) ?? "";
}

function bracketHighlight({ text, cursor, mode }: LineEditor): Highlight | undefined {
  if (text.length > MAX_DECORATED_LENGTH) return undefined;
  const followsClosing = mode !== "vi-normal" && /[)\]}]/.test(text[cursor - 1] ?? "");
  const start = matchingBracket(text, followsClosing ? cursor - 1 : cursor);
  return start === undefined ? undefined : { start, end: start + 1, style: BRACKET_STYLE };
}
