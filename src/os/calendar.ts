// Dates through libc, which unlike `Date` follows every form of TZ.
import { cString } from "./c-strings.js";
import { nativeFunction, type Pointer } from "./libc.js";

/** A `struct tm`: its nine integers, then room for the zone's offset and name. */
export type BrokenDownTime = Int32Array;
export type Seconds = number | bigint;

const TM_WORDS = 14;
const LONGEST_TEXT_BYTES = 4096;

type Splitter = (time: BigInt64Array, result: BrokenDownTime) => Pointer | null;
const gmtime = nativeFunction<Splitter>("void *gmtime_r(void *, void *)");
const localtime = nativeFunction<Splitter>("void *localtime_r(void *, void *)");
const tzset = nativeFunction<() => void>("void tzset()");
const strftime = nativeFunction<(text: Uint8Array, size: number, format: Uint8Array, time: BrokenDownTime) => number>(
  "size_t strftime(void *, size_t, void *, void *)",
);

export const CTIME_FORMAT = "%a %b %e %H:%M:%S %Y";

export const joinLocalTime = nativeFunction<(time: BrokenDownTime) => Seconds>("int64_t mktime(void *)");
export const joinUniversalTime = nativeFunction<(time: BrokenDownTime) => Seconds>("int64_t timegm(void *)");

export function brokenDownTime(fields: readonly number[] = []): BrokenDownTime {
  const time = new Int32Array(TM_WORDS);
  time.set(fields);
  return time;
}

/** Returns nothing if the year is out of range. */
export function splitTime(seconds: Seconds, zone: "local" | "universal"): BrokenDownTime | undefined {
  const time = brokenDownTime();
  if (zone === "local") tzset();
  return (zone === "local" ? localtime : gmtime)(BigInt64Array.of(BigInt(seconds)), time) ? time : undefined;
}

/** In byte strings. A result that is too long comes back empty. */
export function formatTime(format: string, time: BrokenDownTime): string {
  const text = Buffer.allocUnsafe(LONGEST_TEXT_BYTES);
  return text.toString("latin1", 0, strftime(text, text.length, cString(format), time));
}
