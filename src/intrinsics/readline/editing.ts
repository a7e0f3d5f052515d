// The rline_ functions, with which a script binds keys and edits the line that is being read. Outside a read the line
// is empty, and changing it does nothing.
import { isUtf8 } from "node:buffer";
import { expandKeyString } from "../../classic/key-strings.js";
import { keyboard } from "../../classic/keyboard.js";
import { editorKeys, RLINE_COMMANDS } from "../../classic/rline-state.js";
import { tt } from "../../classic/tt-state.js";
import { SLANG_GETKEY_ERROR } from "../../classic/tty.js";
import { ArrayOrScalar, arrayOf } from "../../lang/runtime/arrays/array.js";
import { Errors, invalidParameter, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Group, intrinsic, type Member, param } from "../../lang/runtime/intrinsic.js";
import { AnyValue, FunctionKind, IntFlag, nullable } from "../../lang/runtime/kinds.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import { GlobalVariable } from "../../lang/runtime/variables.js";
import { KeySequence } from "../../modules/slkm/keymaps.js";
import { linesOf, oneOf, Text } from "../../modules/widgets/kinds.js";
import { editInExternalEditor } from "../../os/external-editor.js";
import { terminalSize } from "../../os/tty-device.js";
import { editingCommands } from "../../readline/commands.js";
import { lineCommands } from "../../readline/line-commands.js";
import { repeat } from "../../readline/motions.js";
import { viCommands } from "../../readline/vi-commands.js";
import { byteArrayOf } from "../../text/byte-string.js";
import { graphemeEnd, graphemeStart } from "../../text/graphemes.js";
import { byteOffset, textIndex, textsOf } from "./line-text.js";
import { type KeyAction, readlineSettings } from "./settings.js";

/** In C the terminal turns these into signals, whatever they are bound to. */
const SIGNAL_KEYS = ["ctrl+c", "ctrl+z"];

const editorOf = (interp: Interpreter) => readlineSettings(interp).active?.editor;

function builtInName(name: string): string {
  const tables = [editingCommands, lineCommands, viCommands];
  if (RLINE_COMMANDS.has(name) || tables.some((commands) => Object.hasOwn(commands, name))) return name;
  throw new SlangError(Errors.UndefinedName, `The line editor has no function named ${name}`);
}

function bind(notation: Uint8Array, action: KeyAction, interp: Interpreter): void {
  const bytes = expandKeyString(notation);
  if (bytes === undefined) throw invalidParameter("A key sequence may have at most 13 bytes");
  // Set-ups bind every byte, and the keys of many terminals. What this one cannot send is of no consequence.
  const isPartOfCharacter = tt.capabilities.isUtf8 && !isUtf8(byteArrayOf(bytes));
  const keys = isPartOfCharacter ? "" : editorKeys(bytes);
  if (keys && !SIGNAL_KEYS.includes(keys)) readlineSettings(interp).bindings.push([keys, action]);
  editorOf(interp)?.updateBindings();
}

/** Shows the line, and says how many bytes can be read once there is one or the time is up. */
function awaitInput(timeoutMs: number, interp: Interpreter): number {
  const editor = editorOf(interp);
  if (!editor) return 0;
  const { reader } = editor.terminal;
  const pending = () => {
    interp.poll();
    return reader.decoder.queue.length || undefined;
  };
  if (!pending()) editor.showAgain();
  return reader.blockUntil(pending, timeoutMs) ?? 0;
}

function callEditor(text: string, name: string, interp: Interpreter): string | undefined {
  const setting = interp.find("RLine_Tmp_Dir");
  const folder = setting instanceof GlobalVariable ? setting.peek() : undefined;
  const place = { name, folder: typeof folder === "string" ? Text.unbox(folder, interp) : undefined };
  const edit = () => {
    try {
      return editInExternalEditor(text, keyboard.device?.outputFd ?? 1, place);
    } catch (error) {
      interp.host.writeError(`${Text.box((error as Error).message)}\n`);
      return undefined;
    }
  };
  const editor = editorOf(interp);
  return editor ? editor.lift(edit) : edit();
}

