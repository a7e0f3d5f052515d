import { EMULATOR_ENVIRONMENT, Emulator, type EmulatorOptions } from "../emulator/emulator.js";
import { keyBytes, type MouseInput, mouseBytes, pasteBytes } from "../emulator/input-bytes.js";
import type { ExitStatus } from "../os/pty-child.js";
import type { Position } from "../screen/region.js";
import type { Environment, Size } from "../terminal/device.js";
import { describeDifference, differingRows, framedScreen } from "./picture.js";

export interface DriverOptions extends Omit<EmulatorOptions, "onReply"> {
  /** Added to the program's environment; `undefined` removes a variable. TERM is xterm-256color unless set here. */
  readonly env?: Environment;
  /** How long each wait may take. 30 seconds by default. */
  readonly timeoutMs?: number;
}

/** A test must not depend on the developer's locale or taste. */
export const TEST_ENVIRONMENT: Environment = { ...EMULATOR_ENVIRONMENT, LC_ALL: "C.UTF-8", NO_COLOR: undefined };

export const POLL_INTERVAL_MS = 5;

/** Lets the event loop run until `isDone` says so. */
export async function pollUntil(isDone: () => boolean): Promise<void> {
  while (!isDone()) await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL_MS));
}

export function describeEnding({ code, signal }: ExitStatus): string {
  return signal ? `the program was killed by ${signal}` : `the program exited with status ${code}`;
}

/** A user at the keyboard of a running program. Every failure shows the screen. */
export abstract class Driver<Wait = Promise<void>> {
  readonly screen: Emulator;
  readonly #timeoutMs: number;

  constructor({ timeoutMs = 30_000, ...options }: DriverOptions, screen?: Emulator) {
    this.screen = screen ?? new Emulator({ ...options, onReply: (reply) => this.type(reply) });
    this.#timeoutMs = timeoutMs;
  }

  /** Sends raw bytes, as if the terminal had. */
  abstract send(bytes: Uint8Array): void;
  abstract resize(size: Size): void;
  /** Ends the program if it is still running. */
  abstract close(): Wait;
  /** How the program ended, in words; undefined while it runs. */
  protected abstract get ending(): string | undefined;
  /** Lets the program run until `isDone` says so, or throws. */
  protected abstract until(isDone: () => boolean): Wait;

  /** Presses keys named as in keymaps: `press("down", "ctrl+x ctrl+s")`. */
  press(...keys: string[]): void {
    for (const name of keys.flatMap((sequence) => sequence.split(" "))) {
      const bytes = keyBytes(name, this.screen.modes);
      if (!bytes) throw new Error(`There is no key named "${name}". To enter text, use type().`);
      this.send(bytes);
    }
  }

  type(text: string): void {
    this.send(Buffer.from(text));
  }

  paste(text: string): void {
    this.send(pasteBytes(text, this.screen.modes));
  }

  /** Clicks a cell, or the start of some text on the screen. */
  click(target: Position | string, button: "left" | "middle" | "right" = "left"): void {
    const position = this.#locate(target);
    this.mouse({ action: "press", button, ...position });
    this.mouse({ action: "release", button, ...position });
  }

  wheel(direction: "up" | "down", target: Position | string = { row: 0, col: 0 }): void {
    this.mouse({ action: "press", button: `wheel${direction}`, ...this.#locate(target) });
  }

  mouse(input: MouseInput): void {
    if (this.screen.modes.mouse === "none") throw this.#failure("The program has not turned the mouse on.");
    this.send(mouseBytes(input, this.screen.modes));
  }

  waitForText(text: string | RegExp): Wait {
    const isShown = () =>
      typeof text === "string" ? this.screen.find(text) !== undefined : this.screen.text().search(text) >= 0;
    return this.waitFor(isShown, typeof text === "string" ? JSON.stringify(text) : String(text));
  }

  /** Trailing blanks do not count, and rows that the picture leaves out must be empty. */
  waitForPicture(picture: readonly string[]): Wait {
    const matches = () => differingRows(this.screen, picture).length === 0;
    return this.#poll(matches, "the picture", () => describeDifference(this.screen, picture));
  }

  waitFor(condition: (screen: Emulator) => boolean, description = String(condition)): Wait {
    return this.#poll(condition, description, () => framedScreen(this.screen));
  }

  #poll(condition: (screen: Emulator) => boolean, description: string, showScreen: () => string): Wait {
    const deadline = performance.now() + this.#timeoutMs;
    return this.until(() => {
      if (condition(this.screen)) return true;
      const reason = this.ending ?? (performance.now() > deadline ? `${this.#timeoutMs} ms passed` : undefined);
      if (reason) throw new Error(`Waited for ${description}, but ${reason}.\n${showScreen()}`);
      return false;
    });
  }

  #locate(target: Position | string): Position {
    const position = typeof target === "string" ? this.screen.find(target) : target;
    if (!position) throw this.#failure(`${JSON.stringify(target)} is not on the screen.`);
    return position;
  }

  #failure(message: string): Error {
    return new Error(`${message}\n${framedScreen(this.screen)}`);
  }
}
