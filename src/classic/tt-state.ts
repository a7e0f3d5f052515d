// The one terminal that the SLtt functions write to: its description, size, colour objects and modes.
// As in C it is standard output, whether or not that is a terminal.

import { type Mode, switchOff, switchOn } from "../input/modes.js";
import { isatty } from "../os/is-terminal.js";
import { guardTerminal } from "../os/terminal-guard.js";
import { writeFully } from "../os/terminal-output.js";
import { loadTerminfo } from "../os/terminfo-files.js";
import { terminalSize } from "../os/tty-device.js";
import { type Capabilities, capabilitiesOf, isUtf8Locale } from "../terminal/capabilities.js";
import type { OutputDevice, Size } from "../terminal/device.js";
import { PenEncoder } from "../terminal/pen-encoder.js";
import { DEFAULT_PEN, type Pen, REVERSE } from "../terminal/style.js";
import type { Terminfo } from "../terminal/terminfo.js";
import { byteArrayOf } from "../text/byte-string.js";
import { SLtt } from "./sltt-variables.js";

const STDOUT = 1;
const BUFFER_BYTES = 4096;

const ANSI_COLOR_SEQUENCES = [
  ["setaf", "\x1b[3%p1%dm"],
  ["setab", "\x1b[4%p1%dm"],
  ["op", "\x1b[39;49m"],
] as const;

/** What a terminal can do once the program has overruled its description, or NO_COLOR. */
function withColors(capabilities: Capabilities, isOn: boolean): Capabilities {
  if (!isOn) return { ...capabilities, colorCount: 0 };
  const { terminfo } = capabilities;
  const { colorCount } = capabilitiesOf(terminfo, { COLORTERM: process.env.COLORTERM });
  if (colorCount > 0) return { ...capabilities, colorCount };
  const strings = new Map([...terminfo.strings, ...ANSI_COLOR_SEQUENCES]);
  return { ...capabilities, terminfo: { ...terminfo, strings }, colorCount: 8 };
}

/** Objects that were never defined run through the 56 pairs of different colours, from light gray on black. */
function presetPen(object: number): Pen {
  const bg = Math.floor(object / 7) % 8;
  const fg = 7 - (object % 7);
  return { ...DEFAULT_PEN, fg: fg > bg ? fg : fg - 1, bg };
}

class ClassicOutput {
  /** The objects that the program has defined for colour terminals, and their attributes on monochrome ones. */
  readonly colorObjects = new Map<number, Pen>();
  readonly monoAttributes = new Map<number, number>();
  onColorChange: ((object: number, pen: Pen) => void) | undefined;
  /** Called when a stopped process continues, after its modes have been set again. */
  onResume: (() => void) | undefined;
  /** Called after output that SLsmg did not make, which may have moved the cursor or changed the colours. */
  onDirectOutput: (() => void) | undefined;
  /** The first row of the scrolling region, from which `SLtt_goto_rc` counts, and the last. */
  scrollRegion: { top: number; bottom: number } | undefined;
  cursorRow = 0;
  /** The guard has switched the modes off, because the process is stopping or about to end. */
  isRestored = false;

  readonly device: OutputDevice = {
    size: () => this.size,
    write: (bytes) => {
      this.flush();
      this.#pen = undefined;
      writeFully(STDOUT, bytes);
    },
  };

  #capabilities: Capabilities | undefined;
  #encoder: PenEncoder | undefined;
  #isUtf8: boolean | undefined;
  /** What the terminal draws with, if that is known. */
  #pen: Pen | undefined;
  #pending = "";
  #flushesAtExit = false;
  readonly #modes = new Map<string, Mode>();
  #unguard: (() => void) | undefined;

  get capabilities(): Capabilities {
    const described = this.#capabilities ?? this.describe(loadTerminfo(process.env));
    const wantsColors = SLtt.Use_Ansi_Colors !== 0;
    return wantsColors === described.colorCount > 0 ? described : this.#use(withColors(described, wantsColors));
  }

  get isTerminal(): boolean {
    return isatty(STDOUT);
  }

