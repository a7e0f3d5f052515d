import { PassThrough } from "node:stream";
import { type StreamDevice, streamDevice } from "../input/stream-device.js";
import { Terminal, type TerminalOptions } from "../input/terminal.js";
import type { Size } from "../terminal/device.js";
import { Driver, type DriverOptions, pollUntil, TEST_ENVIRONMENT } from "./driver.js";

export interface InProcessOptions extends DriverOptions, TerminalOptions {}

/** Drives a function of this process that was given a terminal. */
export class InProcessDriver<Result> extends Driver {
  readonly #input = new PassThrough();
  readonly #device: StreamDevice;
  readonly #terminal: Terminal;
  readonly #result: Promise<Result>;
  #ending: string | undefined;

  /** @internal */
  constructor(program: (terminal: Terminal) => Result | Promise<Result>, options: InProcessOptions) {
    super(options);
    const write = (bytes: Uint8Array) => this.screen.write(bytes);
    this.#device = streamDevice(this.#input, { write }, { size: this.screen.size() });
    const terminal = new Terminal(this.#device, { ...options, env: { ...TEST_ENVIRONMENT, ...options.env } });
    this.#terminal = terminal;
    this.#result = (async () => program(terminal))();
    this.#result.then(
      () => {
        this.#ending = "the program returned";
      },
      (error) => {
        this.#ending = `the program threw ${error instanceof Error ? error.stack : error}`;
      },
    );
  }

  send(bytes: Uint8Array): void {
    this.#input.write(bytes);
  }

  resize(size: Size): void {
    this.screen.resize(size);
    this.#device.resize(size);
  }

  /** What the program returned. If it threw, so does this. */
  async waitForExit(): Promise<Result> {
    await this.waitFor(() => this.#ending !== undefined, "the program to end");
    return this.#result;
  }

  async close(): Promise<void> {
    this.#terminal.close();
  }

  protected until(isDone: () => boolean): Promise<void> {
    return pollUntil(isDone);
  }

  protected get ending(): string | undefined {
    return this.#ending;
  }
}

/**
 * Calls `program` with a terminal whose other end is an emulator. The program must read events with `await`: one that
 * blocks needs `runCommand`.
 */
export function runInProcess<Result>(
  program: (terminal: Terminal) => Result | Promise<Result>,
  options: InProcessOptions = {},
): InProcessDriver<Result> {
  return new InProcessDriver(program, options);
}
