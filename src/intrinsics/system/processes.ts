// The identity, priority and resource use of processes.
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { constants, type Group, intrinsic, optional, type Param, param } from "../../lang/runtime/intrinsic.js";
import { nullable } from "../../lang/runtime/kinds.js";
import { makeStruct, type Struct, StructType } from "../../lang/runtime/struct.js";
import { IntType } from "../../lang/runtime/types.js";
import { makeDouble, makeLong } from "../../lang/runtime/values.js";
import { textIn } from "../../os/c-strings.js";
import { errno, nativeFunction, setErrno } from "../../os/libc.js";
import { checked, SystemError } from "../../os/system-error.js";
import { attempt } from "./errno.js";
import { prepareToWait } from "./waiting.js";

const [RUSAGE_SELF, RUSAGE_CHILDREN] = [0, -1];
/** A `struct rusage` is two times, each in seconds and microseconds, and then these, all in 64 bits. */
const USAGE_LAYOUT = "maxrss ixrss idrss isrss minflt majflt nswap inblock oublock msgsnd msgrcv nsignals nvcsw nivcsw";
const USAGE_FIELDS = "maxrss minflt majflt inblock oublock nvcsw nivcsw ixrss idrss isrss nswap msgsnd msgrcv nsignals";
const USAGE_WORDS = 18;
const UNAME_FIELDS = ["sysname", "nodename", "release", "version", "machine"];
const UNAME_FIELD_BYTES = 65;

const getrusage = nativeFunction<(who: number, usage: BigInt64Array) => number>("int getrusage(int, void *)");
const getpriority = nativeFunction<(which: number, who: number) => number>("int getpriority(int, int)");
const getsid = nativeFunction<(pid: number) => number>("int getsid(int)");
const uname = nativeFunction<(names: Uint8Array) => number>("int uname(void *)");

/** Declares the libc function of this name, which takes and returns integers. */
function integerCall(name: string, parameters: readonly string[], help: string, sendsSignal = false) {
  const call = nativeFunction<(...args: number[]) => number>(`int ${name}(${parameters.map(() => "int").join()})`);
  return intrinsic<readonly Param[], typeof IntType>({
    name,
    params: parameters.map((each) => param(each, IntType)),
    returns: IntType,
    observesFiles: sendsSignal,
    help,
    run(...args) {
      const interp = args.pop() as Interpreter;
      if (sendsSignal) prepareToWait(interp);
      const result = attempt(interp, -1, () => checked(call(...(args as number[]))));
      if (sendsSignal) interp.poll();
      return result;
    },
  });
}

function identity(name: string, help: string, read: () => number | undefined) {
  return intrinsic({ name, params: [], returns: IntType, help, run: () => read() ?? -1 });
}

function usageOf(who: number) {
  const words = new BigInt64Array(USAGE_WORDS);
  checked(getrusage(who, words));
  const secondsAt = (i: number) => makeDouble(Number(words[i]) + Number(words[i + 1]) / 1e6);
  return { user: secondsAt(0), system: secondsAt(2), counts: words.subarray(4) };
}

function usageStruct(who: number, interp: Interpreter): Struct {
  const { user, system, counts } = usageOf(who);
  const layout = USAGE_LAYOUT.split(" ");
  const fields = USAGE_FIELDS.split(" ").map((name) => [`ru_${name}`, makeLong(counts[layout.indexOf(name)])]);
  return makeStruct(interp, { ru_utimesecs: user, ru_stimesecs: system, ...Object.fromEntries(fields) });
}

function priorityOf(which: number, who: number): number {
  // -1 is a valid priority.
  setErrno(0);
  const priority = getpriority(which, who);
  if (priority === -1 && errno() !== 0) throw new SystemError(errno());
  return priority;
}

function systemNames(interp: Interpreter): Struct {
  const names = Buffer.alloc((UNAME_FIELDS.length + 1) * UNAME_FIELD_BYTES);
  uname(names);
  return interp.shapeOf(UNAME_FIELDS).create(UNAME_FIELDS.map((_, i) => textIn(names.subarray(i * UNAME_FIELD_BYTES))));
}

const identityFunctions = () => [
  identity("getpid", "The id of this process.", () => process.pid),
  identity("getppid", "The id of this process's parent.", () => process.ppid),
  identity("getuid", "The real user id.", () => process.getuid?.()),
  identity("geteuid", "The effective user id.", () => process.geteuid?.()),
  identity("getgid", "The real group id.", () => process.getgid?.()),
  identity("getegid", "The effective group id.", () => process.getegid?.()),
  integerCall("setuid", ["user"], "Change the user id. Returns 0 or -1."),
  integerCall("setgid", ["group"], "Change the group id. Returns 0 or -1."),
  integerCall("getpgrp", [], "The id of this process's group."),
  integerCall("getpgid", ["pid"], "The id of a process's group (0 is this process), or -1."),
  integerCall(
    "setpgid",
    ["pid", "group"],
    "Move a process to a group. 0 means this process, or its own id. Returns 0 or -1.",
  ),
  integerCall("setsid", [], "Lead a new session, with no terminal. Returns its id, or -1."),
  intrinsic({
    name: "getsid",
    params: [optional("pid", IntType)],
    returns: IntType,
    help: "The id of a process's session (by default this one's), or -1.",
    run: (pid, interp) => attempt(interp, -1, () => checked(getsid(pid ?? 0))),
  }),
  intrinsic({
    name: "uname",
    params: [],
    returns: StructType,
    help: "A struct of the system's sysname, nodename, release, version and machine.",
    run: systemNames,
  }),
];

const resourceFunctions = () => [
  intrinsic({
    name: "getpriority",
    params: [param("which", IntType), param("who", IntType)],
    returns: nullable(IntType),
    help: "The niceness of a process (PRIO_PROCESS), group (PRIO_PGRP) or user (PRIO_USER), where 0 is ours; or NULL.",
    run: (which, who, interp) => attempt(interp, null, () => priorityOf(which, who)),
  }),
  integerCall("setpriority", ["which", "who", "niceness"], "Set what `getpriority` reads. Returns 0 or -1."),
  intrinsic({
    name: "getrusage",
    params: [optional("who", IntType)],
    returns: nullable(StructType),
    help:
      "A struct of the processor time (ru_utimesecs, ru_stimesecs), memory (ru_maxrss) and other resources used by " +
      "RUSAGE_SELF, the default, or RUSAGE_CHILDREN; or NULL.",
    run: (who, interp) => attempt(interp, null, () => usageStruct(who ?? RUSAGE_SELF, interp)),
  }),
  intrinsic({
    name: "times",
    params: [],
    returns: StructType,
    help: "Seconds of user and system time: tms_utime and tms_stime, and for finished children tms_cutime and tms_cstime.",
    run(interp) {
      const [own, children] = [usageOf(RUSAGE_SELF), usageOf(RUSAGE_CHILDREN)];
      const ofChildren = { tms_cutime: children.user, tms_cstime: children.system };
      return makeStruct(interp, { tms_utime: own.user, tms_stime: own.system, ...ofChildren });
    },
  }),
];

export const processGroup: Group = {
  name: "processes",
  members: () => [
    integerCall("kill", ["pid", "signal"], "Send a signal to a process; 0 only tests for it. Returns 0 or -1.", true),
    integerCall("killpg", ["group", "signal"], "Send a signal to a process group. Returns 0 or -1.", true),
    ...identityFunctions(),
    ...resourceFunctions(),
    ...constants({ PRIO_PROCESS: 0, PRIO_PGRP: 1, PRIO_USER: 2, RUSAGE_SELF, RUSAGE_CHILDREN }),
  ],
};
