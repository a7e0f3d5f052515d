import { writeSync } from "node:fs";
import { Termination } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { SIGPIPE } from "../../os/signal-actions.js";
import { POLLOUT } from "../../os/signals.js";
import { Errno, errnoOf } from "../../os/system-error.js";
import { DescriptorBackend } from "./descriptor-backend.js";
import { signalsOf } from "./script-signals.js";
import { FIRST_TRANSFER_BYTES, Stream, type StreamBackend } from "./stream.js";

/** What a shell reports of a program that SIGPIPE has ended. */
const CLOSED_PIPE_STATUS = 128 + SIGPIPE;
const PROMPT_MESSAGES_PER_MS = 4;
const WRITE_ONLY = { reads: false, writes: true };

/** Writes through Node, so that plain printing needs no native code. */
class OutputBackend extends DescriptorBackend {
  /** A closed pipe ends the script, unless it has plans of its own for SIGPIPE. */
  endsOnClosedPipe = false;

  override write(bytes: Uint8Array): number {
    standardStreams(this.interp).beforeOutput?.();
    try {
      return this.whenReady(POLLOUT, () => writeSync(this.descriptor, bytes));
    } catch (thrown) {
      const ends = errnoOf(thrown) === Errno.EPIPE && this.endsOnClosedPipe;
      throw ends && !signalsOf(this.interp).hasChosenAction(SIGPIPE) ? new Termination(CLOSED_PIPE_STATUS) : thrown;
    }
  }
}

/**
 * C's slsh writes each message at once. In a burst of them we let most wait as "due", to be written before anything
 * could notice: at the next poll, wait, child process or write to another stream.
 */
class StandardOutput extends Stream {
  #dueBytes = 0;
  #burstTime = 0;
  #burstCount = 0;

  writeMessage(text: string): void {
    this.write(`${text}\n`);
    const now = Date.now();
    this.#burstCount = now === this.#burstTime ? this.#burstCount + 1 : 1;
    this.#burstTime = now;
    if (this.#burstCount <= PROMPT_MESSAGES_PER_MS) this.drain();
    else this.#dueBytes = this.output.length;
  }

  /** Writes what C's stdio would have written by now. */
  drainDue(): void {
    const { length } = this.output;
    this.drain(length - this.#dueBytes >= FIRST_TRANSFER_BYTES ? length : this.#dueBytes);
  }

  override drain(count?: number): boolean {
    this.#dueBytes = 0;
    return super.drain(count);
  }
}

/** Keeps the two outputs in the script's order, in case they go to the same place. */
class StandardError extends Stream {
  override drain(count?: number): boolean {
    standardStreams(this.interp).stdout.drain();
    return super.drain(count);
  }
}

/** Shows a prompt that has no newline before it waits for the answer. */
class InputBackend extends DescriptorBackend {
  override read(buffer: Uint8Array): number {
    standardStreams(this.interp).stdout.drain();
    return super.read(buffer);
  }
}

class StandardStreams {
  readonly stdin: Stream;
  readonly stdout: StandardOutput;
  readonly stderr: Stream;
  /** Lets a line editor get out of the way. */
  beforeOutput: (() => void) | undefined;
  readonly #outputs: readonly OutputBackend[];

  /** They start on the process's own descriptors, with the outputs unbuffered. */
  constructor(interp: Interpreter) {
    this.#outputs = [1, 2].map((fd) => new OutputBackend(interp, fd));
    this.stdin = new Stream(interp, new InputBackend(interp, 0), { reads: true, writes: false });
    this.stdout = new StandardOutput(interp, this.#outputs[0], WRITE_ONLY);
    this.stderr = new StandardError(interp, this.#outputs[1], WRITE_ONLY);
    this.stdout.setBuffering("none");
    this.stderr.setBuffering("none");
  }

  /** Sends a stream elsewhere, such as to a host's callback. */
  route(name: "stdin" | "stdout" | "stderr", backend: StreamBackend): void {
    this[name].drain();
    this[name].backend = backend;
  }

  endOnClosedPipe(): void {
    for (const output of this.#outputs) output.endsOnClosedPipe = true;
  }
}

const streamsSlot = (interp: Interpreter) => new StandardStreams(interp);

export const standardStreams = (interp: Interpreter): StandardStreams => interp.state(streamsSlot);
