import type { ExitStatus } from "../os/pty-child.js";
import { Pane } from "../pane/pane.js";
import type { Size } from "../terminal/device.js";
import type { CommandOptions } from "./command.js";
import { Driver, describeEnding, POLL_INTERVAL_MS, TEST_ENVIRONMENT } from "./driver.js";

/** Drives a program on a pseudo-terminal from code that cannot await, as an S-Lang script cannot. */
export class BlockingDriver extends Driver<void> {
  readonly pane: Pane;

  constructor(argv: readonly string[], options: CommandOptions) {
    const pane = new Pane(argv, { ...options, env: { ...TEST_ENVIRONMENT, ...options.env } });
    super(options, pane.emulator);
    this.pane = pane;
  }

  send(bytes: Uint8Array): void {
    this.pane.send(bytes);
  }

  resize(size: Size): void {
    this.pane.resize(size);
  }

  waitForExit(): ExitStatus {
    this.waitFor(() => this.pane.exitStatus !== undefined, "the program to end");
    return this.pane.exitStatus as ExitStatus;
  }

  close(): void {
    this.pane.kill("SIGKILL");
    this.waitForExit();
  }

  protected until(isDone: () => boolean): void {
    while (!isDone()) this.pane.wait(POLL_INTERVAL_MS);
  }

  protected get ending(): string | undefined {
    return this.pane.exitStatus && describeEnding(this.pane.exitStatus);
  }
}
