// Turns the canvas into the bytes of one frame, by way of its engine.
import { type Capabilities, SYNCHRONIZED_OUTPUT } from "../../terminal/capabilities.js";
import type { Canvas } from "../canvas.js";
import { CursorVisibility, Feature } from "../protocol.js";
import { Host } from "./host.js";
import { plainLines } from "./plain-lines.js";

export class Renderer {
  scrollHashBorder = 0;
  /** Starts as the terminal's description says, and may be turned on by its answer to a query. */
  synchronizesOutput: boolean;
  /** Without UTF-8, code points below 256 are bytes of the terminal's own character set. */
  sendsEightBit = false;
  /** For a terminal that cannot move its cursor, which in raw mode needs the carriage return. */
  plainLineEnd = "\r\n";
  private readonly canvas: Canvas;
  private readonly capabilities: Capabilities;
  /** Made afresh for each engine that the canvas has. */
  private host: Host | undefined;
  private lastPlainText = "";

  constructor(canvas: Canvas, capabilities: Capabilities) {
    this.canvas = canvas;
    this.capabilities = capabilities;
    this.synchronizesOutput = capabilities.synchronizesOutput;
  }

  /** Forgets the terminal's cells, cursor and pen. */
  invalidate(): void {
    this.canvas.engine?.calls.forgetScreen();
    this.lastPlainText = "";
  }

  /** Forgets the terminal's cells in the rows from `top` up to `bottom`, which are on the screen. */
  forgetRows(top: number, bottom: number): void {
    for (let row = top; row < bottom; row++) this.canvas.engine?.calls.forgetRow(row);
  }

  /** Forgets the terminal's cursor and pen, after output that has left its cells alone. */
  forgetCursorAndPen(): void {
    this.canvas.engine?.calls.forgetCursorAndPen();
  }

  /** The next frame, valid until the one after; undefined if the terminal is up to date. */
  render(): Uint8Array | undefined {
    const { canvas, synchronizesOutput } = this;
    const { engine, cursor } = canvas;
    if (!engine) return undefined;
    if (!this.capabilities.moveTo) return this.renderPlainLines();
    if (this.host?.engine !== engine) this.host = new Host(engine, canvas, this.capabilities, this.sendsEightBit);
    this.host.catchUp();
    const length = engine.calls.refresh(
      this.host.features | (synchronizesOutput ? Feature.SynchronizesOutput : 0),
      this.scrollHashBorder,
      Math.min(cursor.row, canvas.rows - 1),
      Math.min(cursor.col, canvas.cols - 1),
      visibilityOf(cursor.isVisible),
    );
    const emptyLength = synchronizesOutput ? SYNCHRONIZED_OUTPUT.begin.length + SYNCHRONIZED_OUTPUT.end.length : 0;
    const bytes = this.host.output.take(length);
    return bytes.length > emptyLength ? bytes : undefined;
  }

  private renderPlainLines(): Uint8Array | undefined {
    const text = plainLines(this.canvas, this.capabilities.isUtf8, this.plainLineEnd);
    if (text === this.lastPlainText) return undefined;
    this.lastPlainText = text;
    return new TextEncoder().encode(text);
  }
}

function visibilityOf(isVisible: boolean | undefined): CursorVisibility {
  if (isVisible === undefined) return CursorVisibility.Unknown;
  return isVisible ? CursorVisibility.Shown : CursorVisibility.Hidden;
}
