// The engine stores cells and works out each refresh. It is WebAssembly, compiled from ../wasm/, because that is fast
// from the first frame and compares several cells at once. An instance serves one screen of one size, and is freed
// with it by the garbage collector.
import type { Size } from "../../terminal/device.js";
import { simpleWidthOf } from "../glyphs.js";
import {
  BYTES_PER_CELL,
  BYTES_PER_COL,
  BYTES_PER_ROW,
  type CursorVisibility,
  FIXED_BYTES,
  type PenFact,
  type Sequence,
} from "../protocol.js";
import { instantiate } from "./instance.js";

/** Each is described where ../wasm/ defines it. */
export interface EngineCalls {
  putText(row: number, col: number, right: number, index: number, count: number, style: number): number;
  putUtf8(row: number, col: number, right: number, count: number, style: number): number;
  getStoppedIndex(): number;
  put(row: number, col: number, glyph: number, style: number): void;
  fillRow(row: number, left: number, right: number, glyph: number, style: number): void;
  restyleRow(row: number, left: number, right: number, style: number): void;
  copyRow(row: number, left: number, right: number, source: number): void;
  noteCopied(row: number, left: number, right: number): void;
  touchAllRows(): void;
  refresh(features: number, scrollHashBorder: number, row: number, col: number, visibility: CursorVisibility): number;
  getPen(): number;
  forgetScreen(): void;
  forgetRow(row: number): void;
  forgetCursorAndPen(): void;
  forgetStyles(): void;
  forgetPens(): void;
}

type Place = `${"drawn" | "wanted" | "shown" | "units" | "output"}Address`;
type Layout = Record<Place | "unitsCapacity" | "outputCapacity", { readonly value: number }>;

/** What the engine asks during a refresh. It remembers most of the answers. */
export interface EngineHost {
  /** The pen for text in a style. */
  penOfStyle(style: number): number;
  factOfPen(pen: number, fact: PenFact): number;
  /** The pen that draws a glyph beyond ASCII without UTF-8. */
  penForGlyph(glyph: number, pen: number): number;
  /** The most columns that any terminal gives a glyph of unsure width. */
  disputedWidthOf(glyph: number): number;
  /** A byte string. */
  spell(sequence: Sequence, first: number, second: number): string;
  /** Adds a byte string to the output, of which the engine holds `length` bytes. Returns how many it holds now. */
  append(bytes: string, length: number): number;
  /** Takes over the `length` bytes of output that the engine holds. Returns 0. */
  spill(length: number): number;
}

/** Stores a byte string: one byte for each character. */
export function storeBytes(text: string, bytes: Uint8Array, start: number): void {
  for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
}

export class Engine {
  readonly calls: EngineCalls;
  /** The cells of the canvas, the frame and the terminal, row by row: a glyph, and then its style id or its pen. */
  readonly drawn: Int32Array;
  readonly wanted: Int32Array;
  readonly shown: Int32Array;
  /** The text for `putText`. */
  readonly units: Uint16Array;
  readonly output: Uint8Array;
  /** Must be set before the first refresh. */
  host!: EngineHost;
  private readonly memory: Uint8Array;

  constructor({ rows, cols }: Size) {
    const bytes = FIXED_BYTES + BYTES_PER_CELL * rows * cols + BYTES_PER_ROW * rows + BYTES_PER_COL * cols;
    const instance = instantiate(bytes, { rows, cols, ...this.questions() });
    const { buffer } = instance;
    const exports = instance.exports as EngineCalls & Layout;
    const at = (place: Place) => exports[place].value >>> 0;
    this.calls = exports;
    this.memory = new Uint8Array(buffer);
    this.drawn = new Int32Array(buffer, at("drawnAddress"), 2 * rows * cols);
    this.wanted = new Int32Array(buffer, at("wantedAddress"), 2 * rows * cols);
    this.shown = new Int32Array(buffer, at("shownAddress"), 2 * rows * cols);
    this.units = new Uint16Array(buffer, at("unitsAddress"), exports.unitsCapacity.value);
    this.output = new Uint8Array(buffer, at("outputAddress"), exports.outputCapacity.value);
  }

  /** The functions that ../wasm/host.ts declares. */
  private questions(): Record<string, (...numbers: number[]) => number> {
    return {
      simpleWidthOf,
      disputedWidthOf: (glyph) => this.host.disputedWidthOf(glyph),
      penOfStyle: (style) => this.host.penOfStyle(style),
      factOfPen: (pen, fact) => this.host.factOfPen(pen, fact),
      penForGlyph: (glyph, pen) => this.host.penForGlyph(glyph, pen),
      spell: (sequence, first, second, address, room) => {
        const bytes = this.host.spell(sequence, first, second);
        if (bytes.length <= room) storeBytes(bytes, this.memory, address >>> 0);
        return bytes.length;
      },
      append: (sequence, first, second, length) => this.host.append(this.host.spell(sequence, first, second), length),
      spill: (length) => this.host.spill(length),
    };
  }
}
