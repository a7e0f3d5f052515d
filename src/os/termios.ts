// The settings of a terminal driver, in the layout that Linux's C libraries give `struct termios`.
import type { Size } from "../terminal/device.js";
import { nativeFunction } from "./libc.js";

/** Four 32-bit sets of flags, the line discipline, 32 control characters and two speeds. */
export type Termios = Uint8Array;

export const TERMIOS_BYTES = 60;
const [INPUT_FLAGS, OUTPUT_FLAGS, CONTROL_FLAGS, LOCAL_FLAGS] = [0, 1, 2, 3];
const CONTROL_CHARACTERS = 17;
const CONTROL_CHARACTER_COUNT = 32;
const [VINTR, VQUIT, VTIME, VMIN, VSUSP] = [0, 1, 5, 6, 10];
const [ISTRIP, INLCR, IGNCR, ICRNL, IXON] = [0x20, 0x40, 0x80, 0x100, 0x400];
const IUTF8 = 0x4000;
const OPOST = 0x1;
const [ISIG, ICANON, ECHO, ECHONL, NOFLSH, IEXTEN] = [0x1, 0x2, 0x8, 0x40, 0x80, 0x8000];
const [CBAUD, CBAUDEX] = [0x100f, 0x1000];
const DISABLED = 0;
const TCSANOW = 0;
const TCIFLUSH = 0;
const [SIGTTOU, SIG_BLOCK, SIG_SETMASK, SIGSET_WORDS] = [22, 0, 2, 32];
const [TIOCGWINSZ, TIOCSWINSZ] = [0x5413, 0x5414];

const baudRates = [0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400];
const highBaudRates = [
  0, 57600, 115200, 230400, 460800, 500000, 576000, 921600, 1000000, 1152000, 1500000, 2000000, 2500000, 3000000,
  3500000, 4000000,
];

export const tcgetattr = nativeFunction<(fd: number, settings: Termios) => number>("int tcgetattr(int, void *)");
export const tcsetattr = nativeFunction<(fd: number, when: number, settings: Termios) => number>(
  "int tcsetattr(int, int, void *)",
);
const tcflush = nativeFunction<(fd: number, queue: number) => number>("int tcflush(int, int)");
const tcgetpgrp = nativeFunction<(fd: number) => number>("int tcgetpgrp(int)");
const getpgrp = nativeFunction<() => number>("int getpgrp()");
const setSignalMask = nativeFunction<(how: number, mask: Uint32Array, previous: Uint32Array | null) => number>(
  "int pthread_sigmask(int, void *, void *)",
);
const ioctl = nativeFunction<(fd: number, request: number, result: Uint16Array) => number>(
  "int ioctl(int, unsigned long, void *)",
);

export interface RawMode {
  /** The byte that raises SIGINT: true for the terminal's usual one, false for none. */
  readonly interrupt: number | boolean;
  /** Whether Ctrl+Z raises SIGTSTP. */
  readonly suspend: boolean;
  /** Whether Ctrl+S and Ctrl+Q stop and start output. If left out, as the terminal has it. */
  readonly flowControl?: boolean | undefined;
  /** Whether the driver turns LF into CR LF on output. If left out, as the terminal has it. */
  readonly outputProcessing?: boolean | undefined;
}

/** Returns nothing if `fd` is not a terminal. */
export function getTermios(fd: number): Termios | undefined {
  const settings = new Uint8Array(TERMIOS_BYTES);
  return tcgetattr(fd, settings) === 0 ? settings : undefined;
}

export function setTermios(fd: number, settings: Termios): boolean {
  return tcsetattr(fd, TCSANOW, settings) === 0;
}

/** Whether the terminal has been given to another job, as a shell does to itself when it sees its child stop. */
export function isInBackground(fd: number): boolean {
  const foreground = tcgetpgrp(fd);
  return foreground > 0 && foreground !== getpgrp();
}

