// RLine_Type: one source of lines for a script, with a history of its own.
import { keyboard } from "../../classic/keyboard.js";
import { ArrayOrScalar, arrayOf } from "../../lang/runtime/arrays/array.js";
import type { Callable } from "../../lang/runtime/callable.js";
import { DataType } from "../../lang/runtime/data-type.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import type { SlObject, Value } from "../../lang/runtime/values.js";
import { waitingFor } from "../../modules/slkm/reading.js";
import { Text } from "../../modules/widgets/kinds.js";
import { isTerminal } from "../../os/is-terminal.js";
import { ttyEditorOptions } from "../../os/open-line-editor.js";
import type { Completions } from "../../readline/completion.js";
import { History } from "../../readline/history.js";
import type { Display } from "../../readline/inline-display.js";
import type { ReadOptions } from "../../readline/line-options.js";
import { standardStreams } from "../system/standard-streams.js";
import { completeCode } from "./complete-code.js";
import { byteOffset, textIndex, textsOf } from "./line-text.js";
import { ScriptEditor } from "./script-editor.js";
import { readlineSettings } from "./settings.js";
import type { UpdateHook } from "./update-hook.js";

export const ReadlineType: DataType<Readline> = new DataType<Readline>("RLine_Type", {
  forEachChild: (self, visit) => visit(self.updateHook?.data),
});

/** Shows the prompt, and reads a line from standard input as it is. Both are byte strings. */
export function readPlainLine(interp: Interpreter, prompt: string): string | undefined {
  const { stdin, stdout } = standardStreams(interp);
  stdout.write(prompt);
  stdout.flush();
  return stdin.readLine()?.replace(/\n$/, "");
}

export class Readline implements SlObject {
  updateHook: UpdateHook | undefined;
  #editor: ScriptEditor | undefined;
  #ownDisplay: Display | undefined;

  constructor(
    readonly interp: Interpreter,
    readonly history = new History(),
  ) {}

  get type(): DataType {
    return ReadlineType;
  }

  /** The editor, while it is reading a line. */
  get editor(): ScriptEditor | undefined {
    return this.#editor?.isReading ? this.#editor : undefined;
  }

  /** Has the rline_ functions act on this one while `action` runs. */
  whileActive<Result>(action: () => Result): Result {
    const settings = readlineSettings(this.interp);
    const outer = settings.active;
    settings.active = this;
    try {
      return action();
    } finally {
      settings.active = outer;
    }
  }

  /** Reads from the terminal, wherever standard input comes from; or, with none, from that. Both are byte strings. */
  read(prompt: string, options: ReadOptions = {}): string | undefined {
    const { interp } = this;
    const settings = readlineSettings(interp);
    if (this.editor) throw new SlangError(Errors.Usage, "This RLine_Type is already reading a line");
    const wantsEditor = settings.usesEditor || (options.echo === false && isTerminal(0));
    const editor = wantsEditor ? this.#prepareEditor() : undefined;
    if (!editor) return readPlainLine(interp, prompt);

    const { complete, listCompletions: list } = settings;
    const read = () =>
      editor.readLine({
        prompt: Text.unbox(prompt, interp),
        onWake: () => editor.runScript(() => interp.poll()),
        complete: (text, cursor) =>
          complete ? this.#askToComplete(editor, complete) : completeCode(interp, text.slice(0, cursor)),
        ...(list && { listCompletions: (texts) => this.#list(list, texts) }),
        ...options,
      });
    const line = this.whileActive(() => waitingFor(interp, read));
    return line === undefined ? undefined : (Text.box(line) as string);
  }

  #prepareEditor(): ScriptEditor | undefined {
    const { device } = keyboard;
    if (!device) return undefined;
    const { mode } = readlineSettings(this.interp);
    if (!this.#editor?.mode.startsWith(mode)) {
      const options = { ...ttyEditorOptions(device, {}), history: this.history, mode };
      this.#editor = new ScriptEditor(this.interp, device, options);
      this.#ownDisplay = this.#editor.terminal.display;
    }
    this.#editor.updateBindings();
    this.#editor.terminal.display = this.updateHook ?? this.#ownDisplay;
    return this.#editor;
  }

  #askToComplete(editor: ScriptEditor, callback: Callable): Completions | undefined {
    const { text, cursor } = editor;
    const results = editor.callBack(callback, Text.box(text), byteOffset(text, cursor));
    if (results.length < 2) {
      throw new SlangError(Errors.StackUnderflow, `${callback.name} must return the completions and where they start`);
    }
    const [found, offset] = results.slice(-2);
    if (found === null) return undefined;
    const start = Math.min(textIndex(text, IntType.unbox(offset)), cursor);
    const candidates = textsOf(ArrayOrScalar.unbox(found, this.interp), this.interp);
    if (candidates.length !== 1 || candidates[0].endsWith("/")) return { start, candidates };
    return { start, candidates: [candidates[0] + (/["']/.exec(text[start - 1] ?? "")?.[0] ?? " ")] };
  }

  #list(callback: Callable, texts: readonly string[]): void {
    const candidates: Value[] = texts.map((text) => Text.box(text));
    this.interp.call(callback, [arrayOf(StringType, candidates)]);
    standardStreams(this.interp).stdout.flush();
  }
}
