import { koffi } from "./libc.js";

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
