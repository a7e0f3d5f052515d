import type { Completions } from "./completion.js";
import type { Highlight } from "./inline-display.js";

/** How lines are read. Given to the editor they hold for every read, and given to a read, for that one. */
export interface ReadOptions {
  /** May hold colour codes, links and line breaks. "> " by default. */
  readonly prompt?: string;
  /** Before each further line of a multi-line entry. */
  readonly continuationPrompt?: string;
  /** The text to start with. */
  readonly text?: string;
  /** With false nothing typed is shown or remembered, as a password needs. */
  readonly echo?: boolean;
  /** Whether an accepted line is added to the history. On by default. */
  readonly remember?: boolean;
  /** Marks the partner of the bracket at the cursor. On by default. */
  readonly matchBrackets?: boolean;
  /** Enter accepts the text if this returns true, and otherwise starts a new line. */
  readonly isComplete?: (text: string) => boolean;
  /** What Tab offers. A promise is of use only to `nextLine`. */
  readonly complete?: (text: string, cursor: number) => Completions | undefined | Promise<Completions | undefined>;
  /** Styles parts of the text. */
  readonly highlight?: (text: string) => Iterable<Highlight>;
  /** What is suggested after the text, for Right to take. By default the rest of the latest entry that starts with it. */
  readonly hint?: false | ((text: string) => string | undefined);
  /** @internal What a further line of an unfinished entry starts with. Two spaces go again before a closing brace. */
  readonly indentation?: () => string;
  /** @internal Called whenever a blocking read wakes, as it does for a signal. */
  readonly onWake?: () => void;
  /** @internal Takes the place of what Ctrl+C does. */
  readonly onInterrupt?: () => void;
  /** @internal */
  readonly tabWidth?: number;
  /** @internal The cursor's place in `text`. */
  readonly cursor?: number;
  /** @internal Takes the place of the menu. What it prints appears above the prompt. */
  readonly listCompletions?: (candidates: string[]) => void;
}
