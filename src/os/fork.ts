// fork(2) for a process that was never meant to have one. The child has only the thread that forked, so V8 must be
// idle at that moment, must not count on its helper threads afterwards, and must end without joining them.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { shareInheritedDescriptors } from "./descriptors.js";
import { nativeFunction } from "./libc.js";
import { separateSignalsAfterFork } from "./signal-loop.js";
import { checked } from "./system-error.js";

const MADV_DOFORK = 11;
const PATIENCE_MS = 5000;
const PAUSE_MICROSECONDS = 200;
const THREADLESS_FLAGS = [
  "concurrent-marking",
  "parallel-marking",
  "concurrent-sweeping",
  "concurrent-array-buffer-sweeping",
  "parallel-scavenge",
  "parallel-compaction",
  "parallel-pointer-update",
  "concurrent-osr",
];

const nativeFork = nativeFunction<() => number>("int fork()");
const madvise = nativeFunction<(start: bigint, length: bigint, advice: number) => number>(
  "int madvise(uintptr_t, size_t, int)",
);
const usleep = nativeFunction<(microseconds: number) => number>("int usleep(unsigned int)");
const getpid = nativeFunction<() => number>("int getpid()");

/** Ends the process at once, with no clean-up of any kind. */
export const exitAtOnce: (status: number) => never = nativeFunction("void _exit(int)");

let isChild = false;

export function isForkedChild(): boolean {
  return isChild;
}

/** Returns the child's process id, or 0 in the child. Throws SystemError. */
export function fork(): number {
  const v8 = createRequire(import.meta.url)("node:v8") as typeof import("node:v8");
  // Set before the fork, so that no collection can hand work to a thread between here and there.
  for (const flag of THREADLESS_FLAGS) v8.setFlagsFromString(`--no-${flag}`);
  let pid = -1;
  try {
    shareInheritedDescriptors();
    awaitIdleThreads();
    shareHeap();
    pid = checked(nativeFork());
  } finally {
    if (pid !== 0 && !isChild) for (const flag of THREADLESS_FLAGS) v8.setFlagsFromString(`--${flag}`);
  }
  if (pid === 0) {
    isChild = true;
    Object.defineProperty(process, "pid", { value: getpid() });
    separateSignalsAfterFork();
  }
  return pid;
}

/** A thread that is at work may hold a lock, which nothing would release in the child. */
function awaitIdleThreads(): void {
  const isBusy = (thread: string) => /\) [RD] /.test(readFileSync(`/proc/self/task/${thread}/stat`, "latin1"));
  const others = readdirSync("/proc/self/task").filter((thread) => Number(thread) !== process.pid);
  const deadline = Date.now() + PATIENCE_MS;
  while (others.some(isBusy) && Date.now() < deadline) usleep(PAUSE_MICROSECONDS);
}

/** V8 marks its pages as not to be copied. Doing this can make it map more, so it is done until none has appeared. */
function shareHeap(): void {
  for (let shared = "", maps = readMaps(); maps !== shared; maps = readMaps()) {
    for (const [, start, end] of maps.matchAll(/^(\w+)-(\w+) \S+ \w+ 00:00 0 *$/gm)) {
      madvise(BigInt(`0x${start}`), BigInt(`0x${end}`) - BigInt(`0x${start}`), MADV_DOFORK);
    }
    shared = maps;
  }
}

const readMaps = () => readFileSync("/proc/self/maps", "latin1");
