import type { Environment, OutputDevice } from "../terminal/device.js";

/** What a device tells whoever reads it. */
export interface DeviceListener {
  /** The device may reuse `bytes` once this returns. */
  input(bytes: Uint8Array): void;
  resize(): void;
  /** No more input will come. */
  end(): void;
}

/** The state that a program puts a terminal in, with the way back. */
export interface DeviceClaim {
  /** Whether the terminal driver turns Ctrl+C and Ctrl+Z into signals, instead of passing them on as input. */
  readonly signalKeys: boolean;
  /** The output that switches the program's modes off. The device sends it if the process dies or is stopped. */
  readonly restore: Uint8Array;
  /** @internal Called before that, while the terminal can still be read. */
  restoring?(): void;
  /** Called once the device has sent `restore` and left raw mode. */
  restored(): void;
  /** Called when a stopped process continues, back in raw mode: the modes must be set and the screen drawn again. */
  resume(): void;
}

/** A terminal as bytes in, bytes out and a size. `streamDevice` makes one from any pair of streams. */
export interface Device extends OutputDevice {
  /** TERM and the other variables that describe the terminal. */
  readonly environment?: Environment;
  /** Reports from the event loop, until the returned function is called. Input is kept while nobody listens. */
  listen(listener: DeviceListener): () => void;
  /** Blocks until there is something to report or the time is up, or less. Without it, reads cannot block. */
  wait?(listener: DeviceListener, timeoutMs: number): void;
  /** Enters raw mode, or replaces the claim in force. `undefined` leaves raw mode, and sends nothing. */
  claim?(claim: DeviceClaim | undefined): void;
  /** Does to the program what Ctrl+C or Ctrl+Z does outside raw mode. */
  raise?(signal: "interrupt" | "suspend"): void;
  /** Called when the terminal or line editor that was given this device is closed. */
  close?(): void;
}
