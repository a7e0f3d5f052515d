import { DescriptorType } from "../intrinsics/system/descriptor.js";
import { attempt } from "../intrinsics/system/errno.js";
import { restarting } from "../intrinsics/system/waiting.js";
import { ArrayOrScalar, ArrayType, arrayOf, type SlArray } from "../lang/runtime/arrays/array.js";
import { DataType } from "../lang/runtime/data-type.js";
import { invalidParameter, typeMismatch } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { constants, type Group, intrinsic, param } from "../lang/runtime/intrinsic.js";
import { nullable } from "../lang/runtime/kinds.js";
import { IntType, UCharType, UIntType } from "../lang/runtime/types.js";
import { nativeFunction } from "../os/libc.js";
import { checked } from "../os/system-error.js";
import {
  baudRate,
  controlCharacters,
  flagWords,
  setBaudRate,
  TERMIOS_BYTES,
  type Termios,
  tcgetattr,
  tcsetattr,
} from "../os/termios.js";

/** In the order of `struct termios`. */
const FLAG_FIELDS = { iflag: "input", oflag: "output", cflag: "control", lflag: "local" };

class Settings {
  constructor(readonly bytes: Termios = new Uint8Array(TERMIOS_BYTES)) {}

  get type(): DataType {
    return TermiosType;
  }
}

const TermiosType: DataType<Settings> = new DataType<Settings>("Termios_Type", {
  dereference: (self) => new Settings(self.bytes.slice()),
});

const fd = () => param("fd", DescriptorType);
const settings = () => param("settings", TermiosType);

function callTerminal(interp: Interpreter, call: () => number): number {
  return attempt(interp, -1, () => restarting(interp, () => checked(call())));
}

/** Declares the libc function of this name, which takes a descriptor alone. */
function terminalQuery(name: string, help: string) {
  const call = nativeFunction<(fd: number) => number>(`int ${name}(int)`);
  return intrinsic({
    name,
    params: [fd()],
    returns: IntType,
    help,
    run: (descriptor, interp) => callTerminal(interp, () => call(descriptor.fd)),
  });
}

/** The same for one that also takes an integer. */
function terminalCommand(name: string, parameter: string, help: string) {
  const call = nativeFunction<(fd: number, value: number) => number>(`int ${name}(int, int)`);
  return intrinsic({
    name,
    params: [fd(), param(parameter, IntType)],
    returns: IntType,
    help: `${help} Returns 0 or -1.`,
    run: (descriptor, value, interp) => callTerminal(interp, () => call(descriptor.fd, value)),
  });
}

const flagFunctions = ([field, meaning]: [string, string], index: number) => [
  intrinsic({
    name: `termios_get_${field}`,
    params: [settings()],
    returns: IntType,
    help: `The ${meaning} flags.`,
    run: ({ bytes }) => flagWords(bytes)[index],
  }),
  intrinsic({
    name: `termios_set_${field}`,
    params: [settings(), param("flags", IntType)],
    help: `Replace the ${meaning} flags.`,
    run({ bytes }, flags) {
      flagWords(bytes)[index] = flags;
    },
  }),
];

/** Linux keeps one speed for both directions. */
const speedFunctions = (direction: string) => [
  intrinsic({
    name: `cfget${direction[0]}speed`,
    params: [settings()],
    returns: UIntType,
    help: `The ${direction} speed in bits per second.`,
    run: ({ bytes }) => baudRate(bytes),
  }),
  intrinsic({
    name: `cfset${direction[0]}speed`,
    params: [settings(), param("speed", UIntType)],
    returns: IntType,
    help: `Set the ${direction} speed to a standard number of bits per second, such as 9600. Returns 0.`,
    run({ bytes }, speed) {
      if (!setBaudRate(bytes, speed)) throw invalidParameter(`Invalid or Unsupported baudrate ${speed}`);
      return 0;
    },
  }),
];

function setCharacters({ bytes }: Settings, characters: SlArray): void {
  const target = controlCharacters(bytes);
  const codes = characters.values().map((code) => UCharType.unbox(code));
  if (codes.length !== target.length) throw typeMismatch(`Expecting UChar_Type[${target.length}]`);
  target.set(codes);
}

