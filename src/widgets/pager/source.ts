/** Bytes that a pager reads piece by piece, so that there may be more of them than fit in memory. */
export interface PagerSource {
  /** How many bytes there are now. It may change at any time, as a log's does. */
  readonly size: number;
  /** True while more bytes are on their way, as on a pipe that is still open. */
  readonly pending?: boolean;
  /** Fills `into` with the bytes from `position` on. They all lie within the last `size` that was read. */
  read(into: Uint8Array, position: number): void;
  /** Says how many bytes the pager wants for now. A stream should stop reading once it has them. */
  request?(size: number): void;
}

export type PagerContent = string | Uint8Array | PagerSource;

export function isInMemory(content: PagerContent): content is string | Uint8Array {
  return typeof content === "string" || content instanceof Uint8Array;
}

export function sourceOf(content: PagerContent): PagerSource {
  if (isInMemory(content)) {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    return { size: bytes.length, read: (into, position) => into.set(bytes.subarray(position, position + into.length)) };
  }
  if (typeof content?.read === "function") return content;
  throw new TypeError(`A pager's content is a string, a Uint8Array or a PagerSource, not ${content}`);
}
