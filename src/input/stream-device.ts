import type { Environment, Size } from "../terminal/device.js";
import type { Device, DeviceListener } from "./device.js";

/** The part of a Node readable stream that a device uses. */
export interface InputStream {
  on(event: "data", listener: (chunk: Uint8Array | string) => void): unknown;
  on(event: "end" | "close" | "error", listener: () => void): unknown;
  pause(): unknown;
  resume(): unknown;
  setRawMode?(raw: boolean): unknown;
}

/** The part of a Node writable stream that a device uses. */
export interface OutputStream {
  write(bytes: Uint8Array): unknown;
  on?(event: "resize" | "error" | "drain", listener: () => void): unknown;
  readonly writableNeedDrain?: boolean;
  readonly rows?: number;
  readonly columns?: number;
}

export interface StreamDeviceOptions {
  /** By default the output's `rows` and `columns`, or else 24 by 80. */
  readonly size?: Size;
  /** The far end's TERM and so on. By default an xterm in a UTF-8 locale. */
  readonly environment?: Environment;
}

export interface StreamDevice extends Device {
  /** Says that the window has a new size, as SSH's window-change request does. */
  resize(size: Size): void;
}

/** A device over a pair of streams, such as a socket or an SSH channel. It can be read only with `await`. */
export function streamDevice(
  input: InputStream,
  output: OutputStream,
  options: StreamDeviceOptions = {},
): StreamDevice {
  let { size } = options;
  const reports = new HeldReports();
  const end = () => reports.send((listener) => listener.end());
  const resized = () => reports.send((listener) => listener.resize());
  input.on("data", (chunk: Uint8Array | string) => {
    const bytes = typeof chunk === "string" ? new TextEncoder().encode(chunk) : chunk;
    reports.send((listener) => listener.input(bytes));
  });
  input.pause();
  for (const event of ["end", "close", "error"] as const) input.on(event, end);
  output.on?.("error", end);
  output.on?.("resize", resized);
  const awaitingDrain: (() => void)[] = [];
  output.on?.("drain", () => {
    for (const resume of awaitingDrain.splice(0)) resume();
  });
  return {
    environment: options.environment ?? { TERM: "xterm-256color", LANG: "C.UTF-8" },
    size: () => size ?? { rows: output.rows || 24, cols: output.columns || 80 },
    write: (bytes) => void output.write(new Uint8Array(bytes)),
    whenDrained(resume) {
      if (output.writableNeedDrain) awaitingDrain.push(resume);
      return output.writableNeedDrain === true;
    },
    claim: (claim) => void input.setRawMode?.(claim !== undefined),
    resize(newSize) {
      size = newSize;
      resized();
    },
    listen(listener) {
      reports.deliverTo(listener);
      input.resume();
      return () => {
        reports.deliverTo(undefined);
        input.pause();
      };
    },
  };
}

/** Keeps what happens while nobody listens. */
class HeldReports {
  readonly #held: ((listener: DeviceListener) => void)[] = [];
  #listener: DeviceListener | undefined;

  send(report: (listener: DeviceListener) => void): void {
    if (this.#listener) report(this.#listener);
    else this.#held.push(report);
  }

  deliverTo(listener: DeviceListener | undefined): void {
    this.#listener = listener;
    if (listener) for (const report of this.#held.splice(0)) report(listener);
  }
}