const settingsFunctions = () => [
  intrinsic({
    name: "tcgetattr",
    params: [fd()],
    returns: nullable(TermiosType),
    help: "A copy of a terminal's settings, or NULL. `@` copies it again.",
    run(descriptor, interp) {
      const result = new Settings();
      return callTerminal(interp, () => tcgetattr(descriptor.fd, result.bytes)) < 0 ? null : result;
    },
  }),
  intrinsic({
    name: "tcsetattr",
    params: [fd(), param("when", IntType), settings()],
    returns: IntType,
    help: "Apply settings at once (TCSANOW), after output (TCSADRAIN), or that and dropping input (TCSAFLUSH). Returns 0 or -1.",
    run: (descriptor, when, { bytes }, interp) => callTerminal(interp, () => tcsetattr(descriptor.fd, when, bytes)),
  }),
  intrinsic({
    name: "termios_get_cc",
    params: [settings()],
    returns: ArrayType,
    help: "A copy of the control characters, indexed by VINTR, VMIN and so on.",
    run: ({ bytes }) => arrayOf(UCharType, controlCharacters(bytes).slice()),
  }),
  intrinsic({
    name: "termios_set_cc",
    params: [settings(), param("characters", ArrayOrScalar)],
    help: "Replace all the control characters. VDISABLE turns one off.",
    run: setCharacters,
  }),
  ...Object.entries(FLAG_FIELDS).flatMap(flagFunctions),
  ...["input", "output"].flatMap(speedFunctions),
];

export const termiosModule: Group = {
  name: "termios",
  members: () => [
    TermiosType,
    ...settingsFunctions(),
    terminalQuery("tcdrain", "Wait until a terminal has sent all its output. Returns 0 or -1."),
    terminalQuery("tcgetpgrp", "The process group in a terminal's foreground, or -1."),
    terminalCommand("tcsetpgrp", "group", "Put a process group in a terminal's foreground."),
    terminalCommand("tcflow", "action", "Stop or restart output (TCOOFF, TCOON) or input (TCIOFF, TCION)."),
    terminalCommand("tcflush", "queue", "Drop unread input (TCIFLUSH), unsent output (TCOFLUSH) or both (TCIOFLUSH)."),
    terminalCommand("tcsendbreak", "duration", "Send a break on a serial line."),
    ...constants({ IGNBRK: 0x1, BRKINT: 0x2, IGNPAR: 0x4, PARMRK: 0x8, INPCK: 0x10, ISTRIP: 0x20, INLCR: 0x40 }),
    ...constants({ IGNCR: 0x80, ICRNL: 0x100, IXON: 0x400, IXANY: 0x800, IXOFF: 0x1000, OPOST: 0x1 }),
    ...constants({ CSIZE: 0x30, CS5: 0, CS6: 0x10, CS7: 0x20, CS8: 0x30, CSTOPB: 0x40, CREAD: 0x80 }),
    ...constants({ PARENB: 0x100, PARODD: 0x200, HUPCL: 0x400, CLOCAL: 0x800 }),
    ...constants({ ISIG: 0x1, ICANON: 0x2, ECHO: 0x8, ECHOE: 0x10, ECHOK: 0x20, ECHONL: 0x40 }),
    ...constants({ NOFLSH: 0x80, TOSTOP: 0x100, IEXTEN: 0x8000 }),
    ...constants({ VINTR: 0, VQUIT: 1, VERASE: 2, VKILL: 3, VEOF: 4, VTIME: 5, VMIN: 6 }),
    ...constants({ VSTART: 8, VSTOP: 9, VSUSP: 10, VEOL: 11, VDISABLE: 0 }),
    ...constants({ TCSANOW: 0, TCSADRAIN: 1, TCSAFLUSH: 2, TCIFLUSH: 0, TCOFLUSH: 1, TCIOFLUSH: 2 }),
    ...constants({ TCOOFF: 0, TCOON: 1, TCIOFF: 2, TCION: 3 }),
  ],
};
