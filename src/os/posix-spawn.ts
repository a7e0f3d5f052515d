// libc's posix_spawn, which starts a program without the event loop. Strings are byte strings.
import { constants } from "node:fs";
import { cString, withCStrings } from "./c-strings.js";
import type { DescriptorMap } from "./descriptors.js";
import { nativeFunction } from "./libc.js";
import { SystemError } from "./system-error.js";

export interface SpawnOptions {
  /** Looked for on PATH unless it has a slash. */
  readonly program: string;
  readonly argv: readonly string[];
  readonly descriptors: DescriptorMap;
  /** Where the child runs, if not here. */
  readonly folder?: string | undefined;
  /** Descriptors of ours that the child must not inherit. */
  readonly closes?: readonly number[];
  /** Signals that the child must not inherit as ignored. */
  readonly defaultSignals?: readonly number[];
}

interface PosixSpawnOptions extends SpawnOptions {
  /** Each variable as "NAME=value". */
  readonly environment: readonly string[];
  /** The child leads a session of its own, with this as its controlling terminal and standard input. */
  readonly terminalPath?: string;
}

type Memory = ArrayBufferView;
/** Room for any of posix_spawn's opaque structures. */
const OPAQUE_BYTES = 512;
const SIGSET_WORDS = 32;
const [SETSIGDEF, SETSIGMASK, SETSID] = [0x04, 0x08, 0x80];

const declare = <Arguments extends unknown[]>(prototype: string) =>
  nativeFunction<(...args: Arguments) => number>(`int ${prototype}`);
const initActions = declare<[Memory]>("posix_spawn_file_actions_init(void *)");
const destroyActions = declare<[Memory]>("posix_spawn_file_actions_destroy(void *)");
const addOpen = declare<[Memory, number, Memory, number, number]>(
  "posix_spawn_file_actions_addopen(void *, int, void *, int, int)",
);
const addClose = declare<[Memory, number]>("posix_spawn_file_actions_addclose(void *, int)");
const addChdir = declare<[Memory, Memory]>("posix_spawn_file_actions_addchdir_np(void *, void *)");
const addDup2 = declare<[Memory, number, number]>("posix_spawn_file_actions_adddup2(void *, int, int)");
const initAttributes = declare<[Memory]>("posix_spawnattr_init(void *)");
const setFlags = declare<[Memory, number]>("posix_spawnattr_setflags(void *, short)");
const setDefaultSignals = declare<[Memory, Memory]>("posix_spawnattr_setsigdefault(void *, void *)");
const spawnOnPath = declare<Memory[]>("posix_spawnp(void *, void *, void *, void *, void *, void *)");

function attributesFor({ defaultSignals = [], terminalPath }: PosixSpawnOptions): Memory {
  const attributes = Buffer.alloc(OPAQUE_BYTES);
  const signals = new Uint32Array(SIGSET_WORDS);
  for (const signal of defaultSignals) signals[0] |= 1 << (signal - 1);
  initAttributes(attributes);
  setDefaultSignals(attributes, signals);
  setFlags(attributes, SETSIGDEF | (terminalPath === undefined ? 0 : SETSID | SETSIGMASK));
  return attributes;
}

function actionsFor({ folder, terminalPath, closes = [], descriptors }: PosixSpawnOptions): Memory {
  const actions = Buffer.alloc(OPAQUE_BYTES);
  initActions(actions);
  if (folder !== undefined) addChdir(actions, cString(folder));
  if (terminalPath !== undefined) addOpen(actions, 0, cString(terminalPath), constants.O_RDWR, 0);
  for (const fd of closes) addClose(actions, fd);
  for (const [number, fd] of descriptors) addDup2(actions, fd, number);
  return actions;
}

/** Returns the child's process id, or throws SystemError. The descriptors are put in place one after another. */
export function posixSpawn(options: PosixSpawnOptions): number {
  const pid = new Int32Array(1);
  const actions = actionsFor(options);
  const failure = withCStrings(options.argv, (argv) =>
    withCStrings(options.environment, (environment) =>
      spawnOnPath(pid, cString(options.program), actions, attributesFor(options), argv, environment),
    ),
  );
  destroyActions(actions);
  if (failure !== 0) throw new SystemError(failure);
  return pid[0];
}
