import type { KeyEvent, PasteEvent } from "../input/events.js";
import type { CharacterSearch } from "./vi-motions.js";

export type Operator = "delete" | "change" | "yank";

/** What vi remembers between keys. */
export class ViState {
  mode: "insert" | "replace" | "normal" = "insert";
  /** An operator that waits for its motion, and the count that came before it. */
  pending: { readonly operator: Operator; readonly count: number } | undefined;
  lastSearch: CharacterSearch | undefined;
  /** The latest cut, if it was of whole lines, since those are put back as lines. */
  cutLines: string | undefined;
  /** Whether the keys being recorded are a change, which `.` repeats and `u` undoes as a whole. */
  isChanging = false;
  lastChange: readonly (KeyEvent | PasteEvent)[] = [];
  #recording: (KeyEvent | PasteEvent)[] = [];

  record(event: KeyEvent | PasteEvent): void {
    this.#recording.push(event);
  }

  /** Called when normal mode has no unfinished command. */
  endCommand(): void {
    if (this.isChanging) this.lastChange = this.#recording;
    this.forgetRecording();
  }

  forgetRecording(): void {
    this.#recording = [];
    this.isChanging = false;
  }

  reset(): void {
    this.mode = "insert";
    this.pending = undefined;
    this.forgetRecording();
  }
}