/** Like `setTermios`, but a job in the background is not stopped for trying. */
export function forceTermios(fd: number, settings: Termios): void {
  const [blocked, previous] = [new Uint32Array(SIGSET_WORDS), new Uint32Array(SIGSET_WORDS)];
  blocked[0] = 1 << (SIGTTOU - 1);
  setSignalMask(SIG_BLOCK, blocked, previous);
  setTermios(fd, settings);
  setSignalMask(SIG_SETMASK, previous, null);
}

/** A view of the input, output, control and local flags. */
export function flagWords(settings: Termios): Uint32Array {
  return new Uint32Array(settings.buffer, 0, 4);
}

export function controlCharacters(settings: Termios): Uint8Array {
  return settings.subarray(CONTROL_CHARACTERS, CONTROL_CHARACTERS + CONTROL_CHARACTER_COUNT);
}

/** The settings under which each byte is read as it is typed, unchanged and without echo. */
export function rawTermios(original: Termios, mode: RawMode): Termios {
  const settings = original.slice();
  const flags = flagWords(settings);
  const characters = controlCharacters(settings);
  const set = (field: number, bits: number, on: boolean | undefined) => {
    if (on !== undefined) flags[field] = on ? flags[field] | bits : flags[field] & ~bits;
  };
  set(INPUT_FLAGS, ISTRIP | INLCR | IGNCR | ICRNL, false);
  set(INPUT_FLAGS, IXON, mode.flowControl);
  set(OUTPUT_FLAGS, OPOST, mode.outputProcessing);
  set(LOCAL_FLAGS, ICANON | ECHO | ECHONL | IEXTEN, false);
  // Without NOFLSH a signal key would discard output, and with it perhaps half of an escape sequence.
  set(LOCAL_FLAGS, ISIG | NOFLSH, mode.interrupt !== false || mode.suspend);
  if (mode.interrupt !== true) characters[VINTR] = mode.interrupt || DISABLED;
  if (!mode.suspend) characters[VSUSP] = DISABLED;
  characters[VQUIT] = DISABLED;
  characters[VMIN] = 1;
  characters[VTIME] = 0;
  return settings;
}

/** Has the driver's Backspace erase a whole UTF-8 character. */
export function assumeUtf8Input(fd: number): void {
  const settings = getTermios(fd);
  if (!settings) return;
  flagWords(settings)[INPUT_FLAGS] |= IUTF8;
  setTermios(fd, settings);
}

export function readsWholeLines(settings: Termios): boolean {
  return (flagWords(settings)[LOCAL_FLAGS] & ICANON) !== 0;
}

export function interruptCharacter(settings: Termios): number {
  return settings[CONTROL_CHARACTERS + VINTR];
}

export function baudRate(settings: Termios): number {
  const code = flagWords(settings)[CONTROL_FLAGS] & CBAUD;
  return (code & CBAUDEX ? highBaudRates[code & ~CBAUDEX] : baudRates[code]) ?? 0;
}

/** Returns false if the rate is not a standard one. */
export function setBaudRate(settings: Termios, rate: number): boolean {
  const [low, high] = [baudRates.indexOf(rate), highBaudRates.indexOf(rate)];
  if (low < 0 && high < 0) return false;
  const flags = flagWords(settings);
  flags[CONTROL_FLAGS] = (flags[CONTROL_FLAGS] & ~CBAUD) | (low < 0 ? CBAUDEX | high : low);
  return true;
}

export function discardInput(fd: number): void {
  tcflush(fd, TCIFLUSH);
}

/** Zero by zero if `fd` is not a terminal, or one that does not know its size. */
export function windowSize(fd: number): Size {
  const size = new Uint16Array(4);
  ioctl(fd, TIOCGWINSZ, size);
  return { rows: size[0], cols: size[1] };
}

export function setWindowSize(fd: number, { rows, cols }: Size): void {
  ioctl(fd, TIOCSWINSZ, Uint16Array.of(rows, cols, 0, 0));
}
