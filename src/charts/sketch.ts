import type { Style } from "../terminal/style.js";

/**
 * The calls that blessed-contrib makes on a canvas, each doing nothing; a subclass fills in those that it shows. Where
 * a widget takes a colour we give it a `Style`, which comes back here as `strokeStyle` or `fillStyle`.
 */
export class Sketch {
  strokeStyle: Style | string = {};
  fillStyle: Style | string = {};
  beginPath(): void {}
  closePath(): void {}
  moveTo(_x: number, _y: number): void {}
  lineTo(_x: number, _y: number): void {}
  translate(_x: number, _y: number): void {}
  stroke(): void {}
  fill(): void {}
  save(): void {}
  restore(): void {}
  clearRect(): void {}
  fillRect(_x: number, _y: number, _width: number, _height: number): void {}
  /** Charts write their own labels, since blessed-contrib takes every character to be one column wide. */
  fillText(_text: string, _x: number, _y: number): void {}

  measureText(): { width: number } {
    return { width: 0 };
  }

  /** The widgets' own defaults are names of colours, and are used only for what we do not show. */
  protected get ink(): Style {
    return typeof this.strokeStyle === "string" ? {} : this.strokeStyle;
  }
}