  get size(): Size {
    if (!this.#capabilities) this.describe(loadTerminfo(process.env));
    return { rows: SLtt.Screen_Rows, cols: SLtt.Screen_Cols };
  }

  /** Takes on a terminal's description, and reads its size. */
  describe(terminfo: Terminfo): Capabilities {
    const found = capabilitiesOf(terminfo, process.env);
    SLtt.Use_Ansi_Colors = Number(found.colorCount > 0);
    SLtt.Term_Cannot_Scroll = Number(!(found.setScrollRegion || found.insertLine || found.insertLines));
    SLtt.Term_Cannot_Insert = Number(!(found.enterInsertMode || found.insertCharacter || found.insertCharacters));
    this.measure();
    return this.#use({ ...found, isUtf8: this.#isUtf8 ?? found.isUtf8 });
  }

  #use(capabilities: Capabilities): Capabilities {
    this.#capabilities = capabilities;
    this.#encoder = this.#pen = undefined;
    return capabilities;
  }

  measure(): void {
    const followsVariables = !this.isTerminal && process.env.LINES && process.env.COLUMNS;
    this.resize(terminalSize(followsVariables ? [] : [STDOUT, 0, 2]));
  }

  resize({ rows, cols }: Size): void {
    SLtt.Screen_Rows = rows;
    SLtt.Screen_Cols = cols;
  }

  /** `undefined` leaves the choice to the locale. */
  setUtf8(isUtf8: boolean | undefined): void {
    this.#isUtf8 = isUtf8;
    this.#use({ ...this.capabilities, isUtf8: isUtf8 ?? isUtf8Locale(process.env) });
  }

  /** An object's colours, whether or not the terminal has any. */
  colorsOf(object: number): Pen {
    return this.colorObjects.get(object) ?? presetPen(object);
  }

  /** How an object looks on this terminal. Without colours, all objects but 0 start as reverse video. */
  penOf(object: number): Pen {
    if (this.capabilities.colorCount > 0) return this.colorsOf(object);
    return { ...DEFAULT_PEN, attributes: this.monoAttributes.get(object) ?? (object === 0 ? 0 : REVERSE) };
  }

  get pen(): Pen {
    return this.#pen ?? DEFAULT_PEN;
  }

  setPen(pen: Pen): void {
    const { capabilities } = this;
    this.#encoder ??= new PenEncoder(capabilities);
    const from = this.#pen && this.#encoder.degrade(this.#pen);
    this.send(this.#encoder.transition(from, this.#encoder.degrade(pen)));
    this.#pen = pen;
  }

  /** Queues a byte string until the next `flush`, or the end of the process. */
  send(bytes: string | undefined): void {
    if (!bytes) return;
    if (!this.#flushesAtExit) process.on("exit", () => this.flush());
    this.#flushesAtExit = true;
    this.#pending += bytes;
    this.onDirectOutput?.();
    if (this.#pending.length >= BUFFER_BYTES) this.flush();
  }

  /** Returns false if the other end has gone. */
  flush(): boolean {
    const bytes = this.#pending;
    this.#pending = "";
    return bytes === "" || writeFully(STDOUT, byteArrayOf(bytes));
  }

  hasMode(name: string): boolean {
    return this.#modes.has(name);
  }

  /**
   * Switches a mode on by sending `sequence`, or off for `undefined`. The modes that are on are switched off however
   * the process ends or stops.
   */
  setMode(name: string, mode: Mode | undefined, sequence = mode?.on ?? this.#modes.get(name)?.off): void {
    if (mode) this.#modes.set(name, mode);
    else this.#modes.delete(name);
    if (mode) this.#guard();
    if (mode && name === "video") this.isRestored = false;
    this.send(sequence);
    this.flush();
    if (!mode) this.#guard();
  }

  /** Switches every mode off, the latest first. */
  resetModes(): void {
    for (const name of [...this.#modes.keys()].reverse()) this.setMode(name, undefined);
    this.#pen = this.scrollRegion = undefined;
  }

  #guard(): void {
    const unguardPrevious = this.#unguard;
    const named = new Map(this.#modes);
    const modes = [...named.values()];
    this.#unguard = undefined;
    if (modes.length > 0 && this.isTerminal) {
      this.#unguard = guardTerminal({
        fd: STDOUT,
        kind: "output",
        bytes: byteArrayOf(switchOff(modes)),
        // What is still queued was meant for the screen that has just been left.
        restored: () => {
          this.#pending = "";
          this.#pen = undefined;
          this.#modes.clear();
          this.isRestored = true;
        },
        resume: () => {
          for (const [name, mode] of named) this.#modes.set(name, mode);
          this.isRestored = false;
          this.send(switchOn(modes));
          this.flush();
          this.onResume?.();
        },
      });
    }
    unguardPrevious?.();
  }
}

export const tt = new ClassicOutput();
