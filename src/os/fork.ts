// fork(2) for a process that was never meant to have one. The child has only the thread that forked. V8 copes, since
// that thread also does its share of any parallel work; but the other threads must be idle at that moment, and the
// child must end without joining them.
import { readdirSync, readFileSync } from "node:fs";
import { bytesAt, storeBytes } from "./c-strings.js";
import { shareInheritedDescriptors } from "./descriptors.js";
import { getpid, madvise, nativeFunction, type Pointer } from "./libc.js";
import { separateSignalsAfterFork } from "./signal-loop.js";
import { checked } from "./system-error.js";
import { v8 } from "./v8-flags.js";

const MADV_DOFORK = 11;
const PATIENCE_MS = 5000;
const PAUSE_MICROSECONDS = 200;
const ANONYMOUS_RANGE = /^(\w+)-(\w+) \S+ \w+ 00:00 0 *$/gm;
/** The number of the futex call on x86-64 and on ARM64. */
const FUTEX_CALL = process.arch === "x64" ? "202" : "98";
/** glibc keeps flags in the low bits of a condition variable's count of waiters. */
const WAITER_FLAG_BITS = 3;

const nativeFork = nativeFunction<() => number>("int fork()");
const usleep = nativeFunction<(microseconds: number) => number>("int usleep(unsigned int)");

/** Ends the process at once, with no clean-up of any kind. */
export const exitAtOnce: (status: number) => never = nativeFunction("void _exit(int)");

const readMaps = () => readFileSync("/proc/self/maps", "latin1");

let isChild = false;

export function isForkedChild(): boolean {
  return isChild;
}

/** Returns the child's process id, or 0 in the child. Throws SystemError. */
export function fork(): number {
  shareInheritedDescriptors();
  const futexes = settle();
  const pid = checked(nativeFork());
  if (pid !== 0) return pid;
  forgetWaiters(futexes);
  // Nothing will compile in the background any more. Loops, at least, can be compiled on this thread.
  v8().setFlagsFromString("--no-concurrent-osr");
  isChild = true;
  Object.defineProperty(process, "pid", { value: getpid() });
  separateSignalsAfterFork();
  return 0;
}

/**
 * Shares the heap and lets the other threads fall asleep, and returns the futexes that they sleep on. Doing so may
 * itself map pages or start a collection, so it is repeated until it has done neither.
 */
function settle(): Pointer[] {
  const { getHeapStatistics } = v8();
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const isLate = Date.now() > deadline;
    const usedBefore = getHeapStatistics().used_heap_size;
    const maps = readMaps();
    // V8 marks its pages as not to be copied.
    for (const [, start, end] of maps.matchAll(ANONYMOUS_RANGE)) {
      madvise(BigInt(`0x${start}`), BigInt(`0x${end}`) - BigInt(`0x${start}`), MADV_DOFORK);
    }
    const calls = blockedCalls(deadline);
    const futexes = calls.filter(([number]) => number === FUTEX_CALL).map(([, address]) => BigInt(address));
    if (isLate || (readMaps() === maps && getHeapStatistics().used_heap_size >= usedBefore)) return futexes;
  }
}

/** The system call that each other thread is in, once none is at work: it might hold a lock that the child needs. */
function blockedCalls(deadline: number): string[][] {
  const others = readdirSync("/proc/self/task").filter((thread) => Number(thread) !== process.pid);
  for (;;) {
    const calls = others.map(currentCall);
    if (Date.now() > deadline || calls.every(([number]) => number !== "running\n" && number !== "-1")) return calls;
    usleep(PAUSE_MICROSECONDS);
  }
}

/** Its number, then its arguments. Empty if the thread has ended or the kernel will not say. */
function currentCall(thread: string): string[] {
  try {
    return readFileSync(`/proc/self/task/${thread}/syscall`, "latin1").split(" ");
  } catch {
    return [];
  }
}

/**
 * glibc blocks a thread that signals a condition variable until earlier waiters have woken, and in the child they never
 * will. Their count stands just before the pair of futexes that they sleep on; where it is found there, it is zeroed.
 */
function forgetWaiters(futexes: readonly Pointer[]): void {
  const places = futexes.map((futex) => (futex & ~7n) - 4n);
  for (const place of new Set(places)) {
    const waiters = places.filter((other) => other === place).length;
    // Only a pool of threads shares one; a lone thread may be asleep on something else.
    if (waiters < 2) continue;
    const word = bytesAt(place, 4);
    if (word.readUInt32LE() >>> WAITER_FLAG_BITS !== waiters) continue;
    word.writeUInt32LE(word.readUInt32LE() % (1 << WAITER_FLAG_BITS));
    storeBytes(place, word);
  }
}
