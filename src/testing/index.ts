// slang-tui/testing: run a terminal program with no terminal, act as its user and read its screen.
export {
  type EmulatedCell,
  type EmulatedColor,
  type EmulatedModes,
  type EmulatedStyle,
  Emulator,
  type EmulatorOptions,
} from "../emulator/emulator.js";
export type { MouseInput } from "../emulator/input-bytes.js";
export type { ExitStatus } from "../os/pty-child.js";
export { type CommandDriver, type CommandOptions, runCommand, runScript } from "./command.js";
export type { Driver, DriverOptions } from "./driver.js";
export { type InProcessDriver, type InProcessOptions, runInProcess } from "./in-process.js";
export { assertPicture } from "./picture.js";
export { screenToSvg } from "./svg.js";
