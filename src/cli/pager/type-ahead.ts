// Keys that are typed while a command goes on. They wait for its end, so that `/word` Enter `n` means the same however
// fast it is typed; but they do not wait for a slow pipe, nor for long on an endless one.
import type { TerminalEvent } from "../../index.js";
import { InputDecoder } from "../../input/decoder.js";
import type { PagerActivity } from "../../widgets/index.js";

/** A pipe that has been quiet for this long counts as slow. */
const QUIET_MS = 200;
const MAX_WAIT_FOR_PIPE_MS = 1000;
const INTERRUPTING_KEYS = ["ctrl+c", "escape", "ctrl+x"];

function eventsOf(keys: string): TerminalEvent[] {
  const decoder = new InputDecoder();
  decoder.queue.push(Buffer.from(keys));
  const events: TerminalEvent[] = [];
  for (let event = decoder.next(true); event; event = decoder.next(true)) {
    if (event.type !== "reply") events.push(event);
  }
  return events;
}

const keyOf = (event: TerminalEvent | undefined) => (event?.type === "key" ? event.key : "");

export class TypeAhead {
  #events: TerminalEvent[];
  #waitingSince = performance.now();
  #lastData = performance.now();
  #isHolding = false;

  /** `keys` are bytes as a terminal would send them. */
  constructor(keys: string) {
    this.#events = eventsOf(keys);
  }

  /** Whether the next key stops the present command. */
  get interrupts(): boolean {
    return INTERRUPTING_KEYS.includes(keyOf(this.#events[0]));
  }

  /** Whether a search may be about to start. */
  get hasEnter(): boolean {
    return this.#events.some((event) => keyOf(event) === "enter" || keyOf(event) === "ctrl+j");
  }

  /** An interruption throws away the keys that are waiting, as a terminal's does. */
  push(event: TerminalEvent): void {
    if (this.#isHolding && INTERRUPTING_KEYS.includes(keyOf(event))) this.#events = [];
    if (this.#events.length === 0) this.#waitingSince = performance.now();
    this.#events.push(event);
  }

  interrupt(): void {
    this.#events = eventsOf("\x1b");
  }

  noteData(): void {
    this.#lastData = performance.now();
  }

  /** The next event, if the pager is ready for it. */
  take(activity: PagerActivity | undefined): TerminalEvent | undefined {
    const now = performance.now();
    const isPouring = now - this.#lastData < QUIET_MS && now - this.#waitingSince < MAX_WAIT_FOR_PIPE_MS;
    this.#isHolding = activity === "working" || (activity === "waiting" && isPouring);
    const mayGo = !this.#isHolding || this.interrupts || keyOf(this.#events[0]) === "q";
    return mayGo ? this.#events.shift() : undefined;
  }
}
