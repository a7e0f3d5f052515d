const INITIAL_CAPACITY = 256;

/** Input that has arrived and has not been read. Bytes can be put back at the front. */
export class ByteQueue {
  #buffer = new Uint8Array(INITIAL_CAPACITY);
  #start = 0;
  #end = 0;

  get length(): number {
    return this.#end - this.#start;
  }

  /** The waiting bytes. The view is good until the queue next changes. */
  view(): Uint8Array {
    return this.#buffer.subarray(this.#start, this.#end);
  }

  push(bytes: Uint8Array): void {
    if (this.#end + bytes.length > this.#buffer.length) this.#reallocate(0, bytes.length);
    this.#buffer.set(bytes, this.#end);
    this.#end += bytes.length;
  }

  unshift(bytes: Uint8Array): void {
    if (bytes.length > this.#start) this.#reallocate(bytes.length + this.length, 0);
    this.#start -= bytes.length;
    this.#buffer.set(bytes, this.#start);
  }

  /** The first byte of a queue that is not empty. */
  peek(): number {
    return this.#buffer[this.#start];
  }

  shift(): number | undefined {
    return this.length > 0 ? this.#buffer[this.#start++] : undefined;
  }

  drop(count = this.length): void {
    this.#start += count;
    if (this.length === 0 && this.#buffer.length > 64 * INITIAL_CAPACITY) this.#reallocate(0, 0);
  }

  #reallocate(roomBefore: number, roomAfter: number): void {
    const bytes = this.view();
    this.#buffer = new Uint8Array(Math.max(INITIAL_CAPACITY, roomBefore + 2 * (bytes.length + roomAfter)));
    this.#buffer.set(bytes, roomBefore);
    this.#start = roomBefore;
    this.#end = roomBefore + bytes.length;
  }
}
