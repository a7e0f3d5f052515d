import { Screen } from "../screen/screen.js";
import { fallbackTerminfo } from "../terminal/builtin.js";
import { type Capabilities, capabilitiesOf } from "../terminal/capabilities.js";
import {
  type CursorShape,
  cursorShapeSequence,
  hideStatusLineSequence,
  POP_TITLE,
  PUSH_TITLE,
  statusLineSequence,
  titleSequence,
} from "../terminal/controls.js";
import type { Environment } from "../terminal/device.js";
import type { Terminfo } from "../terminal/terminfo.js";
import { byteArrayOf } from "../text/byte-string.js";
import type { Device } from "./device.js";
import { EventReader } from "./event-reader.js";
import type { KeyEvent, TerminalEvent } from "./events.js";
import {
  BRACKETED_PASTE,
  FOCUS_REPORTS,
  hasKittyKeys,
  KITTY_KEYS,
  KITTY_KEYS_QUERY,
  keypadMode,
  type Mode,
  type MouseTracking,
  mouseModes,
  SYNCHRONIZED_OUTPUT_QUERY,
  switchOff,
  switchOn,
} from "./modes.js";
import { Queries } from "./queries.js";
import type { Reply } from "./sequences.js";
import { terminalKeys } from "./terminal-keys.js";

export interface TerminalOptions {
  /** Reports the mouse. Off by default, since it takes text selection away from the user. */
  readonly mouse?: MouseTracking;
  /** Reports the window gaining and losing the focus. Off by default. */
  readonly focus?: boolean;
  /** Reports pasted text as one event instead of as keys. On by default. */
  readonly paste?: boolean;
  /** Uses kitty's keyboard protocol where the terminal has it. On by default. */
  readonly kittyKeys?: boolean;
  /** With false, the program draws on the normal screen, where its last frame stays. */
  readonly alternateScreen?: boolean;
  /** How long a lone ESC byte waits for the rest of a sequence before it is the Escape key. 50 by default. */
  readonly escapeTimeoutMs?: number;
  /**
   * When Ctrl+C interrupts the program and Ctrl+Z suspends it. By default, "unhandled": they arrive as keys, and act at
   * the next read unless a keymap has used them. With "always" they are signals, and so also stop a busy program.
   */
  readonly signalKeys?: "unhandled" | "always" | "never";
  /** Used instead of the device's TERM, COLORTERM, LANG and so on. */
  readonly env?: Environment;
  /** @internal */
  readonly terminfo?: Terminfo;
}

/** The parts of the terminal's state that a program can change as it runs. */
type Setting = "mouse" | "kittyKeys" | "title" | "statusLine" | "cursorShape";

/** A full-screen program's hold on a terminal: a screen to draw on and events to read, until it is closed. */
export class Terminal implements AsyncIterable<TerminalEvent> {
  readonly screen: Screen;
  readonly #device: Device;
  readonly #options: TerminalOptions;
  readonly #capabilities: Capabilities;
  readonly #reader: EventReader;
  readonly #settings = new Map<Setting, Mode>();
  /** "away" is while the terminal belongs to someone else: the shell, or a child. */
  #state: "active" | "away" | "closed" = "away";
  /** Sent at the first read, so that a program that never reads leaves no replies for the shell to receive. */
  readonly #queries = new Queries();
  #lastKey: KeyEvent | undefined;

