import { ArrayOrScalar, intArray, type SlArray } from "../../lang/runtime/arrays/array.js";
import { Errors, invalidParameter, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { constant, constants, type Group, intrinsic, optional, param, rest } from "../../lang/runtime/intrinsic.js";
import { AnyValue, FunctionKind } from "../../lang/runtime/kinds.js";
import { Ref, RefType } from "../../lang/runtime/ref.js";
import { DoubleType, IntType, UIntType } from "../../lang/runtime/types.js";
import { integerValue, makeDouble, makeUInt, type Value } from "../../lang/runtime/values.js";
import { errno, nativeFunction } from "../../os/libc.js";
import { SIGINT, SIGKILL, SIGSTOP } from "../../os/signal-actions.js";
import { errnoText } from "./errno.js";
import { type SignalAction, signalsOf } from "./script-signals.js";
import { prepareToWait } from "./waiting.js";

/** Linux's signals, from 1 on. */
const SIGNAL_NAMES =
  "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT " +
  "CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS";
const LAST_SIGNAL = 31;
const [SIG_DFL, SIG_IGN, SIG_APP] = [0, 1, 2];
const [SIG_BLOCK, SIG_UNBLOCK, SIG_SETMASK] = [0, 1, 2];

/** A `struct itimerval`: the period and then the time left, each in seconds and microseconds. */
type Timer = BigInt64Array;
const alarm = nativeFunction<(seconds: number) => number>("unsigned int alarm(unsigned int)");
const getitimer = nativeFunction<(which: number, timer: Timer) => number>("int getitimer(int, void *)");
const setitimer = nativeFunction<(which: number, timer: Timer, old: Timer) => number>(
  "int setitimer(int, void *, void *)",
);

const isSignal = (signal: number) => signal >= 1 && signal <= LAST_SIGNAL;
const signalsIn = (mask: SlArray) => mask.values().map((signal) => IntType.unbox(signal));

function actionFor(signal: number, handler: Value, interp: Interpreter): SignalAction {
  const code = integerValue(handler);
  if (code === undefined) return FunctionKind.unbox(handler, interp);
  if (code === SIG_IGN) return "ignore";
  if (code === SIG_APP && signal === SIGINT) return signalsOf(interp).hostInterruptAction;
  if (code === SIG_DFL || code === SIG_APP) return "default";
  throw invalidParameter(`Signal handler '${code}' is invalid`);
}

function setHandler(signal: number, handler: Value, old: Ref | undefined, interp: Interpreter): void {
  const action = actionFor(signal, handler, interp);
  if (!isSignal(signal)) throw invalidParameter(`Signal ${signal} invalid or unknown`);
  if (signal === SIGKILL || signal === SIGSTOP) throw new SlangError(Errors.RunTime, "signal system call failed");
  prepareToWait(interp);
  const previous = signalsOf(interp).actionOf(signal);
  old?.set(previous === "ignore" ? SIG_IGN : typeof previous === "string" ? SIG_DFL : previous);
  signalsOf(interp).setAction(signal, action);
}

function changeMask(how: number, mask: SlArray, old: Ref | undefined, interp: Interpreter): void {
  if (how < SIG_BLOCK || how > SIG_SETMASK) throw invalidParameter("sigprocmask: invalid operation");
  const signals = signalsOf(interp);
  const { blocked } = signals;
  const given = signalsIn(mask).filter(isSignal);
  old?.set(intArray(Int32Array.from(blocked)));
  if (how === SIG_UNBLOCK) signals.setBlocked(blocked.filter((signal) => !given.includes(signal)));
  else signals.setBlocked(how === SIG_BLOCK ? [...blocked, ...given] : given);
  prepareToWait(interp);
}

function suspend(mask: SlArray | undefined, interp: Interpreter): void {
  const signals = signalsOf(interp);
  const { blocked } = signals;
  try {
    signals.pause(Infinity, () => {
      if (mask) signals.setBlocked(signalsIn(mask).filter(isSignal));
      prepareToWait(interp);
    });
  } finally {
    signals.setBlocked(blocked);
  }
  interp.poll();
}

function timeValue(seconds: number): bigint[] {
  const microseconds = BigInt(Math.ceil(Math.min(Math.max(seconds, 0), 2 ** 32) * 1e6) || 0);
  return [microseconds / 1_000_000n, microseconds % 1_000_000n];
}

/** Makes a call that fills in a timer, and returns its time left and its period. */
function readTimer(name: string, call: (timer: Timer) => number): [number, number] {
  const timer = new BigInt64Array(4);
  if (call(timer) < 0) throw new SlangError(Errors.OS, `${name} failed: ${errnoText(errno())}`);
  const secondsAt = (i: number) => Number(timer[i]) + Number(timer[i + 1]) / 1e6;
  return [secondsAt(2), secondsAt(0)];
}

function setTimer(which: number, seconds: number, more: Value[]): void {
  const hasPeriod = more.length > 0 && !(more[0] instanceof Ref);
  const period = hasPeriod ? DoubleType.unbox(more[0]) : 0;
  const targets = more.slice(hasPeriod ? 1 : 0).map((target) => RefType.unbox(target));
  const timer = BigInt64Array.from([...timeValue(period), ...timeValue(seconds)]);
  const previous = readTimer("setitimer", (old) => setitimer(which, timer, old));
  for (const [i, value] of previous.entries()) targets[i]?.set(makeDouble(value));
}

export const signalGroup: Group = {
  name: "signals and timers",
  members: () => [
    intrinsic({
      name: "signal",
      params: [param("signal", IntType), param("handler", AnyValue), optional("old", RefType)],
      assumedCount: 2,
      help:
        "Have a function called with the signal's number when it arrives; or give SIG_IGN, SIG_DFL or SIG_APP (the " +
        "host's own action). `old` receives the previous handler.",
      run: setHandler,
    }),
    intrinsic({
      name: "sigprocmask",
      params: [param("how", IntType), param("signals", ArrayOrScalar), optional("old", RefType)],
      assumedCount: 2,
      help: "Hold signals back (SIG_BLOCK), let them through (SIG_UNBLOCK) or set the whole list (SIG_SETMASK). `old` receives the previous list.",
      run: changeMask,
    }),
    intrinsic({
      name: "sigsuspend",
      params: [optional("blocked", ArrayOrScalar)],
      observesFiles: true,
      help: "Wait until a signal's handler has run, with just these signals held back meanwhile.",
      run: suspend,
    }),
    intrinsic({
      name: "alarm",
      params: [param("seconds", UIntType), optional("old", RefType)],
      assumedCount: 1,
      help: "Have SIGALRM sent after whole seconds; 0 cancels it. `old` receives what was left of the previous alarm.",
      run(seconds, old) {
        const left = alarm(seconds);
        old?.set(makeUInt(left));
      },
    }),
    intrinsic({
      name: "setitimer",
      params: [param("timer", IntType), param("seconds", DoubleType), rest("more", AnyValue)],
      assumedCount: 2,
      usage: "setitimer (Integer_Type timer, Double_Type seconds [, Double_Type period] [, &old_seconds, &old_period])",
      help:
        "Start ITIMER_REAL, ITIMER_VIRTUAL or ITIMER_PROF, which send SIGALRM, SIGVTALRM or SIGPROF after `seconds` " +
        "and then every `period`. 0 seconds stops it.",
      run: setTimer,
    }),
    intrinsic({
      name: "getitimer",
      params: [param("timer", IntType)],
      returns: [DoubleType, DoubleType],
      help: "The seconds left on a timer (0 if it is stopped), and its period.",
      run: (which) => readTimer("getitimer", (timer) => getitimer(which, timer)),
    }),
    ...SIGNAL_NAMES.split(" ").map((name, i) => constant(`SIG${name}`, i + 1)),
    ...constants({ SIGIOT: 6, SIGPOLL: 29, SIG_DFL, SIG_IGN, SIG_APP, SIG_BLOCK, SIG_UNBLOCK, SIG_SETMASK }),
    ...constants({ ITIMER_REAL: 0, ITIMER_VIRTUAL: 1, ITIMER_PROF: 2 }),
  ],
};
