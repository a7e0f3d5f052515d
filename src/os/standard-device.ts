import { fstatSync } from "node:fs";
import type { Device, DeviceListener } from "../input/device.js";
import { readInto, watchReadable } from "./readable.js";
import { POLLIN, waitForDescriptor } from "./signals.js";
import { writeFully } from "./terminal-output.js";
import { terminalSize } from "./tty-device.js";

const [STDIN, STDOUT] = [0, 1];

/** Standard input and output as they are, for when the input is a pipe or a file. */
export function standardDevice(): Device {
  const read = (listener: DeviceListener) => void readInto(listener, STDIN);
  return {
    environment: process.env,
    size: () => terminalSize([STDOUT]),
    write: (bytes) => void writeFully(STDOUT, bytes),
    wait(listener, timeoutMs) {
      if (waitForDescriptor(STDIN, POLLIN, timeoutMs) === "ready") read(listener);
    },
    listen(listener) {
      const input = fstatSync(STDIN);
      if (input.isFIFO() || input.isSocket()) return watchReadable(STDIN, () => read(listener));
      // A file is always ready, and cannot be watched.
      const immediate = setImmediate(read, listener);
      return () => clearImmediate(immediate);
    },
  };
}
