/** An array that is only an address: it has no length, and its indexes are not checked. */
@unmanaged
export class Span<T> {
  [key: number]: T;

  @inline
  get address(): usize {
    return changetype<usize>(this);
  }

  @inline
  @operator("[]")
  read(index: i32): T {
    return load<T>(this.from(index).address);
  }

  @inline
  @operator("[]=")
  write(index: i32, value: T): void {
    store<T>(this.from(index).address, value);
  }

  /** The part that starts at `index`. */
  @inline
  from(index: i32): Span<T> {
    return changetype<Span<T>>(this.address + (usize(index) << alignof<T>()));
  }

  /** The 16 bytes that start at `index`. */
  @inline
  vector(index: i32): v128 {
    return v128.load(this.from(index).address);
  }

  @inline
  setVector(index: i32, vector: v128): void {
    v128.store(this.from(index).address, vector);
  }

  fill(value: T, from: i32, to: i32): void {
    for (let index = from; index < to; index++) this.write(index, value);
  }

  /** The two stretches may overlap. */
  @inline
  copy(to: i32, source: Span<T>, from: i32, count: i32): void {
    memory.copy(this.from(to).address, source.from(from).address, usize(count) << alignof<T>());
  }
}

/** Zeroed, and never freed: the memory goes with the instance. Pages that stay untouched cost nothing. */
export function allocate<T>(count: i32): Span<T> {
  return changetype<Span<T>>(heap.alloc(usize(count) << alignof<T>()));
}

export function sumOfLanes(lanes: v128): i32 {
  const halves = i64x2.extract_lane(lanes, 0) + i64x2.extract_lane(lanes, 1);
  return i32(halves) + i32(halves >> 32);
}
