// What a pager remembers between events, beside the settings that its caller owns.
import { DEFAULT_TAB_WIDTH } from "../../text/width.js";
import { clamp } from "../interaction.js";
import { type Place, placeAt } from "./displayed-text.js";
import { Document } from "./document.js";
import { Layout, type Row } from "./layout.js";
import { LineIndex } from "./line-index.js";
import { SearchPrompt } from "./prompt.js";
import { compilePattern } from "./search.js";
import { type PagerContent, sourceOf } from "./source.js";
import type { Pager } from "./state.js";

/** A command that may take long. It yields often, so that it can be put aside or dropped. */
export type Steps = Generator<"working" | "waiting", void, undefined>;

export interface Task {
  /** What the status line says meanwhile. */
  readonly label: string;
  readonly steps: Steps;
}

const MIN_NUMBER_DIGITS = 7;
const SIZE_BEFORE_DRAWING = { rows: 24, cols: 80 };

export class View {
  readonly pager: Pager;
  document: Document;
  lines: LineIndex;
  top: Place = placeAt(0);
  task: Task | undefined;
  /** The digits typed before a command. */
  count = "";
  /** Set while the next key names a mark. */
  markAction: "set" | "go" | undefined;
  /** The mark `'` is where the last jump started. */
  readonly marks = new Map<string, Place>();
  readonly prompt = new SearchPrompt();
  /** The last frame showed the cursor in the status line, so it is this pager's to hide. */
  hasCursor = false;
  searchesForward = true;
  hidesMatches = false;
  /** What `z` and `d` were last given as a count. */
  windowRows: number | undefined;
  halfRows: number | undefined;
  #content: PagerContent;
  #generation: number;
  #wrapping = "";

  constructor(pager: Pager) {
    this.pager = pager;
    this.#content = pager.content;
    this.document = new Document(sourceOf(pager.content));
    this.lines = new LineIndex(this.document);
    this.#generation = this.document.generation;
  }

  /** The rows for text, above the status line. */
  get rows(): number {
    return Math.max((this.pager.area ?? SIZE_BEFORE_DRAWING).rows - 1, 1);
  }

  /** The columns for line numbers, with the space after them. */
  get gutterCols(): number {
    const cols = Math.max(MIN_NUMBER_DIGITS, String(this.lines.linesCounted + 1e5).length) + 1;
    return this.pager.lineNumbers && (this.pager.area ?? SIZE_BEFORE_DRAWING).cols > cols + 1 ? cols : 0;
  }

  get layout(): Layout {
    const { area = SIZE_BEFORE_DRAWING, wrap, column = 0, tabWidth = DEFAULT_TAB_WIDTH } = this.pager;
    const left = Math.floor(clamp(column, 0, Infinity));
    return new Layout(this.document, {
      cols: Math.max(area.cols - this.gutterCols, 1),
      wraps: wrap !== false && left === 0,
      left,
      tabWidth: Math.floor(clamp(tabWidth, 1, 1000)),
    });
  }

  get pattern(): RegExp | undefined {
    return this.pager.pattern ? compilePattern(this.pager.pattern, this.pager.ignoreCase) : undefined;
  }

  visibleRows(): Row[] {
    return this.layout.rowsFrom(this.top, this.rows);
  }

  /** Moves the view, and remembers where it was. */
  jumpTo(place: Place): void {
    if (place.offset !== this.top.offset) this.marks.set("'", this.top);
    this.top = place;
  }

  /** Catches up with the source, and with whatever the caller has changed. */
  refresh(): void {
    if (this.pager.content !== this.#content) this.#replaceContent();
    this.document.refresh();
    if (this.document.generation !== this.#generation) this.#startOver();
    const { wraps, cols, tabWidth } = this.layout.geometry;
    const wrapping = wraps ? `${cols} ${tabWidth}` : "none";
    if (wrapping !== this.#wrapping && this.top.offset > 0) this.top = this.layout.startAround(this.top.offset);
    this.#wrapping = wrapping;
  }

  #replaceContent(): void {
    const [before, { content }] = [this.#content, this.pager];
    this.document = new Document(sourceOf(content));
    this.#content = content;
    const hasGrown = typeof before === "string" && typeof content === "string" && content.startsWith(before);
    if (!hasGrown) this.task = undefined;
    this.#startOver(hasGrown);
  }

  #startOver(keepsPlace = false): void {
    this.#generation = this.document.generation;
    this.lines = new LineIndex(this.document);
    if (keepsPlace) return;
    this.top = placeAt(0);
    this.marks.clear();
  }
}

const views = new WeakMap<Pager, View>();

/** The pager's view, up to date. */
export function viewOf(pager: Pager): View {
  const view = views.get(pager) ?? new View(pager);
  views.set(pager, view);
  view.refresh();
  return view;
}
