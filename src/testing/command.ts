import { closeSync, constants, openSync } from "node:fs";
import type { IPty } from "node-pty";
import { checkOptionalPeers, requireOptionalPeer } from "../os/optional-peer.js";
import { slshPath } from "../os/package-paths.js";
import { type ExitStatus, exitStatus } from "../os/pty-child.js";
import type { Size } from "../terminal/device.js";
import { required } from "../widgets/checks.js";
import { Driver, type DriverOptions, describeEnding, pollUntil, TEST_ENVIRONMENT } from "./driver.js";

export interface CommandOptions extends DriverOptions {
  readonly cwd?: string;
}

/** Drives a program that runs on a real pseudo-terminal. */
export class CommandDriver extends Driver {
  readonly #pty: IPty & { readonly ptsName: string };
  readonly #chunks: Buffer[] = [];
  #status: ExitStatus | undefined;

  /** @internal */
  constructor(command: string, args: readonly string[], options: CommandOptions) {
    checkOptionalPeers(["node-pty", "@xterm/headless"], "Running a command under test");
    super(options);
    const { spawn } = requireOptionalPeer<typeof import("node-pty")>("node-pty", "Running a command under test");
    const variables = Object.entries({ ...process.env, ...TEST_ENVIRONMENT, ...options.env });
    const env = Object.fromEntries(variables.filter(([, value]) => value !== undefined));
    const pty = spawn(command, [...args], { ...this.screen.size(), cwd: options.cwd, env, encoding: null });
    this.#pty = pty as IPty & { ptsName: string };
    // While we hold the program's side open, the kernel keeps its last output for us instead of reporting a hang-up.
    const programSide = openSync(this.ttyPath, constants.O_RDWR | constants.O_NOCTTY);
    pty.onData((data) => {
      const bytes = Buffer.from(data);
      this.#chunks.push(bytes);
      this.screen.write(bytes);
    });
    pty.onExit(({ exitCode, signal }) => {
      closeSync(programSide);
      this.#status = exitStatus(exitCode, signal);
    });
  }

  get pid(): number {
    return this.#pty.pid;
  }

  /** The program's terminal, for tools such as `stty -F`. */
  get ttyPath(): string {
    return this.#pty.ptsName;
  }

  /** Every byte that the program has written. */
  output(): Uint8Array {
    return Buffer.concat(this.#chunks);
  }

  send(bytes: Uint8Array): void {
    if (!this.#status) this.#pty.write(Buffer.from(bytes));
  }

  resize(size: Size): void {
    this.screen.resize(size);
    this.#pty.resize(size.cols, size.rows);
  }

  kill(signal = "SIGTERM"): void {
    if (!this.#status) this.#pty.kill(signal);
  }

  async waitForExit(): Promise<ExitStatus> {
    await this.waitFor(() => this.#status !== undefined, "the program to end");
    return this.#status as ExitStatus;
  }

  async close(): Promise<void> {
    this.kill("SIGKILL");
    await this.waitForExit();
  }

  protected until(isDone: () => boolean): Promise<void> {
    return pollUntil(isDone);
  }

  protected get ending(): string | undefined {
    return this.#status && describeEnding(this.#status);
  }
}

/** Starts a program on a pseudo-terminal whose other end is an emulator. No shell reads the arguments. */
export function runCommand(command: string, args: readonly string[] = [], options: CommandOptions = {}): CommandDriver {
  return new CommandDriver(command, required(args, "A command's arguments", "an array"), options);
}

/** Starts an S-Lang script under this package's slsh. */
export function runScript(path: string, args: readonly string[] = [], options: CommandOptions = {}): CommandDriver {
  return runCommand(process.execPath, [slshPath(), path, ...args], options);
}
