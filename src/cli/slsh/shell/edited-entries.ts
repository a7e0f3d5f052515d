// Entries from the line editor, where one of several lines is edited and remembered as a whole.
import { completeCode, completeName, completePath } from "../../../intrinsics/readline/complete-code.js";
import { Readline } from "../../../intrinsics/readline/readline.js";
import type { ScriptEditor } from "../../../intrinsics/readline/script-editor.js";
import { readlineSettings } from "../../../intrinsics/readline/settings.js";
import { Callable } from "../../../lang/runtime/callable.js";
import type { Interpreter } from "../../../lang/runtime/interpreter.js";
import { highlightSpans, type SpanKind } from "../../../lang/syntax/highlight.js";
import { Text } from "../../../modules/widgets/kinds.js";
import { openHistory } from "../../../os/history-file.js";
import type { Completions } from "../../../readline/completion.js";
import { History } from "../../../readline/history.js";
import type { Highlight } from "../../../readline/inline-display.js";
import type { ReadOptions } from "../../../readline/line-options.js";
import type { Style } from "../../../terminal/style.js";
import { byteStringOf } from "../../../text/byte-string.js";
import { COMMAND_WORDS, findCommand } from "./commands.js";
import { promptFor } from "./prompts.js";
import type { Shell } from "./shell.js";
import { openDepth, readinessOf, STARTS_WITH_SEQUEL } from "./statements.js";

const STYLES: Partial<Record<SpanKind, Style>> = {
  keyword: { fg: "magenta", bold: true },
  directive: { fg: "magenta" },
  string: { fg: "green" },
  number: { fg: "yellow" },
  comment: { dim: true },
};
const FUNCTION_STYLE: Style = { fg: "cyan" };
const COMMAND_STYLE: Style = { bold: true };
/** Enough of what has been typed ahead to see its first word. */
const PEEK_BYTES = 80;

const bytesOf = (text: string) => Text.box(text) as string;

function openShellHistory(interp: Interpreter): History {
  const { SLSH_HISTORY, HOME } = process.env;
  const path = SLSH_HISTORY ?? (HOME && `${HOME}/.slsh_history`);
  try {
    if (path) return openHistory(path);
  } catch (error) {
    interp.host.writeError(`${bytesOf((error as Error).message)}\n`);
  }
  return new History();
}

function highlight(text: string, shell: Shell): Highlight[] {
  const commandWord = findCommand(bytesOf(text), shell) && /^\s*(?:!|\.?\w+)/.exec(text);
  if (commandWord) return [{ start: 0, end: commandWord[0].length, style: COMMAND_STYLE }];
  return highlightSpans(text).flatMap(({ kind, start, end }) => {
    const binding = kind === "name" && text[start - 1] !== "." && shell.scope.find(text.slice(start, end));
    const style = binding instanceof Callable ? FUNCTION_STYLE : STYLES[kind];
    return style ? [{ start, end, style }] : [];
  });
}

function complete(before: string, { interp, scope }: Shell): Completions | undefined {
  const [, command, word = ""] = /^\s*(!|\.load\s)(?:\\.|[^\\])*?((?:\\.|[^\\\s])*)$/.exec(before) ?? [];
  if (command) return completePath(before, word.length, command === "!" ? /[^\w.,+@%=\x80-\uffff-]/g : /[\\\s]/g, "");
  if (!/^\.?\w+$/.test(before)) return completeCode(interp, before, scope);
  const names = before.startsWith(".") ? [] : (completeName(interp, before, scope)?.candidates ?? []);
  return { start: 0, candidates: [...COMMAND_WORDS.filter((name) => name.startsWith(before)), ...names] };
}

/** What has come after the key that is being handled, as it does in a paste that the terminal does not announce. */
function typedAhead(editor: ScriptEditor): string {
  return byteStringOf(editor.terminal.reader.decoder.queue.view().subarray(0, PEEK_BYTES));
}

function isReady(editor: ScriptEditor, shell: Shell): boolean {
  const { interp } = shell;
  const code = bytesOf(editor.text);
  if (findCommand(code, shell)) return true;
  const readiness = readinessOf(code);
  const couldRun = readiness === "ready" || (readiness !== "unfinished" && readlineSettings(interp).appendsSemicolon);
  if (couldRun && !STARTS_WITH_SEQUEL.test(typedAhead(editor))) return true;
  editor.setContinuationPrompt(Text.unbox(promptFor(interp, code), interp));
  return false;
}

function indentation(editor: ScriptEditor): string {
  const before = editor.text.slice(0, editor.cursor);
  const isInString = highlightSpans(before).at(-1)?.kind === "string";
  return isInString || typedAhead(editor) ? "" : " ".repeat(Math.max(0, openDepth(before)));
}

export function editedEntries(shell: Shell): { readline: Readline; read: () => string | undefined } {
  const { interp } = shell;
  const settings = readlineSettings(interp);
  const readline = new Readline(interp, openShellHistory(interp));
  const editor = () => readline.editor as ScriptEditor;
  const options = (): ReadOptions => ({
    continuationPrompt: "       ",
    isComplete: () => isReady(editor(), shell),
    indentation: () => indentation(editor()),
    onInterrupt: () => editor().discard(),
    ...(!process.env.NO_COLOR && { highlight: (text) => highlight(text, shell) }),
    ...(!settings.complete && { complete: (text, cursor) => complete(text.slice(0, cursor), shell) }),
  });
  return { readline, read: () => readline.read(promptFor(interp), options()) };
}
