import { type DecoderOptions, InputDecoder } from "./decoder.js";
import type { Device, DeviceListener } from "./device.js";
import type { TerminalEvent } from "./events.js";
import type { Reply } from "./sequences.js";

export interface EventReaderOptions extends DecoderOptions {
  readonly onReply?: (reply: Reply) => void;
}

/** The blocking and the evented way of reading a device, over one decoder. */
export class EventReader {
  readonly decoder: InputDecoder;
  readonly #device: Device;
  readonly #onReply: EventReaderOptions["onReply"];
  readonly #sleepers = new Set<() => void>();
  #stopListening: (() => void) | undefined;
  #lastInputMs = 0;
  #resized = false;
  #ended = false;
  #paused = false;
  /** Goes up at each `cancel`, which is how a read in progress learns of it. */
  #generation = 0;

  readonly #listener: DeviceListener = {
    input: (bytes) => {
      this.decoder.queue.push(bytes);
      this.#lastInputMs = performance.now();
      this.wake();
    },
    resize: () => this.postResize(),
    end: () => {
      if (!this.#ended) this.decoder.finish();
      this.#ended = true;
      this.wake();
    },
  };

  constructor(device: Device, options: EventReaderOptions = {}) {
    this.#device = device;
    this.#onReply = options.onReply;
    this.decoder = new InputDecoder(options);
  }

  /** Whether the device has said that no more input will come. */
  get ended(): boolean {
    return this.#ended;
  }

  /** However many of these come before the next read, it sees one event, with the size at that time. */
  postResize(): void {
    this.#resized = true;
    this.wake();
  }

  /** Ends the reads in progress, which return nothing, and lets go of the device. */
  cancel(): void {
    this.#generation++;
    this.wake();
    this.#unlisten();
  }

  /** Leaves input to another program: evented reads go on waiting, without listening. */
  pause(): void {
    this.#paused = true;
    this.#unlisten();
  }

  unpause(): void {
    this.#paused = false;
    this.wake();
  }

  /** Makes the evented reads in progress look again. */
  wake(): void {
    for (const wake of this.#sleepers) wake();
  }

  /** An event that has already arrived. */
  poll(): TerminalEvent | undefined {
    if (this.#resized) {
      this.#resized = false;
      const { rows, cols } = this.#device.size();
      return { type: "resize", rows, cols };
    }
    for (;;) {
      const event = this.decoder.next() ?? this.#decodeOverdue();
      if (event?.type !== "reply") return event;
      this.#onReply?.(event);
    }
  }

  /** Blocks once, until the device has something to report or the time is up. */
  wait(timeoutMs: number): void {
    if (!this.#device.wait) throw new Error("this device cannot block: read it with await");
    this.#device.wait(this.#listener, timeoutMs);
  }

  /** Blocks for an event. Returns nothing if the time is up, input has ended or the read was cancelled. */
  read(timeoutMs = Infinity): TerminalEvent | undefined {
    return this.blockUntil(() => this.poll(), timeoutMs);
  }

  /** Like `read`, but the event loop runs meanwhile. */
  next(timeoutMs = Infinity): Promise<TerminalEvent | undefined> {
    return this.waitUntil(() => this.poll(), timeoutMs);
  }

  /** Calls `take` now and whenever the device has reported, until it gives something. Otherwise ends as `read` does. */
  blockUntil<Result>(take: () => Result | undefined, timeoutMs = Infinity): Result | undefined {
    const deadline = deadlineAfter(timeoutMs);
    const generation = this.#generation;
    for (let waited = false; generation === this.#generation; waited = true) {
      const result = take();
      if (result !== undefined || this.#ended || (waited && performance.now() >= deadline)) return result;
      if (generation === this.#generation) this.wait(this.#timeToWait(deadline));
    }
    return undefined;
  }

  async waitUntil<Result>(take: () => Result | undefined, timeoutMs = Infinity): Promise<Result | undefined> {
    const deadline = deadlineAfter(timeoutMs);
    const generation = this.#generation;
    for (let waited = false; generation === this.#generation; waited = true) {
      const result = take();
      if (result !== undefined || this.#ended || (waited && performance.now() >= deadline)) return result;
      if (generation === this.#generation) await this.#sleep(this.#timeToWait(deadline));
    }
    return undefined;
  }

  #decodeOverdue(): TerminalEvent | Reply | undefined {
    if (this.#ended) return this.decoder.next(true);
    if (!this.#isOverdue()) return undefined;
    // The rest may have come in time, while the program was busy.
    if (!this.#paused) this.#device.wait?.(this.#listener, 0);
    return this.decoder.next(this.#isOverdue());
  }

  #isOverdue(): boolean {
    return performance.now() >= this.#lastInputMs + this.decoder.patienceMs;
  }

  #timeToWait(deadline: number): number {
    return Math.max(0, Math.min(deadline, this.#lastInputMs + this.decoder.patienceMs) - performance.now());
  }

  /** The device is listened to only while somebody waits, so a program that has stopped reading can end. */
  async #sleep(timeoutMs: number): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let wake = () => {};
    await new Promise<void>((resolve) => {
      wake = resolve;
      this.#sleepers.add(wake);
      if (timeoutMs < Infinity) timer = setTimeout(wake, Math.min(Math.ceil(timeoutMs), 0x7fffffff));
      if (!this.#paused) this.#stopListening ??= this.#device.listen(this.#listener);
    });
    clearTimeout(timer);
    this.#sleepers.delete(wake);
    if (this.#sleepers.size === 0) this.#unlisten();
  }

  #unlisten(): void {
    this.#stopListening?.();
    this.#stopListening = undefined;
  }
}

function deadlineAfter(timeoutMs: number): number {
  if (Number.isNaN(timeoutMs)) throw new RangeError("a timeout must be a number of milliseconds");
  return performance.now() + timeoutMs;
}
