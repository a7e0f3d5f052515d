// Dates through libc, which unlike `Date` follows every form of TZ.
import { cString } from "./c-strings.js";
import { nativeFunction, type Pointer } from "./libc.js";

/** A `struct tm`: its nine integers, then perhaps the words that hold the zone's offset and name. */
export type BrokenDownTime = readonly number[];
export type Seconds = number | bigint;

const TM_WORDS = 14;
const LONGEST_TEXT_BYTES = 4096;

type Splitter = (time: BigInt64Array, result: Int32Array) => Pointer | null;
const gmtime = nativeFunction<Splitter>("void *gmtime_r(void *, void *)");
const localtime = nativeFunction<Splitter>("void *localtime_r(void *, void *)");
const mktime = nativeFunction<(time: Int32Array) => Seconds>("int64_t mktime(void *)");
const timegm = nativeFunction<(time: Int32Array) => Seconds>("int64_t timegm(void *)");
const tzset = nativeFunction<() => void>("void tzset()");
const strftime = nativeFunction<(text: Uint8Array, size: number, format: Uint8Array, time: Int32Array) => number>(
  "size_t strftime(void *, size_t, void *, void *)",
);

export const CTIME_FORMAT = "%a %b %e %H:%M:%S %Y";

/** Memory for the calls. A typed array costs far more to make, and to pass to C for the first time, than they take. */
class Workspace {
  readonly time = new Int32Array(new ArrayBuffer(4 * TM_WORDS));
  readonly seconds = new BigInt64Array(new ArrayBuffer(8));
  readonly text = Buffer.allocUnsafeSlow(LONGEST_TEXT_BYTES);
  format = "";
  formatBytes = cString("");
  /** The TZ that libc has last been told to read; at first, no possible one. */
  zone: string | undefined = "\0";

  /** The words beyond those given are zeros. */
  load(time: BrokenDownTime): Int32Array {
    for (let i = 0; i < TM_WORDS; i++) this.time[i] = i < time.length ? time[i] : 0;
    return this.time;
  }
}

let shared: Workspace | undefined;

function workspace(): Workspace {
  shared ??= new Workspace();
  return shared;
}

export const joinLocalTime = (time: BrokenDownTime): Seconds => mktime(workspace().load(time));
export const joinUniversalTime = (time: BrokenDownTime): Seconds => timegm(workspace().load(time));

/** Returns nothing if the year is out of range. */
export function splitTime(seconds: Seconds, zone: "local" | "universal"): BrokenDownTime | undefined {
  const space = workspace();
  // With no TZ, each `tzset` would examine the system's zone file.
  if (zone === "local" && space.zone !== process.env.TZ) {
    space.zone = process.env.TZ;
    tzset();
  }
  space.seconds[0] = BigInt(seconds);
  if (!(zone === "local" ? localtime : gmtime)(space.seconds, space.time)) return undefined;
  const time = new Array<number>(TM_WORDS);
  for (let i = 0; i < TM_WORDS; i++) time[i] = space.time[i];
  return time;
}

/** In byte strings. A result that is too long comes back empty. */
export function formatTime(format: string, time: BrokenDownTime): string {
  const space = workspace();
  if (format !== space.format) [space.format, space.formatBytes] = [format, cString(format)];
  return space.text.toString(
    "latin1",
    0,
    strftime(space.text, LONGEST_TEXT_BYTES, space.formatBytes, space.load(time)),
  );
}
