// Asking a terminal what it can do. A reply that comes after the program has let go would be typed at the shell, so
// the questions end with one that every terminal answers, and letting go waits for that answer.
import { byteStringOf } from "../text/byte-string.js";
import type { EventReader } from "./event-reader.js";

const LAST_QUERY = "\x1b[c";
const LAST_REPLY = /\x1b\[\?[\d;]*c/;
const PATIENCE_MS = 300;

export class Queries {
  #unsent = "";
  #deadline = 0;

  add(query: string): void {
    this.#unsent += query;
  }

  /** What there is to send, which the caller does at once. */
  take(): string {
    const queries = this.#unsent;
    if (!queries) return "";
    this.#unsent = "";
    this.#deadline = performance.now() + PATIENCE_MS;
    return queries + LAST_QUERY;
  }

  noteLastReply(): void {
    this.#deadline = 0;
  }

  /** Blocks until the replies are in the reader's queue, where they stay with any keys that came among them. */
  awaitReplies(reader: EventReader): void {
    const leftMs = this.#deadline - performance.now();
    this.#deadline = 0;
    const { queue } = reader.decoder;
    if (leftMs > 0) reader.blockUntil(() => LAST_REPLY.exec(byteStringOf(queue.view())) ?? undefined, leftMs);
  }
}
