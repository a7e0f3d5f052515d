// A cell holds a style id. Ids below COLOR_OBJECT_COUNT are S-Lang's colour objects, whose look can be redefined at
// any time; the others are Style values, interned when they are drawn with and reclaimed when no cell has them.
import type { Color } from "../terminal/color.js";
import { DEFAULT_PEN, type Pen, penOf, REVERSE, type Style, samePen, styleOf } from "../terminal/style.js";
import { PenPool } from "./pen-pool.js";

const COLOR_OBJECT_COUNT = 0x8000;

/** A colour's key takes 11 bits of a memo key. */
const MAX_COLOR_KEYS = 2047;
/** A pen with these attributes is a colour object with a link. It has whatever look object `fg` has by then. */
const LINKED_OBJECT = -1;

function checkColorObject(object: number): number {
  if ((object & (COLOR_OBJECT_COUNT - 1)) === object) return object;
  throw new RangeError(`A colour object is a whole number from 0 to ${COLOR_OBJECT_COUNT - 1}, not ${object}`);
}

function flagsOf(style: Style): number {
  return (
    (style.bold ? 1 : 0) |
    (style.dim ? 2 : 0) |
    (style.italic ? 4 : 0) |
    (style.underline ? 8 : 0) |
    (style.blink ? 16 : 0) |
    (style.reverse ? 32 : 0) |
    (style.strike ? 64 : 0)
  );
}

export class StyleTable {
  /** Goes up whenever an id comes to mean something else. */
  generation = 0;
  /** The look of the objects that have not been defined. Object 1 is S-Lang's reverse video. */
  presetOf = (object: number): Pen => (object === 1 ? { ...DEFAULT_PEN, attributes: REVERSE } : DEFAULT_PEN);
  private readonly objects = new Map<number, Pen>();
  private readonly interned = new PenPool();
  private readonly holder: () => Int32Array;
  // The memo finds the id of a recently seen style without parsing its colours or allocating.
  private readonly colorKeys = new Map<Color, number>();
  private readonly memo = new Map<number, number>();

  /** `holder` gives the array of cells whose styles must be kept. */
  constructor(holder: () => Int32Array) {
    this.holder = holder;
  }

  /** One more than the highest id that a cell can hold. */
  get idCount(): number {
    return COLOR_OBJECT_COUNT + this.interned.idCount;
  }

  /** The id must be stored in the holder before the next call, or it may be reclaimed. */
  idOf(style: Style | number): number {
    return typeof style === "number" && (style & (COLOR_OBJECT_COUNT - 1)) === style ? style : this.idOfLook(style);
  }

  private idOfLook(style: Style | number): number {
    if (typeof style === "number") return checkColorObject(style);
    if (typeof style !== "object" || style === null) {
      throw new TypeError(`A style is an object such as { fg: "red" } or a colour object's number, not ${style}`);
    }
    if (this.interned.isCrowded) this.reclaim();
    if (style.link || typeof style.underline === "string") return this.intern(style);
    const key = (this.keyOf(style.fg) << 18) | (this.keyOf(style.bg) << 7) | flagsOf(style);
    if (key < 0) return this.intern(style);
    let id = this.memo.get(key);
    if (id === undefined) {
      id = this.intern(style);
      this.memo.set(key, id);
    }
    return id;
  }

  /** The id of a colour object with a link. As with `idOf`, it must be stored at once. */
  linkedIdOf(object: number, link: string): number {
    if (this.interned.isCrowded) this.reclaim();
    return COLOR_OBJECT_COUNT + this.interned.idOf(object, 0, LINKED_OBJECT, link);
  }

  penOf(id: number): Pen {
    if (id < COLOR_OBJECT_COUNT) return this.objects.get(id) ?? this.presetOf(id);
    const style = this.interned.get(id - COLOR_OBJECT_COUNT);
    return style.attributes === LINKED_OBJECT ? { ...this.penOf(style.fg), link: style.link } : style;
  }

  /** The colour object that an id has; 0 for a Style. */
  objectOf(id: number): number {
    if (id < COLOR_OBJECT_COUNT) return id;
    const style = this.interned.get(id - COLOR_OBJECT_COUNT);
    return style.attributes === LINKED_OBJECT ? style.fg : 0;
  }

  /** What `idOf` would turn into `id`. */
  styleOf(id: number): Style | number {
    return id < COLOR_OBJECT_COUNT ? id : styleOf(this.penOf(id));
  }

  /** Returns whether the object's look may have changed. */
  define(object: number, pen: Pen): boolean {
    const previous = this.objects.get(checkColorObject(object));
    if (previous && samePen(previous, pen)) return false;
    this.objects.set(object, pen);
    this.generation++;
    return true;
  }

  private intern(style: Style): number {
    const { fg, bg, attributes, link } = penOf(style);
    return COLOR_OBJECT_COUNT + this.interned.idOf(fg, bg, attributes, link);
  }

  /** -1 for a new colour once the keys have run out, as they do in a picture, whose colours seldom come again. */
  private keyOf(color: Color | undefined): number {
    if (color === undefined) return 0;
    let key = this.colorKeys.get(color);
    if (key === undefined) {
      if (this.colorKeys.size === MAX_COLOR_KEYS) return -1;
      key = this.colorKeys.size + 1;
      this.colorKeys.set(color, key);
    }
    return key;
  }

  private reclaim(): void {
    const cells = this.holder();
    const isLive = new Uint8Array(this.interned.idCount);
    for (let index = 1; index < cells.length; index += 2) {
      if (cells[index] >= COLOR_OBJECT_COUNT) isLive[cells[index] - COLOR_OBJECT_COUNT] = 1;
    }
    this.interned.sweep(isLive, cells.length / 2);
    this.colorKeys.clear();
    this.memo.clear();
    this.generation++;
  }
}
