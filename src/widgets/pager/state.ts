import type { Interactive } from "../interaction.js";
import type { PagerAction } from "./keys.js";
import type { PagerContent } from "./source.js";

/** A view of a text of any size, with the keys of less. Its last row is a status line. */
export interface Pager extends Interactive<PagerAction> {
  /** With a `PagerSource`, call `advancePager` too. A string that only grows keeps its place in the view. */
  content: PagerContent;
  /** Shown on the left of the status line. */
  title?: string;
  /** Shown on its right, if there is room. */
  hint?: string;
  /** Takes the status line's place until the next key. */
  message?: string;
  /** With false, long lines are cut at the edge. They also are while the view is scrolled sideways. */
  wrap?: boolean;
  /** How many columns the view is scrolled sideways. */
  column?: number;
  lineNumbers?: boolean;
  /** 8 by default. */
  tabWidth?: number;
  /** The last search, whose matches are highlighted. */
  pattern?: string;
  /** With "smart", case matters only to a pattern that has a capital. */
  ignoreCase?: boolean | "smart";
}

/**
 * What a pager is doing: "working" on a command such as a search, "counting" lines for their numbers, or "waiting" for
 * its source to grow.
 */
export type PagerActivity = "working" | "counting" | "waiting";
