import { fallbackTerminfo } from "../terminal/builtin.js";
import { type Capabilities, capabilitiesOf } from "../terminal/capabilities.js";
import type { Environment, OutputDevice } from "../terminal/device.js";
import { penOf, type Style } from "../terminal/style.js";
import { Canvas } from "./canvas.js";
import { Region } from "./region.js";
import { Renderer } from "./render/renderer.js";

export interface ScreenOptions {
  /** TERM picks one of the built-in descriptions; COLORTERM, NO_COLOR and LANG adjust it. Default: xterm-256color. */
  readonly env?: Environment;
  /** @internal Takes the place of `env`. */
  readonly capabilities?: Capabilities;
}

/** A virtual screen, and the region that covers all of it. Nothing reaches the device until `refresh`. */
export class Screen extends Region {
  /** @internal */
  readonly canvas: Canvas;
  /** @internal */
  readonly renderer: Renderer;
  readonly #device: OutputDevice;
  #awaitsDrain = false;

  constructor(device: OutputDevice, options: ScreenOptions = {}) {
    const { env = { TERM: "xterm-256color" }, capabilities } = options;
    const canvas = new Canvas();
    super(canvas, 0, 0, 0, 0, { top: 0, left: 0, bottom: 0, right: 0 });
    this.canvas = canvas;
    this.renderer = new Renderer(canvas, capabilities ?? capabilitiesOf(fallbackTerminfo(env.TERM), env));
    this.#device = device;
    this.resize();
  }

  /** The distance between tab stops, 8 at first. With 0 a tab is drawn as `^I`. */
  get tabWidth(): number {
    return this.canvas.tabWidth;
  }

  set tabWidth(cols: number) {
    this.canvas.tabWidth = checkColumns(cols, "tabWidth");
  }

  /** How many columns at either side to ignore when looking for rows that have moved. */
  get scrollHashBorder(): number {
    return this.renderer.scrollHashBorder;
  }

  set scrollHashBorder(cols: number) {
    this.renderer.scrollHashBorder = checkColumns(cols, "scrollHashBorder");
  }

  /** Sets the look of a colour object, from 0 to 32,767. Cells that were drawn with it change at the next refresh. */
  defineColor(object: number, style: Style): void {
    this.canvas.defineColor(object, penOf(style));
  }

  /** Undoes `setCursor`. The cursor is also hidden at first. */
  hideCursor(): void {
    this.canvas.cursor.row = -1;
    this.canvas.cursor.isVisible = false;
  }

  /**
   * Makes the terminal show what has been drawn, in one write, or in none if it already does. While the device is
   * backed up, frames are skipped, and the latest is sent once it has drained.
   */
  refresh(): void {
    if (this.#awaitsDrain) return;
    this.#awaitsDrain = this.#device.whenDrained?.(this.#resume) ?? false;
    if (this.#awaitsDrain) return;
    const bytes = this.renderer.render();
    if (bytes === undefined) return;
    try {
      this.#device.write(bytes);
    } catch (error) {
      this.invalidate();
      throw error;
    }
  }

  /** Takes on the device's present size, and keeps the cells that still fit. The next refresh repaints everything. */
  resize(): void {
    this.canvas.resize(this.#device.size());
    this.fitCanvas();
    this.invalidate();
  }

  /** Forgets what the terminal shows, as is needed after other output. The next refresh repaints everything. */
  invalidate(): void {
    this.renderer.invalidate();
  }

  /** @internal Wraps frames in synchronized output from now on, because the terminal has said that it has the mode. */
  synchronizeOutput(): void {
    this.renderer.synchronizesOutput = true;
  }

  /** @internal Drops a frame that is waiting for the device to drain, since the terminal is being handed back. */
  cancelRefresh(): void {
    this.#awaitsDrain = false;
  }

  readonly #resume = (): void => {
    if (!this.#awaitsDrain) return;
    this.#awaitsDrain = false;
    this.refresh();
  };
}

function checkColumns(cols: number, name: string): number {
  if ((cols & 0xffff) === cols) return cols;
  throw new RangeError(`${name} must be a whole number from 0 to 65535, not ${cols}`);
}
