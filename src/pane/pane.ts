import { constants } from "node:os";
import { EMULATOR_ENVIRONMENT, Emulator } from "../emulator/emulator.js";
import { ByteQueue } from "../input/byte-queue.js";
import { checkOptionalPeers } from "../os/optional-peer.js";
import { type ExitStatus, PtyChild } from "../os/pty-child.js";
import { watchReadable } from "../os/readable.js";
import { POLLIN, waitForDescriptor, watchSignal } from "../os/signals.js";
import type { Rect } from "../screen/region.js";
import type { Environment, Size } from "../terminal/device.js";
import { required } from "../widgets/checks.js";
import type { Focusable } from "../widgets/interaction.js";

export interface PaneOptions extends Partial<Size> {
  readonly cwd?: string;
  /** Added to this process's environment; `undefined` removes a variable. */
  readonly env?: Environment;
  /** Called from the event loop after the program has written something or ended: time to draw again. */
  readonly onChange?: () => void;
}

/** A flood of output is taken in for this long at a time, so that keys and drawing get their turn. */
const READ_SLICE_MS = 10;
/** More than a pseudo-terminal holds. What comes after that is from a child that the program left behind. */
const LAST_READS = 64;
/** How soon input is offered again to a program that was not taking it. */
const WRITE_RETRY_MS = 5;

/** A running program and the terminal that it sees. */
export class Pane implements Focusable {
  focused?: boolean;
  area?: Rect;
  /** How many rows back into the program's earlier output the view is. */
  scrolledRows = 0;
  /** @internal */
  readonly emulator: Emulator;
  readonly #child: PtyChild;
  readonly #unsent = new ByteQueue();
  readonly #onChange: PaneOptions["onChange"];
  readonly #stopReading: () => void;
  readonly #stopWatchingExit: () => void;
  #laterUpdate: NodeJS.Timeout | undefined;
  #exitStatus: ExitStatus | undefined;
  #isOpen = true;

  /** @internal */
  constructor(argv: readonly string[], { rows = 24, cols = 80, cwd, env, onChange }: PaneOptions) {
    checkOptionalPeers(["node-pty", "@xterm/headless"], "Running a program in a pane");
    this.emulator = new Emulator({ rows, cols, onReply: (reply) => this.send(reply) });
    const variables = { ...process.env, ...EMULATOR_ENVIRONMENT, COLORTERM: "truecolor", ...env };
    this.#child = new PtyChild(argv, { ...this.emulator.size(), cwd, env: variables });
    this.#onChange = onChange;
    this.#stopReading = watchReadable(this.#child.fd, () => this.#updateFromEventLoop());
    this.#stopWatchingExit = watchSignal(constants.signals.SIGCHLD, () => this.#updateLater(0));
    // It may have ended before the signal was watched.
    this.#updateLater(0);
  }

  get pid(): number {
    return this.#child.pid;
  }

  /** The window title that the program has set, or "". */
  get title(): string {
    return this.emulator.title;
  }

  /** Undefined until the program has ended and all of its output is in the pane. */
  get exitStatus(): ExitStatus | undefined {
    return this.#exitStatus;
  }

  /** The rows of the program's screen, without trailing blanks. */
  lines(): string[] {
    return this.emulator.lines();
  }

  /** Gives the program input, as if it had been typed. It never blocks: what the program does not take yet is kept. */
  send(input: string | Uint8Array): void {
    if (!this.#isOpen) return;
    this.#unsent.push(typeof input === "string" ? Buffer.from(input) : input);
    this.#flush();
  }

  /** Blocks until the program has written something or ended, and says whether that happened in time. */
  wait(timeoutMs = Infinity): boolean {
    const deadline = performance.now() + timeoutMs;
    while (!this.update()) {
      const leftMs = deadline - performance.now();
      if (!this.#isOpen || !(leftMs > 0)) return false;
      waitForDescriptor(this.descriptor, POLLIN, Math.min(leftMs, this.patienceMs));
    }
    return true;
  }

  kill(signal = "SIGTERM"): void {
    this.#child.kill(signal);
  }

  /** Hangs up on the program, as closing a terminal's window does. An open pane keeps the process alive. */
  close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.#stopReading();
    this.#child.hangUp();
  }

  /** @internal Readable when `update` has output to take; -1 once the pane is closed. */
  get descriptor(): number {
    return this.#isOpen ? this.#child.fd : -1;
  }

  /** @internal How long a blocking wait may last before `update` is called again. */
  get patienceMs(): number {
    return this.#isOpen && this.#unsent.length > 0 ? WRITE_RETRY_MS : Infinity;
  }

  /** @internal */
  resize(size: Size): void {
    const { rows, cols } = this.emulator.size();
    if (size.rows === rows && size.cols === cols) return;
    this.emulator.resize(size);
    if (this.#isOpen) this.#child.resize(size);
  }

  /** @internal Takes in what has happened, without waiting, and says whether anything has. */
  update(): boolean {
    if (this.#exitStatus) return false;
    const status = this.#child.status();
    if (!status) {
      this.#flush();
      const deadline = performance.now() + READ_SLICE_MS;
      return this.#readWhile((reads) => reads === 0 || performance.now() < deadline);
    }
    this.#readWhile((reads) => reads < LAST_READS);
    this.close();
    this.#stopWatchingExit();
    this.#exitStatus = status;
    return true;
  }

  #readWhile(mayRead: (reads: number) => boolean): boolean {
    let reads = 0;
    for (; this.#isOpen && mayRead(reads); reads++) {
      const output = this.#child.read();
      if (output.length === 0) break;
      this.emulator.write(output);
    }
    return reads > 0;
  }

  #flush(): void {
    if (!this.#isOpen || this.#unsent.length === 0) return;
    this.#unsent.drop(this.#child.write(this.#unsent.view()));
    if (this.#unsent.length > 0) this.#updateLater(WRITE_RETRY_MS);
  }

  #updateLater(delayMs: number): void {
    this.#laterUpdate ??= setTimeout(() => {
      this.#laterUpdate = undefined;
      this.#updateFromEventLoop();
    }, delayMs);
  }

  /** After `close`, the program is only collected. */
  #updateFromEventLoop(): void {
    const wasOpen = this.#isOpen;
    if (this.update() && wasOpen) this.#onChange?.();
  }
}

/** Starts a program, found on PATH. No shell reads the arguments. It gets 24 by 80 cells until it is first drawn. */
export function openPane(command: string, args: readonly string[] = [], options: PaneOptions = {}): Pane {
  return new Pane(
    [required(command, "A command", "a string"), ...required(args, "A command's arguments", "an array")],
    options,
  );
}
