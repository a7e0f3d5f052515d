// The script's standard streams and messages. None of them is a descriptor, so a script cannot close the process's own.
import { standardStreams } from "../intrinsics/system/standard-streams.js";
import type { StreamBackend } from "../intrinsics/system/stream.js";
import { decodeUtf8 } from "../text/byte-string.js";
import type { Bridge } from "./bridge.js";
import type { Output } from "./declarations.js";

type Outlet = "stdout" | "stderr";

const DESCRIPTORS = { stdout: 1, stderr: 2 };

export class OutputRouter {
  constructor(
    private readonly bridge: Bridge,
    private readonly currentOutput: () => Output,
  ) {
    for (const outlet of ["stdout", "stderr"] as const) {
      standardStreams(bridge.core).route(outlet, this.#backendFor(outlet));
    }
  }

  /** Takes a line of bytes, without its newline. */
  writeLine(device: "message" | "error", line: string): void {
    const callback = this.currentOutput()[device];
    if (callback) this.bridge.guard(() => callback(decodeUtf8(line)));
    else standardStreams(this.bridge.core)[device === "message" ? "stdout" : "stderr"].write(`${line}\n`);
  }

  #backendFor(outlet: Outlet): StreamBackend {
    const { bridge, currentOutput } = this;
    // A script may write one character in several pieces.
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    return {
      write(bytes) {
        const callback = currentOutput()[outlet];
        const text = callback && decoder.decode(bytes, { stream: true });
        if (!callback) process[outlet].write(bytes);
        else if (text) bridge.guard(() => callback(text));
        return bytes.length;
      },
      get descriptor() {
        return currentOutput()[outlet] ? undefined : DESCRIPTORS[outlet];
      },
    };
  }
}
