import { closeSync, constants as fileConstants, openSync } from "node:fs";
import { constants } from "node:os";
import { isDeepStrictEqual } from "node:util";
import type { Device, DeviceClaim, DeviceListener } from "../input/device.js";
import type { Environment, Size } from "../terminal/device.js";
import { isatty } from "./is-terminal.js";
import { readInto, watchReadable } from "./readable.js";
import { POLLIN, waitForDescriptor, watchSignal } from "./signals.js";
import { awaitForeground, guardTerminal, raiseSignal, suspendJob } from "./terminal-guard.js";
import { canWrite, writeFully } from "./terminal-output.js";
import { discardInput, getTermios, type RawMode, rawTermios, setTermios, type Termios, windowSize } from "./termios.js";

const DRAIN_CHECK_MS = 20;

function tryOpen(path: string, flags: number): number | undefined {
  try {
    return openSync(path, flags | fileConstants.O_NOCTTY);
  } catch {
    return undefined;
  }
}

/**
 * Opens the keyboard: standard input if that is a terminal, or else the controlling terminal. It is opened afresh, so
 * that making it non-blocking does not affect the shell and the children that share standard input.
 */
function openKeyboard(): number | undefined {
  const flags = fileConstants.O_RDWR | fileConstants.O_NONBLOCK;
  return (isatty(0) ? tryOpen("/proc/self/fd/0", flags) : undefined) ?? tryOpen("/dev/tty", flags);
}

/** The size of the first of `fds` that has one. LINES and COLUMNS, and then 24 by 80, stand in for it. */
export function terminalSize(fds: readonly number[], environment: Environment = process.env): Size {
  const known = fds.map(windowSize).find(({ rows, cols }) => rows > 0 && cols > 0);
  const variable = (name: string) => Math.max(0, Number.parseInt(environment[name] ?? "", 10));
  return known ?? { rows: variable("LINES") || 24, cols: variable("COLUMNS") || 80 };
}

/** The terminal that this process runs in. */
export class TtyDevice implements Device {
  readonly environment: Environment = process.env;
  readonly inputFd: number;
  readonly outputFd: number;
  #original: Termios | undefined;
  #rawMode: RawMode | undefined;
  #claim: DeviceClaim | undefined;
  #listener: DeviceListener | undefined;
  #resized = false;
  #afterDrain: (() => void) | undefined;
  #drainTimer: NodeJS.Timeout | undefined;
  #unguardSettings: (() => void) | undefined;
  #unguardOutput: (() => void) | undefined;
  #unwatchResize: (() => void) | undefined;

  /** Draws on standard output if that is a terminal, or else on the keyboard's. Returns nothing if there is none. */
  static open(): TtyDevice | undefined {
    const fd = openKeyboard();
    return fd === undefined ? undefined : new TtyDevice(fd, isatty(1) ? 1 : fd);
  }

  private constructor(inputFd: number, outputFd: number) {
    this.inputFd = inputFd;
    this.outputFd = outputFd;
  }

  get isRaw(): boolean {
    return this.#rawMode !== undefined;
  }

  size(): Size {
    return terminalSize([this.outputFd, this.inputFd], this.environment);
  }

  write(bytes: Uint8Array): void {
    if (!writeFully(this.outputFd, bytes)) this.#listener?.end();
  }

  /** Frames are skipped while the terminal takes no more output, instead of blocking the program. */
  whenDrained(resume: () => void): boolean {
    if (canWrite(this.outputFd, 0)) return false;
    this.#afterDrain = resume;
    this.#drainTimer ??= setInterval(() => this.#checkDrained(), DRAIN_CHECK_MS);
    return true;
  }

  listen(listener: DeviceListener): () => void {
    this.#listener = listener;
    const stop = watchReadable(this.inputFd, () => this.#read(listener));
    this.#reportResize(listener);
    return () => {
      this.#listener = undefined;
      stop();
    };
  }

  wait(listener: DeviceListener, timeoutMs: number): void {
    const limitMs = this.#resized ? 0 : this.#afterDrain ? DRAIN_CHECK_MS : Infinity;
    if (waitForDescriptor(this.inputFd, POLLIN, Math.min(timeoutMs, limitMs)) === "ready") this.#read(listener);
    this.#checkDrained();
    this.#reportResize(listener);
  }

  /** Raw mode set with `setRawMode` is left as it is, since whoever chose it will also end it. */
  claim(claim: DeviceClaim | undefined): void {
    const unguardPrevious = this.#unguardOutput;
    const ownsRawMode = this.#claim !== undefined || this.#rawMode === undefined;
    if (claim && ownsRawMode) {
      this.setRawMode({ interrupt: claim.signalKeys, suspend: claim.signalKeys, flowControl: false });
      this.#claim = claim;
    }
    this.#unguardOutput = claim && guardTerminal({ ...claim, fd: this.outputFd, kind: "output", bytes: claim.restore });
    unguardPrevious?.();
    if (!claim && ownsRawMode) this.setRawMode(undefined);
  }

  raise(signal: "interrupt" | "suspend"): void {
    if (signal === "suspend") suspendJob();
    else raiseSignal("SIGINT");
  }

  /** Enters raw mode, changes it, or leaves it. Returns the settings now in force, or nothing if that failed. */
  setRawMode(mode: RawMode | undefined): Termios | undefined {
    this.#claim = undefined;
    this.#original ??= getTermios(this.inputFd);
    const original = this.#original;
    if (!original) return undefined;
    this.#rawMode = mode;
    if (mode) this.#guardSettings(original);
    const settings = mode ? rawTermios(original, mode) : original;
    const succeeded = setTermios(this.inputFd, settings);
    if (!mode) this.#forgetSettings();
    return succeeded ? settings : undefined;
  }

  discardInput(): void {
    discardInput(this.inputFd);
  }

  close(): void {
    this.claim(undefined);
    clearInterval(this.#drainTimer);
    closeSync(this.inputFd);
  }

  #guardSettings(original: Termios): void {
    this.#unguardSettings ??= guardTerminal({
      fd: this.inputFd,
      kind: "settings",
      bytes: original,
      isInForce: () =>
        isDeepStrictEqual(getTermios(this.inputFd), this.#rawMode && rawTermios(original, this.#rawMode)),
      resume: () => this.#rawMode && setTermios(this.inputFd, rawTermios(original, this.#rawMode)),
    });
    this.#unwatchResize ??= watchSignal(constants.signals.SIGWINCH, () => {
      this.#resized = true;
      if (this.#listener) this.#reportResize(this.#listener);
    });
  }

  #forgetSettings(): void {
    this.#unguardSettings?.();
    this.#unwatchResize?.();
    this.#original = this.#unguardSettings = this.#unwatchResize = undefined;
  }

  #checkDrained(): void {
    const resume = this.#afterDrain;
    if (!resume || !canWrite(this.outputFd, 0)) return;
    clearInterval(this.#drainTimer);
    this.#afterDrain = this.#drainTimer = undefined;
    resume();
  }

  #reportResize(listener: DeviceListener): void {
    if (!this.#resized) return;
    this.#resized = false;
    listener.resize();
  }

  #read(listener: DeviceListener): void {
    if (!awaitForeground(this.inputFd)) return;
    // In raw mode only a hang-up ends the input, and its signal goes to the session's leader alone.
    if (!readInto(listener, this.inputFd) && this.#rawMode) raiseSignal("SIGHUP");
  }
}
