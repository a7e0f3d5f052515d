// slpager's main loop. Keys, data from a pipe and a command's own slices of work all lead to the same step.
import { openTerminal, type Terminal, type TerminalEvent } from "../../index.js";
import { getTermios, setTermios, type Termios } from "../../os/termios.js";
import { terminalSize } from "../../os/tty-device.js";
import { isUtf8Locale } from "../../terminal/capabilities.js";
import { advancePager, asciiTheme, defaultTheme, drawPager, type PagerActivity } from "../../widgets/index.js";
import { printText, shortForm } from "./direct-output.js";
import type { Input } from "./input.js";
import type { Options } from "./options.js";
import { StreamSource } from "./stream-source.js";
import { TimeLimit } from "./time-limit.js";
import { TypeAhead } from "./type-ahead.js";
import { Workspace } from "./workspace.js";

/** How often a file that is followed is looked at. */
const POLL_MS = 100;
/** While data pours in or a command goes on, the screen is drawn no more often than this. */
const FRAME_MS = 40;
const PATTERN_TIME_LIMIT_MS = 3000;

export class Session {
  /** It ended by itself, because a slow stream turned out to fit on one screen. */
  endedAsShort = false;
  readonly #terminal: Terminal;
  readonly #workspace: Workspace;
  readonly #options: Options;
  readonly #typeAhead: TypeAhead;
  readonly #rawSettings: Termios | undefined;
  #mayEndAsShort: boolean;
  #activity: PagerActivity | undefined;
  #nextFrameTime = 0;
  #timeLimit: TimeLimit | undefined;
  #cancelStep: (() => void) | undefined;
  #failure: { error: unknown } | undefined;

  constructor(inputs: readonly Input[], options: Options) {
    const { mouse, alternateScreen } = options;
    inputs[0].open();
    // What the normal screen shows goes into the scrollback, rather than being drawn over.
    if (alternateScreen === false) printText("\n".repeat(terminalSize([1]).rows - 1));
    this.#terminal = openTerminal({ mouse, alternateScreen });
    this.#rawSettings = getTermios(1);
    this.#workspace = new Workspace(this.#terminal, inputs, options);
    this.#workspace.pager.area = this.#terminal.screen.bounds;
    this.#options = options;
    this.#typeAhead = new TypeAhead(options.startKeys);
    this.#mayEndAsShort = options.quitIfShort === true && inputs.length === 1;
  }

  async run(): Promise<void> {
    this.#step();
    for await (const event of this.#terminal) this.#accept(event);
    this.#cancelStep?.();
    if (this.#failure) throw this.#failure.error;
  }

  #accept(event: TerminalEvent): void {
    if (event.type === "key") this.#mayEndAsShort = false;
    // The terminal acts on these at its next read, unless they are marked as handled, so they cannot wait.
    const isSignalKey = event.type === "key" && (event.key === "ctrl+z" || event.key === "ctrl+c");
    this.#typeAhead.push(event);
    this.#nextFrameTime = 0;
    if (isSignalKey || !this.#activity) this.#step({ draws: isSignalKey });
    else this.#scheduleStep(0);
  }

  #scheduleStep(delayMs: number): void {
    this.#cancelStep?.();
    if (delayMs === 0) {
      const immediate = setImmediate(() => this.#step());
      this.#cancelStep = () => clearImmediate(immediate);
    } else {
      const timer = setTimeout(() => this.#step(), delayMs);
      this.#cancelStep = () => clearTimeout(timer);
    }
  }

  /** Keys that come in a burst are all handled before anything is drawn. */
  #step({ draws = true } = {}): void {
    this.#cancelStep?.();
    try {
      this.#limited(() => this.#work());
      if (this.#workspace.isDone || this.endedAsShort) return void this.#finish();
      const isFrameDue = draws && performance.now() >= this.#nextFrameTime;
      if (isFrameDue) this.#draw();
      if (!draws || this.#activity === "working" || this.#activity === "counting") this.#scheduleStep(0);
      else if (this.#activity === "waiting" || !isFrameDue) this.#scheduleStep(isFrameDue ? POLL_MS : FRAME_MS);
    } catch (error) {
      this.#failure = { error };
      this.#terminal.close();
    }
  }

  #work(): void {
    const workspace = this.#workspace;
    if (!this.#typeAhead.interrupts) this.#activity = advancePager(workspace.pager);
    for (let event = this.#typeAhead.take(this.#activity); event; event = this.#typeAhead.take(this.#activity)) {
      workspace.handle(event);
      if (workspace.isDone) return;
      this.#activity = advancePager(workspace.pager);
    }
    const { content } = workspace.pager;
    if (content instanceof StreamSource) this.#watch(content);
  }

  #watch(source: StreamSource): void {
    source.onChange ??= () => {
      if (this.#terminal.closed) return;
      // A program that ends may put back the terminal settings that it started with. Node always does.
      if (!source.pending && this.#rawSettings) setTermios(1, this.#rawSettings);
      this.#typeAhead.noteData();
      this.#scheduleStep(0);
    };
    if (source.failure && !this.#activity) {
      this.#workspace.pager.message = source.failure;
      source.failure = undefined;
      process.exitCode = 1;
    }
    if (!this.#mayEndAsShort || source.pending) return;
    this.endedAsShort = shortForm(source, this.#options, this.#terminal.screen) !== undefined;
  }

  /** Drops a pattern that takes for ever. Without one, nothing here needs watching. */
  #limited(action: () => void): void {
    const { pager } = this.#workspace;
    if (!pager.pattern && !this.#typeAhead.hasEnter) return void action();
    this.#timeLimit ??= new TimeLimit();
    if (this.#timeLimit.allows(action, PATTERN_TIME_LIMIT_MS)) return;
    this.#typeAhead.interrupt();
    pager.pattern = undefined;
    this.#work();
    pager.message = "The pattern takes too long to match";
  }

  #draw(): void {
    const { screen } = this.#terminal;
    const theme = isUtf8Locale(process.env) ? defaultTheme : asciiTheme;
    this.#limited(() => drawPager(screen, this.#workspace.pager, theme));
    screen.refresh();
    this.#nextFrameTime = performance.now() + FRAME_MS;
  }

  /** With -X, or on a terminal that has only one screen, the text stays and the prompt takes the status line's place. */
  #finish(): void {
    const { screen } = this.#terminal;
    if (this.#options.alternateScreen === false) drawPager(screen, this.#workspace.pager);
    screen.region({ row: this.endedAsShort ? 0 : screen.rows - 1 }).clear();
    screen.refresh();
    this.#terminal.close();
  }
}
