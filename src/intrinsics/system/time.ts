import { Errors, invalidParameter, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Group, intrinsic, optional, param } from "../../lang/runtime/intrinsic.js";
import { type Struct, StructType } from "../../lang/runtime/struct.js";
import { DoubleType, IntType, LongType, StringType } from "../../lang/runtime/types.js";
import {
  type BrokenDownTime,
  CTIME_FORMAT,
  formatTime,
  joinLocalTime,
  joinUniversalTime,
  type Seconds,
  splitTime,
} from "../../os/calendar.js";
import { signalsOf } from "./script-signals.js";
import { prepareToWait } from "./waiting.js";

/** In the order of `struct tm`, with the range of each. */
const FIELDS: readonly (readonly [name: string, least: number, most: number])[] = [
  ["tm_sec", 0, 61],
  ["tm_min", 0, 59],
  ["tm_hour", 0, 23],
  ["tm_mday", 1, 31],
  ["tm_mon", 0, 11],
  ["tm_year", -Infinity, Infinity],
  ["tm_wday", 0, 6],
  ["tm_yday", 0, 365],
  ["tm_isdst", -Infinity, Infinity],
];
const DAY_FIELD = 3;

const wholeSecondsNow = () => Math.floor(Date.now() / 1000);
const elapsedSeconds = () => process.uptime();

/** `Date` gives the true time, and the monotonic clock gives the microseconds for as long as the two agree. */
function preciseSecondsNow(): number {
  const [precise, coarse] = [performance.timeOrigin + performance.now(), Date.now()];
  return (Math.abs(precise - coarse) < 2 ? precise : coarse) / 1000;
}

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function split(seconds: Seconds, zone: "local" | "universal"): BrokenDownTime {
  const time = splitTime(seconds, zone);
  if (!time) throw new SlangError(Errors.RunTime, `The year of the time ${seconds} is out of range`);
  return time;
}

const shapeSlot = (interp: Interpreter) => interp.shapeOf(FIELDS.map(([name]) => name));

const toStruct = (time: BrokenDownTime, interp: Interpreter) =>
  interp.state(shapeSlot).create(time.slice(0, FIELDS.length));

function fromStruct(struct: Struct, interp: Interpreter): BrokenDownTime {
  const values = struct.shape === interp.state(shapeSlot) ? struct.values() : FIELDS.map(([name]) => struct.get(name));
  return values.map((value) => IntType.unbox(value));
}

function fromValidStruct(struct: Struct, interp: Interpreter): BrokenDownTime {
  const time = fromStruct(struct, interp);
  if (FIELDS.some(([, least, most], i) => time[i] < least || time[i] > most)) {
    throw invalidParameter("Time structure contains invalid values");
  }
  return time;
}

/** S-Lang takes a day that its month lacks, such as 30 February, for the first moment of the next month. */
function universalSeconds(time: BrokenDownTime): Seconds {
  const [day, month, year] = time.slice(DAY_FIELD);
  const nextMonth = joinUniversalTime([0, 0, 0, 1, month + 1, year]);
  const midnight = joinUniversalTime([0, 0, 0, day, month, year]);
  return midnight >= nextMonth ? nextMonth : joinUniversalTime(time);
}

const dateText = (seconds: Seconds) => formatTime(CTIME_FORMAT, split(seconds, "local"));

function stopwatch(start: string, read: string, clock: () => number, what: string) {
  const startSlot = () => ({ seconds: 0 });
  return [
    intrinsic({
      name: start,
      params: [],
      help: `Start the stopwatch that \`${read}\` reads.`,
      run(interp) {
        interp.state(startSlot).seconds = clock();
      },
    }),
    intrinsic({
      name: read,
      params: [],
      returns: DoubleType,
      help: `The seconds of ${what} since \`${start}\`.`,
      run: (interp) => clock() - interp.state(startSlot).seconds,
    }),
  ];
}

const clockFunctions = () => [
  intrinsic({
    name: "_time",
    params: [],
    returns: LongType,
    help: "The whole seconds since the start of 1970, UTC.",
    run: wholeSecondsNow,
  }),
  intrinsic({
    name: "_ftime",
    params: [optional("epoch", DoubleType)],
    returns: DoubleType,
    help: "The seconds since the start of 1970, with their fraction, less `epoch`.",
    run: (epoch) => preciseSecondsNow() - (epoch ?? 0),
  }),
  intrinsic({
    name: "sleep",
    params: [param("seconds", DoubleType)],
    observesFiles: true,
    help: "Wait for a time, which may have a fraction, or until one of the script's signal handlers has run.",
    run(seconds, interp) {
      signalsOf(interp).pause(seconds * 1000, () => prepareToWait(interp));
    },
  }),
  ...stopwatch("tic", "toc", elapsedSeconds, "real time"),
  ...stopwatch("_tic", "_toc", processorSeconds, "processor time"),
];

const calendarFunctions = () => [
  intrinsic({
    name: "time",
    params: [],
    returns: StringType,
    help: 'The local date and time, in the form "Thu Feb 29 12:34:56 2024".',
    run: () => dateText(wholeSecondsNow()),
  }),
  intrinsic({
    name: "ctime",
    params: [param("seconds", LongType)],
    returns: StringType,
    help: "A count of seconds since 1970 as a local date and time, in the form that `time` gives.",
    run: dateText,
  }),
  intrinsic({
    name: "localtime",
    params: [param("seconds", LongType)],
    returns: StructType,
    help:
      "A count of seconds since 1970 as a local date: tm_sec, tm_min, tm_hour, tm_mday, tm_mon (from 0), " +
      "tm_year (from 1900), tm_wday (0 is Sunday), tm_yday (from 0) and tm_isdst.",
    run: (seconds, interp) => toStruct(split(seconds, "local"), interp),
  }),
  intrinsic({
    name: "gmtime",
    params: [param("seconds", LongType)],
    returns: StructType,
    help: "As `localtime`, in UTC.",
    run: (seconds, interp) => toStruct(split(seconds, "universal"), interp),
  }),
  intrinsic({
    name: "mktime",
    params: [param("date", StructType)],
    returns: LongType,
    help: "The inverse of `localtime`. A field that is out of range carries over into the next.",
    run: (date, interp) => joinLocalTime(fromStruct(date, interp)),
  }),
  intrinsic({
    name: "timegm",
    params: [param("date", StructType)],
    returns: LongType,
    help: "The inverse of `gmtime`. A field that is out of range is an error.",
    run: (date, interp) => universalSeconds(fromValidStruct(date, interp)),
  }),
  intrinsic({
    name: "strftime",
    params: [param("format", StringType), optional("date", StructType)],
    returns: StringType,
    assumedCount: 1,
    help: 'Format a date from `localtime` or `gmtime` (by default, now) as C does, with codes such as "%Y-%m-%d %H:%M:%S".',
    run: (format, date, interp) =>
      formatTime(format, date ? fromValidStruct(date, interp) : split(wholeSecondsNow(), "local")),
  }),
];

export const timeGroup: Group = {
  name: "time",
  members: () => [...clockFunctions(), ...calendarFunctions()],
};