function lineMembers(): Member[] {
  const isAt = (name: string, edge: string, index: (text: string) => number) =>
    intrinsic({
      name,
      params: [],
      returns: IntFlag,
      help: `1 if the cursor is at the ${edge} of the line.`,
      run(interp) {
        const editor = editorOf(interp);
        return editor !== undefined && editor.cursor === index(editor.text);
      },
    });
  return [
    isAt("rline_bolp", "start", () => 0),
    isAt("rline_eolp", "end", (text) => text.length),
    intrinsic({
      name: "rline_get_line",
      params: [],
      returns: Text,
      help: "The line that is being edited.",
      run: (interp) => editorOf(interp)?.text ?? "",
    }),
    intrinsic({
      name: "rline_set_line",
      params: [param("line", Text)],
      help: "Replace the line, and put the cursor at its end.",
      run: (line, interp) => editorOf(interp)?.replace(0, Infinity, line),
    }),
    intrinsic({
      name: "rline_get_point",
      params: [],
      returns: IntType,
      help: "How many bytes of the line are before the cursor.",
      run(interp) {
        const editor = editorOf(interp);
        return editor ? byteOffset(editor.text, editor.cursor) : 0;
      },
    }),
    intrinsic({
      name: "rline_set_point",
      params: [param("offset", IntType)],
      help: "Put the cursor after so many bytes of the line. A negative offset counts from its end, which is -1.",
      run(offset, interp) {
        const editor = editorOf(interp);
        if (!editor) return;
        const { text } = editor;
        editor.cursor = textIndex(text, offset < 0 ? byteOffset(text, text.length) + offset + 1 : offset);
      },
    }),
    intrinsic({
      name: "rline_ins",
      params: [param("text", Text)],
      help: "Insert text at the cursor.",
      run: (text, interp) => editorOf(interp)?.insert(text),
    }),
    intrinsic({
      name: "rline_del",
      params: [param("count", IntType)],
      help: "Delete characters after the cursor, or before it for a negative count.",
      run(count, interp) {
        const editor = editorOf(interp);
        const step = count < 0 ? graphemeStart : graphemeEnd;
        editor?.replace(editor.cursor, repeat(step, editor.text, editor.cursor, Math.abs(count)), "");
      },
    }),
    intrinsic({
      name: "rline_get_edit_width",
      params: [],
      returns: IntType,
      help: "The terminal's width in columns.",
      run: (interp) => (editorOf(interp)?.terminal.device.size() ?? terminalSize([1])).cols,
    }),
    intrinsic({
      name: "rline_get_history",
      params: [],
      returns: nullable(linesOf(Text)),
      help: "The reader's earlier lines, oldest first. NULL outside a read and its hooks.",
      run: (interp) => readlineSettings(interp).active?.history.entries.slice() ?? null,
    }),
    intrinsic({
      name: "rline_set_history",
      params: [param("lines", ArrayOrScalar)],
      help: "Replace the reader's earlier lines.",
      run(lines, interp) {
        const { active } = readlineSettings(interp);
        if (active) active.history.entries = textsOf(lines, interp);
        active?.editor?.reloadHistory();
      },
    }),
    intrinsic({
      name: "rline_call_editor",
      params: [param("lines", ArrayOrScalar), param("prefix", Text), param("extension", Text)],
      returns: nullable(ArrayOrScalar),
      isReplaceable: true,
      help: "Let the user change lines in $VISUAL or $EDITOR, in a file named from `prefix` and `extension`. Gives the new lines, or NULL if the editor failed.",
      run(lines, prefix, extension, interp) {
        const name = `${prefix}.${extension.replace(/^\./, "")}`.replaceAll("/", "_");
        const edited = callEditor(textsOf(lines, interp).join("\n"), name, interp);
        return edited === undefined ? null : arrayOf(StringType, edited.split("\n").map(Text.box));
      },
    }),
  ];
}

function keyMembers(): Member[] {
  const callbackSetter = (name: string, field: "complete" | "listCompletions", help: string) =>
    intrinsic({
      name,
      params: [param("callback", nullable(FunctionKind))],
      help,
      run(callback, interp) {
        readlineSettings(interp)[field] = callback;
      },
    });
  return [
    intrinsic({
      name: "rline_setkey",
      params: [param("function", AnyValue), param("keys", KeySequence)],
      help: 'Bind a sequence such as "^X^E" or "^(ku)", for every reader, to a function reference or to a name that rline_call takes.',
      run: (action, keys, interp) =>
        bind(keys, typeof action === "string" ? builtInName(action) : FunctionKind.unbox(action, interp), interp),
    }),
    intrinsic({
      name: "rline_unsetkey",
      params: [param("keys", KeySequence)],
      help: "Unbind a sequence, and all that start with it.",
      run: (keys, interp) => bind(keys, null, interp),
    }),
    intrinsic({
      name: "rline_call",
      params: [param("name", StringType)],
      help: `Run any command of the line editor, such as "kill-word", or one of ${[...RLINE_COMMANDS.keys()].join(", ")}.`,
      run: (name, interp) => editorOf(interp)?.call(builtInName(name)),
    }),
    intrinsic({
      name: "rline_get_last_key_function",
      params: [],
      returns: AnyValue,
      help: "What the previous key of this line ran: a reference, a name, or NULL.",
      run: (interp) => editorOf(interp)?.lastKeyFunction ?? null,
    }),
    intrinsic({
      name: "rline_getkey",
      params: [],
      returns: IntType,
      help: "In a function that is bound to a key: wait for a byte from the keyboard.",
      run(interp) {
        const byte = awaitInput(Infinity, interp) > 0 ? keyboard.reader.decoder.queue.shift() : undefined;
        return byte ?? SLANG_GETKEY_ERROR;
      },
    }),
    intrinsic({
      name: "rline_input_pending",
      params: [param("tenths", IntType)],
      returns: IntType,
      help: "How many bytes rline_getkey could give, after waiting up to so many tenths of a second for one.",
      run: (tenths, interp) => awaitInput(Math.max(0, 100 * tenths), interp),
    }),
    intrinsic({
      name: "rline_set_editing_mode",
      params: [param("mode", oneOf("emacs", "vi"))],
      help: 'Edit with the keys of "emacs" or "vi", from the next line on.',
      run(mode, interp) {
        readlineSettings(interp).mode = mode;
      },
    }),
    callbackSetter(
      "rline_set_completion_callback",
      "complete",
      "Have Tab call `callback (line, point)`, which returns an array of completions and the byte offset at which they start. With NULL, S-Lang's names and paths are completed.",
    ),
    callbackSetter(
      "rline_set_list_completions_callback",
      "listCompletions",
      "Have `callback (completions)` print them when there are several. With NULL they appear in a menu.",
    ),
  ];
}

export const rlineGroup: Group = {
  name: "line editing, after slsh_readline_init",
  members: () => [...lineMembers(), ...keyMembers()],
};
