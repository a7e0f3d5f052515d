// What stands behind an SLrline_Type: a line editor on the classic keyboard, and the settings that C keeps.
import { spellKeys } from "../input/decoder.js";
import { terminalKeys } from "../input/terminal-keys.js";
import { openLineEditor, ttyEditorOptions } from "../os/open-line-editor.js";
import type { Display, View } from "../readline/inline-display.js";
import { LineEditor } from "../readline/line-editor.js";
import { encodeUtf8 } from "../text/byte-string.js";
import { DEFAULT_TAB_WIDTH } from "../text/width.js";
import { keyboard } from "./keyboard.js";
import { SLang_create_keymap, SLKEY_F_INTRINSIC } from "./slkm.js";
import type { SLrline_Type } from "./slrline.js";
import { tt } from "./tt-state.js";

/** The commands that do what C's functions of these names do. */
export const RLINE_COMMANDS: ReadonlyMap<string, string> = new Map([
  ["bdel", "backward-delete-char"],
  ["bol", "beginning-of-line"],
  ["complete", "complete"],
  ["del", "delete-char"],
  ["delbol", "backward-kill-line"],
  ["deleol", "kill-line"],
  ["down", "next-line"],
  ["enter", "accept-line"],
  ["eol", "end-of-line"],
  ["kbd_quit", "discard-line"],
  ["left", "backward-char"],
  ["quoted_insert", "quoted-insert"],
  ["redraw", "clear-screen"],
  ["right", "forward-char"],
  ["self_insert", "self-insert"],
  ["trim", "delete-horizontal-space"],
  ["up", "previous-line"],
]);

export type UpdateHook = (
  rl: SLrline_Type,
  prompt: string,
  line: string,
  length: number,
  point: number,
  clientData: unknown,
) => void;
export type UpdateCallback = (rl: SLrline_Type, clientData: unknown) => void;

export interface UpdateCallbacks {
  free?: UpdateCallback | null;
  clear?: UpdateCallback | null;
  preread?: UpdateCallback | null;
  postread?: UpdateCallback | null;
  width?: ((rl: SLrline_Type, width: number, clientData: unknown) => void) | null;
}

export const byteLength = (text: string) => encodeUtf8(text).length;

/** A line editor that shares its input with `SLang_getkey`, or reads plain lines if there is no terminal. */
function classicLineEditor(): LineEditor {
  const { device } = keyboard;
  if (!device) return openLineEditor();
  const { terminfo } = tt.capabilities;
  return new LineEditor(device, { ...ttyEditorOptions(device, {}), terminfo, reader: keyboard.reader });
}

/** A key sequence as a keymap of the line editor spells it. */
export function editorKeys(bytes: string): string {
  return spellKeys(bytes, { keys: terminalKeys(tt.capabilities.terminfo), utf8: tt.capabilities.isUtf8 });
}

export class RlineState {
  readonly editor = classicLineEditor();
  readonly keymap = SLang_create_keymap("ReadLine", null);
  readonly callbacks: UpdateCallbacks = {};
  clientData: unknown = null;
  tabWidth = DEFAULT_TAB_WIDTH;
  horizontalScroll = 0;
  /** Whether the line was set since the last read, and so is what the next one starts with. */
  isPreset = false;
  readonly #rl: SLrline_Type;
  readonly #ownDisplay = this.editor.terminal.display;
  #boundKeys: string[] = [];
  #key: Parameters<LineEditor["run"]>[1];

  constructor(rl: SLrline_Type) {
    this.#rl = rl;
    const call = (command: string) => () => void this.editor.run(command, this.#key);
    this.keymap.functions = [...RLINE_COMMANDS].map(([name, command]) => ({ name, f: call(command) }));
  }

  /** Lays the bindings of the classic keymap over the editor's own. */
  applyKeymap(): void {
    for (const keys of this.#boundKeys.splice(0)) this.editor.keymap.unbind(keys);
    for (const [bytes, binding] of this.keymap.keys) {
      const keys = editorKeys(bytes);
      if (binding.type !== SLKEY_F_INTRINSIC || !keys) continue;
      this.#boundKeys.push(keys);
      this.editor.keymap.bind(keys, (_editor, key) => {
        this.#key = key;
        (binding.f.f as (rl: SLrline_Type) => unknown)(this.#rl);
      });
    }
  }

  setUpdateHook(hook: UpdateHook | null): void {
    this.editor.terminal.display = hook ? this.#displayFor(hook) : this.#ownDisplay;
  }

  #displayFor(hook: UpdateHook): Display {
    const notify = (name: "clear" | "preread" | "postread") => () => this.callbacks[name]?.(this.#rl, this.clientData);
    const draw = ({ prompt, text, cursor }: View) =>
      hook(this.#rl, prompt, text, byteLength(text), byteLength(text.slice(0, cursor)), this.clientData);
    return {
      begin: notify("preread"),
      draw,
      finish: (view) => {
        draw(view);
        notify("postread")();
      },
      erase: notify("clear"),
      clearScreen: notify("clear"),
      resized: () => this.callbacks.width?.(this.#rl, this.editor.terminal.device.size().cols, this.clientData),
    };
  }
}
