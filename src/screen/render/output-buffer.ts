import { storeBytes } from "../engine/engine.js";

/** The bytes of one frame. The engine holds the latest, which in all but the largest frames is every one. */
export class OutputBuffer {
  private readonly held: Uint8Array;
  /** The bytes that came before those. The storage is kept from frame to frame. */
  private spilled = new Uint8Array();
  private spilledLength = 0;

  constructor(held: Uint8Array) {
    this.held = held;
  }

  /** Adds a byte string after the engine's `length` bytes, and returns how many it holds now. */
  append(bytes: string, length: number): number {
    if (length + bytes.length <= this.held.length) {
      storeBytes(bytes, this.held, length);
      return length + bytes.length;
    }
    this.spill(length);
    const start = this.extend(bytes.length);
    storeBytes(bytes, this.spilled, start);
    return 0;
  }

  spill(length: number): void {
    const start = this.extend(length);
    this.spilled.set(this.held.subarray(0, length), start);
  }

  /** Ends a frame, of which the engine holds `length` bytes. The result is valid until the next one starts. */
  take(length: number): Uint8Array {
    if (this.spilledLength === 0) return this.held.subarray(0, length);
    this.spill(length);
    const bytes = this.spilled.subarray(0, this.spilledLength);
    this.spilledLength = 0;
    return bytes;
  }

  /** Returns where the `count` new bytes start. */
  private extend(count: number): number {
    const start = this.spilledLength;
    this.spilledLength += count;
    if (this.spilledLength > this.spilled.length) {
      const larger = new Uint8Array(2 * this.spilledLength);
      larger.set(this.spilled);
      this.spilled = larger;
    }
    return start;
  }
}
