import { readSync } from "node:fs";
import type { DeviceListener } from "../input/device.js";
import { koffi } from "./libc.js";

const READ_BYTES = 64 * 1024;
let buffer: Uint8Array | undefined;

/** A poll handle stops when it is collected, so those in use are held here. */
const activeHandles = new Set<{ close(): void }>();

/** Node turns its loop once more while it shuts down, and a callback at that point would abort the process. */
function closeActiveHandles(): void {
  for (const handle of activeHandles) handle.close();
  activeHandles.clear();
}

/**
 * Calls back from Node's event loop whenever `fd` can be read or has hung up, until the returned function is called.
 * Unlike a stream it reads nothing ahead. It makes the descriptor non-blocking.
 */
export function watchReadable(fd: number, callback: () => void, { keepAlive = true } = {}): () => void {
  // koffi calls back outside Node's callback scope, where promises would not settle and exceptions would be lost.
  const handle = koffi().node.poll(fd, { readable: true }, () => {
    setImmediate(() => activeHandles.has(handle) && callback());
  });
  if (activeHandles.size === 0) process.on("exit", closeActiveHandles);
  activeHandles.add(handle);
  if (!keepAlive) handle.unref();
  return () => {
    if (activeHandles.delete(handle)) handle.close();
    if (activeHandles.size === 0) process.off("exit", closeActiveHandles);
  };
}

/** Passes on what `fd` has to be read. Returns false at the end of input. */
export function readInto(listener: DeviceListener, fd: number): boolean {
  buffer ??= new Uint8Array(READ_BYTES);
  let count = 0;
  try {
    count = readSync(fd, buffer);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EAGAIN" || code === "EINTR") return true;
    if (code !== "EIO") throw error;
  }
  if (count > 0) listener.input(buffer.subarray(0, count));
  else listener.end();
  return count > 0;
}
