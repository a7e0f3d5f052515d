// Answers one engine's questions about styles, glyphs and the terminal.
import type { Capabilities } from "../../terminal/capabilities.js";
import { encodeChar } from "../../text/byte-string.js";
import { disputedWidth } from "../../text/clusters.js";
import { codePointAt, unitsOf } from "../../text/code-points.js";
import type { Canvas } from "../canvas.js";
import type { Engine, EngineHost } from "../engine/engine.js";
import { glyphWidth } from "../glyphs.js";
import { lineFallbackOf } from "../line-glyphs.js";
import { type PenFact, Sequence } from "../protocol.js";
import { OutputBuffer } from "./output-buffer.js";
import { Pens } from "./pens.js";
import { featuresOf, type Spellers, spellersOf } from "./spellings.js";

export class Host implements EngineHost {
  readonly engine: Engine;
  readonly features: number;
  readonly output: OutputBuffer;
  private readonly canvas: Canvas;
  private readonly capabilities: Capabilities;
  private readonly spellers: Spellers;
  private readonly pens: Pens;
  /** Without UTF-8, code points below this are bytes of the terminal's own character set. */
  private readonly byteLimit: number;
  /** That of the style table, when the engine last forgot the pens of its styles. */
  private generation = 0;

  constructor(engine: Engine, canvas: Canvas, capabilities: Capabilities, sendsEightBit: boolean) {
    this.engine = engine;
    this.canvas = canvas;
    this.capabilities = capabilities;
    this.spellers = spellersOf(capabilities, canvas.rows);
    this.features = featuresOf(capabilities, this.spellers);
    this.output = new OutputBuffer(engine.output);
    this.pens = new Pens(capabilities);
    this.byteLimit = sendsEightBit ? 0x100 : 0x80;
    engine.host = this;
  }

  /** Has the engine forget the answers that no longer hold. Call it before each frame. */
  catchUp(): void {
    const { calls, shown, wanted } = this.engine;
    const { generation } = this.canvas.styleTable;
    if (this.generation !== generation) calls.forgetStyles();
    this.generation = generation;
    if (!this.pens.isCrowded) return;
    this.pens.reclaim([shown, wanted], calls.getPen());
    calls.forgetPens();
  }

  penOfStyle(style: number): number {
    return this.pens.nearest(this.canvas.styleTable.penOf(style));
  }

  factOfPen(pen: number, fact: PenFact): number {
    return this.pens.factOf(pen, fact);
  }

  penForGlyph(glyph: number, pen: number): number {
    const drawsLine = this.capabilities.enterLineDrawing && this.withoutUnicode(glyph).isLine;
    return drawsLine ? this.pens.withLineDrawing(pen) : pen;
  }

  disputedWidthOf(glyph: number): number {
    return disputedWidth(this.canvas.glyphTable.textOf(glyph));
  }

  spell(sequence: Sequence, first: number, second: number): string {
    if (sequence === Sequence.Transition) return this.pens.transition(first, second);
    if (sequence === Sequence.Glyph) return this.spellGlyph(first);
    if (sequence === Sequence.FirstCodePoint) return encodeChar(this.firstCodePoint(first));
    return this.spellers[sequence](first, second);
  }

  append(bytes: string, length: number): number {
    return this.output.append(bytes, length);
  }

  spill(length: number): number {
    this.output.spill(length);
    return 0;
  }

  private spellGlyph(glyph: number): string {
    if (!this.capabilities.isUtf8) return this.withoutUnicode(glyph).byte.padEnd(glyphWidth(glyph), "?");
    const text = this.canvas.glyphTable.textOf(glyph);
    let bytes = "";
    for (let index = 0; index < text.length; index += unitsOf(codePointAt(text, index))) {
      bytes += encodeChar(codePointAt(text, index));
    }
    return bytes;
  }

  private firstCodePoint(glyph: number): number {
    return codePointAt(this.canvas.glyphTable.textOf(glyph), 0);
  }

  /** `isLine` says that the byte belongs to the terminal's line-drawing set. */
  private withoutUnicode(glyph: number): { byte: string; isLine: boolean } {
    const codePoint = this.firstCodePoint(glyph);
    if (codePoint < this.byteLimit) return { byte: String.fromCharCode(codePoint), isLine: false };
    const fallback = lineFallbackOf(String.fromCodePoint(codePoint));
    const lineByte = fallback && this.capabilities.lineDrawing.get(fallback.letter);
    return { byte: lineByte ?? fallback?.ascii ?? "?", isLine: lineByte !== undefined };
  }
}
