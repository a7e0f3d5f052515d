const INITIAL_BYTES = 1 << 14;

/** Returns the index after the bytes. */
export function storeUtf8(bytes: Uint8Array, index: number, codePoint: number): number {
  const trailing = codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
  bytes[index++] = (trailing === 0 ? 0 : 0xf80 >> trailing) | (codePoint >> (6 * trailing));
  for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6) bytes[index++] = 0x80 | ((codePoint >> shift) & 0x3f);
  return index;
}

/** The bytes of one frame. The storage is kept from frame to frame. */
export class OutputBuffer {
  length = 0;
  private bytes = new Uint8Array(INITIAL_BYTES);

  addByte(byte: number): void {
    if (this.length === this.bytes.length) this.grow(1);
    this.bytes[this.length++] = byte;
  }

  /** Adds a byte string: one byte for each character. */
  add(sequence: string): void {
    const start = this.length;
    const count = sequence.length;
    if (start + count > this.bytes.length) this.grow(count);
    const bytes = this.bytes;
    for (let index = 0; index < count; index++) bytes[start + index] = sequence.charCodeAt(index);
    this.length = start + count;
  }

  /** The storage, with room for `count` bytes after `length`, for a caller that stores them itself. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) this.grow(count);
    return this.bytes;
  }

  addUtf8(codePoint: number): void {
    this.length = storeUtf8(this.reserve(4), this.length, codePoint);
  }

  /** Valid until something more is added. */
  contents(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  private grow(count: number): void {
    const bytes = new Uint8Array(2 * (this.length + count));
    bytes.set(this.bytes);
    this.bytes = bytes;
  }
}
