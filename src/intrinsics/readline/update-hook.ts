import { SLtt_get_screen_size } from "../../classic/sltt-capabilities.js";
import { tt } from "../../classic/tt-state.js";
import type { Callable } from "../../lang/runtime/callable.js";
import type { Value } from "../../lang/runtime/values.js";
import { Text } from "../../modules/widgets/kinds.js";
import type { Display, View } from "../../readline/inline-display.js";
import { standardStreams } from "../system/standard-streams.js";
import { byteOffset } from "./line-text.js";
import type { Readline } from "./readline.js";

export type UpdateEvent = "clear" | "preread" | "postread" | "width";

/** A display that has a script's functions draw the line. */
export class UpdateHook implements Display {
  readonly callbacks = new Map<UpdateEvent, Callable | null>();

  constructor(
    readonly readline: Readline,
    readonly update: Callable,
    /** The last argument of every callback, if the script gave one. */
    readonly data: Value | undefined,
  ) {}

  begin(): void {
    this.resized();
    this.#call(this.callbacks.get("preread"));
  }

  draw({ prompt, text, cursor }: Pick<View, "prompt" | "text" | "cursor">): void {
    this.#call(this.update, Text.box(prompt), Text.box(text), byteOffset(text, cursor));
  }

  finish(view: View): void {
    this.draw(view);
    this.#call(this.callbacks.get("postread"));
  }

  erase(): void {
    this.#call(this.callbacks.get("clear"));
  }

  clearScreen(): void {
    this.draw({ prompt: "", text: "", cursor: 0 });
  }

  resized(): void {
    SLtt_get_screen_size();
    this.#call(this.callbacks.get("width"), tt.size.cols);
  }

  #call(callback: Callable | null | undefined, ...args: Value[]): void {
    const { readline, data } = this;
    if (callback) readline.interp.call(callback, [readline, ...args, ...(data === undefined ? [] : [data])]);
    standardStreams(readline.interp).stdout.flush();
  }
}