  /** Takes over any device. For the terminal that the process runs in, use `openTerminal`. */
  constructor(device: Device, options: TerminalOptions = {}) {
    const { signalKeys = "unhandled" } = options;
    if (!["unhandled", "always", "never"].includes(signalKeys)) {
      throw new RangeError(`signalKeys must be "unhandled", "always" or "never", not ${JSON.stringify(signalKeys)}`);
    }
    const env = options.env ?? device.environment ?? {};
    const capabilities = capabilitiesOf(options.terminfo ?? fallbackTerminfo(env.TERM), env);
    this.#device = device;
    this.#options = options;
    this.#capabilities = capabilities;
    this.#reader = new EventReader(device, {
      keys: terminalKeys(capabilities.terminfo),
      utf8: capabilities.isUtf8,
      escapeTimeoutMs: options.escapeTimeoutMs,
      onReply: (reply) => this.#acceptReply(reply),
    });
    this.screen = new Screen(
      {
        size: () => device.size(),
        write: (bytes) => void (this.#state === "active" && device.write(bytes)),
        whenDrained: device.whenDrained?.bind(device),
      },
      { capabilities },
    );
    this.setMouse(options.mouse ?? false);
    this.#planQueries(env);
    this.#enter();
  }

  /** True after `close`, and once the end of input has been read. */
  get closed(): boolean {
    return this.#state === "closed";
  }

  /** Blocks until there is an event. Returns nothing if the time is up or the terminal has gone. */
  readEvent(timeoutMs = Infinity): TerminalEvent | undefined {
    this.#beforeRead();
    return this.#afterRead(this.closed ? undefined : this.#reader.read(timeoutMs));
  }

  /** Waits for an event while the event loop runs. Gives nothing if the time is up or the terminal is closed. */
  async nextEvent(timeoutMs = Infinity): Promise<TerminalEvent | undefined> {
    this.#beforeRead();
    return this.#afterRead(this.closed ? undefined : await this.#reader.next(timeoutMs));
  }

  /** The events until the terminal is closed. Leaving the loop, also by an exception, closes it. */
  async *[Symbol.asyncIterator](): AsyncIterator<TerminalEvent> {
    try {
      while (!this.closed) {
        const event = await this.nextEvent();
        if (event) yield event;
      }
    } finally {
      this.close();
    }
  }

  setMouse(tracking: MouseTracking): void {
    const modes = this.#ifAnsi(mouseModes(tracking));
    this.#send(this.#settings.get("mouse")?.off ?? "");
    this.#set("mouse", { on: switchOn(modes), off: switchOff(modes) });
  }

  /** The user's own title comes back at the end, on terminals that can save it. */
  setTitle(title: string): void {
    const sequence = titleSequence(this.#capabilities, title);
    if (!sequence) return;
    const mode = { on: PUSH_TITLE + sequence, off: POP_TITLE };
    this.#set("title", mode, this.#settings.has("title") ? sequence : mode.on);
  }

  /** Writes on the extra line that some terminals have outside the screen. */
  setStatusLine(text: string): void {
    const on = statusLineSequence(this.#capabilities, text);
    this.#set("statusLine", { on, off: on && hideStatusLineSequence(this.#capabilities) });
  }

  setCursorShape(shape: CursorShape): void {
    const on = cursorShapeSequence(this.#capabilities, shape);
    this.#set("cursorShape", { on, off: cursorShapeSequence(this.#capabilities, "default") });
  }

  beep(): void {
    this.#send(this.#capabilities.bell ?? "");
  }

  /** Restores the terminal until `resume`, so that another program can use it. Reads wait meanwhile. */
  suspend(): void {
    if (this.#state !== "active") return;
    this.#awaitReplies();
    this.screen.cancelRefresh();
    this.#send(switchOff(this.#modes({ reusesLastRow: this.#isLastRowBlank() })));
    this.#state = "away";
    this.#reader.pause();
    this.#device.claim?.(undefined);
  }

  /** Takes the terminal back and repaints it. A resize event follows, as the window may have changed. */
  resume(): void {
    if (this.#state !== "away") return;
    this.#enter();
    this.screen.resize();
    this.screen.invalidate();
    this.screen.refresh();
    this.#reader.unpause();
    this.#reader.postResize();
  }

  /** Restores the terminal for good and ends any read. Closing again does nothing. */
  close(): void {
    if (this.closed) return;
    this.suspend();
    this.#state = "closed";
    this.#reader.cancel();
    this.#device.close?.();
  }

  #enter(): void {
    this.#state = "active";
    this.#claim();
    this.#send(switchOn(this.#modes()));
  }

  #claim(): void {
    if (this.#state !== "active") return;
    this.#device.claim?.({
      signalKeys: this.#options.signalKeys === "always",
      restore: byteArrayOf(switchOff(this.#modes())),
      restoring: () => this.#awaitReplies(),
      restored: () => {
        this.#state = "away";
      },
      resume: () => this.resume(),
    });
  }

  /** In the order in which they go on. kitty's keys follow the alternate screen, since each screen has its own. */
  #modes({ reusesLastRow = false } = {}): Mode[] {
    const { paste = true, focus = false } = this.#options;
    const reports = this.#ifAnsi([...(paste ? [BRACKETED_PASTE] : []), ...(focus ? [FOCUS_REPORTS] : [])]);
    return [this.#screenMode(reusesLastRow), keypadMode(this.#capabilities), ...reports, ...this.#settings.values()];
  }

  /** On the normal screen, the shell's prompt comes under the last frame. */
  #screenMode(reusesLastRow: boolean): Mode {
    const { enterAlternateScreen, exitAlternateScreen, resetAttributes = "", showCursor = "" } = this.#capabilities;
    const { isAnsi, setScrollRegion, moveTo } = this.#capabilities;
    const tidy = resetAttributes + (isAnsi && setScrollRegion ? "\x1b[r" : "") + showCursor;
    if (this.#options.alternateScreen !== false && enterAlternateScreen && exitAlternateScreen) {
      return { on: enterAlternateScreen, off: tidy + exitAlternateScreen };
    }
    return { on: "", off: tidy + (moveTo?.(this.screen.rows - 1, 0) ?? "") + (reusesLastRow ? "" : "\r\n") };
  }

  #isLastRowBlank(): boolean {
    const { rows, cols } = this.screen;
    for (let col = 0; col < cols; col++) if (this.screen.cellAt({ row: rows - 1, col })?.text !== " ") return false;
    return true;
  }

  #ifAnsi(modes: Mode[]): Mode[] {
    return this.#capabilities.isAnsi ? modes : [];
  }

  #set(setting: Setting, mode: Mode, sequence = mode.on): void {
    const changesWayBack = this.#settings.get(setting)?.off !== mode.off;
    this.#settings.set(setting, mode);
    if (changesWayBack) this.#claim();
    this.#send(sequence);
  }

  #send(sequence: string): void {
    if (sequence && this.#state === "active") this.#device.write(byteArrayOf(sequence));
  }

  /** The terminal driver would not know Ctrl+C in kitty's spelling. */
  get #wantsKittyKeys(): boolean {
    return this.#options.kittyKeys !== false && this.#options.signalKeys !== "always";
  }

  #planQueries(env: Environment): void {
    const { isXtermLike, synchronizesOutput } = this.#capabilities;
    if (this.#wantsKittyKeys && hasKittyKeys(this.#capabilities, env)) this.#set("kittyKeys", KITTY_KEYS);
    // Apple's Terminal prints the queries that it does not know.
    if (!isXtermLike || env.TERM_PROGRAM === "Apple_Terminal") return;
    if (this.#wantsKittyKeys && !this.#settings.has("kittyKeys")) this.#queries.add(KITTY_KEYS_QUERY);
    if (!synchronizesOutput) this.#queries.add(SYNCHRONIZED_OUTPUT_QUERY);
  }

  #awaitReplies(): void {
    if (this.#device.wait) this.#queries.awaitReplies(this.#reader);
  }

  #acceptReply({ feature }: Reply): void {
    if (feature === "attributes") this.#queries.noteLastReply();
    if (feature === "synchronizedOutput") this.screen.synchronizeOutput();
    if (feature !== "kittyKeys" || !this.#wantsKittyKeys || this.#settings.has("kittyKeys")) return;
    this.#set("kittyKeys", KITTY_KEYS);
  }

  #beforeRead(): void {
    if (this.closed) throw new Error("the terminal is closed");
    if (this.#state === "active") this.#send(this.#queries.take());
    const key = this.#lastKey;
    this.#lastKey = undefined;
    if (!key || key.handled || this.#options.signalKeys === "never") return;
    if (key.key === "ctrl+z") this.#device.raise?.("suspend");
    if (key.key !== "ctrl+c") return;
    if (this.#device.raise) this.#device.raise("interrupt");
    else this.close();
  }

  #afterRead(event: TerminalEvent | undefined): TerminalEvent | undefined {
    if (event?.type === "key") this.#lastKey = event;
    if (event?.type === "resize") {
      this.screen.resize();
      this.#claim();
    }
    if (!event && this.#reader.ended) this.close();
    return event;
  }
}
