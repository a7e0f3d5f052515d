// Built on poll(2), which has no limit on the numbers of descriptors.
import { DescriptorType } from "../intrinsics/system/descriptor.js";
import { attempt } from "../intrinsics/system/errno.js";
import { restarting } from "../intrinsics/system/waiting.js";
import { ArrayOrScalar, intArray, type SlArray } from "../lang/runtime/arrays/array.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { type Group, intrinsic, param } from "../lang/runtime/intrinsic.js";
import { nullable } from "../lang/runtime/kinds.js";
import { makeStruct, type Struct, StructType } from "../lang/runtime/struct.js";
import { DoubleType } from "../lang/runtime/types.js";
import { nativeFunction } from "../os/libc.js";
import { POLLIN, POLLOUT } from "../os/signals.js";
import { checked, Errno, SystemError } from "../os/system-error.js";

const [POLLPRI, POLLERR, POLLHUP, POLLNVAL] = [2, 8, 16, 32];
/** The events that make a descriptor ready in each of the three sets. */
const READY_EVENTS = [POLLIN | POLLHUP | POLLERR, POLLOUT | POLLERR, POLLPRI];
const SKIPPED = -1;

const poll = nativeFunction<(entries: Int32Array, count: number, timeoutMs: number) => number>(
  "int poll(void *, unsigned long, int)",
);

interface Watched {
  readonly fd: number;
  readonly set: number;
  readonly position: number;
}

function awaitReady(watched: readonly Watched[], seconds: number, interp: Interpreter): Watched[] {
  const deadline = seconds < 0 ? Infinity : performance.now() + seconds * 1000;
  // A pollfd is the descriptor, then the events asked for and the events found in 16 bits each.
  const entries = Int32Array.from(watched.flatMap(({ fd, set }) => [fd, READY_EVENTS[set]]));
  const eventsAt = (i: number) => entries[2 * i + 1] >>> 16;
  const remainingMs = () => Math.min(Math.max(Math.ceil(deadline - performance.now()), 0), 0x7fffffff) || 0;
  for (;;) {
    restarting(interp, () => checked(poll(entries, watched.length, remainingMs())));
    if (watched.some((_, i) => eventsAt(i) & POLLNVAL)) throw new SystemError(Errno.EBADF);
    const ready = watched.filter(({ set }, i) => eventsAt(i) & READY_EVENTS[set]);
    if (ready.length > 0 || remainingMs() === 0) return ready;
    // A hang-up is reported whether or not it was asked for, and would end every further wait at once.
    for (const i of watched.keys()) if (eventsAt(i) !== 0) entries[2 * i] = SKIPPED;
  }
}

function select(sets: readonly (SlArray | null)[], seconds: number, interp: Interpreter): Struct {
  const watched = sets.flatMap((descriptors, set) =>
    (descriptors?.values() ?? []).map((value, position) => {
      const fd = value === null ? SKIPPED : attempt(interp, SKIPPED, () => DescriptorType.unbox(value).fd);
      return { fd, set, position };
    }),
  );
  const ready = attempt(interp, null, () => awaitReady(watched, seconds, interp));
  const positionsIn = (wanted: number) =>
    intArray(Int32Array.from(ready?.filter(({ set }) => set === wanted) ?? [], ({ position }) => position));
  const nready = ready ? new Set(ready.map(({ fd, set }) => `${set} ${fd}`)).size : -1;
  return makeStruct(interp, { nready, iread: positionsIn(0), iwrite: positionsIn(1), iexcept: positionsIn(2) });
}

const set = (name: string) => param(name, nullable(ArrayOrScalar));

export const selectModule: Group = {
  name: "select",
  members: () => [
    intrinsic({
      name: "select",
      params: [set("reading"), set("writing"), set("exceptional"), param("seconds", DoubleType)],
      returns: StructType,
      observesFiles: true,
      help:
        "Wait until an FD_Type in one of the arrays is ready; a negative time has no end. Returns nready (-1 on " +
        "failure) and the indices of those that are: iread, iwrite and iexcept.",
      run: (reading, writing, exceptional, seconds, interp) => select([reading, writing, exceptional], seconds, interp),
    }),
  ],
};
