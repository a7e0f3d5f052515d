// The one keyboard that the classic functions and the scripts' modules share. Bytes that were read ahead or pushed
// back wait in one queue, whether they are then read as bytes, as keysyms, as events or by the line editor.
import type { Device } from "../input/device.js";
import { EventReader } from "../input/event-reader.js";
import { terminalKeys } from "../input/terminal-keys.js";
import type { RawMode, Termios } from "../os/termios.js";
import { TtyDevice } from "../os/tty-device.js";
import { tt } from "./tt-state.js";

const noTerminal: Device = { ...tt.device, listen: () => () => {}, wait: (listener) => listener.end() };

class Keyboard {
  /** Set between `SLang_init_tty` and `SLang_reset_tty`. */
  rawMode: RawMode | undefined;
  /** Ends the line that is being edited, when the abort handler has run. */
  onInterrupt: (() => void) | undefined;
  #device: TtyDevice | undefined;
  #reader: EventReader | undefined;

  /** Undefined if the process has no terminal. */
  get device(): TtyDevice | undefined {
    this.#device ??= TtyDevice.open();
    return this.#device;
  }

  get reader(): EventReader {
    const { terminfo, isUtf8 } = tt.capabilities;
    this.#reader ??= new EventReader(this.device ?? noTerminal, { keys: terminalKeys(terminfo), utf8: isUtf8 });
    return this.#reader;
  }

  /** Returns the settings now in force, or nothing if there is no terminal to set. */
  setRawMode(mode: RawMode | undefined): Termios | undefined {
    const settings = this.device?.setRawMode(mode);
    this.rawMode = settings && mode;
    return settings;
  }
}

export const keyboard = new Keyboard();
