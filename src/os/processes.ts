// Starting and awaiting programs from synchronous code. Strings are byte strings, and failures throw SystemError.
import { cString, withCStrings } from "./c-strings.js";
import { type DescriptorMap, shareInheritedDescriptors, withSpareCopies } from "./descriptors.js";
import { environmentEntries } from "./environment.js";
import { nativeFunction } from "./libc.js";
import { checked, SystemError } from "./system-error.js";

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

type Memory = ArrayBufferView;
/** Room for any of posix_spawn's opaque structures. */
const OPAQUE_BYTES = 512;
const SIGSET_WORDS = 32;
const POSIX_SPAWN_SETSIGDEF = 4;

const initActions = nativeFunction<(actions: Memory) => number>("int posix_spawn_file_actions_init(void *)");
const destroyActions = nativeFunction<(actions: Memory) => number>("int posix_spawn_file_actions_destroy(void *)");
const addClose = nativeFunction<(actions: Memory, fd: number) => number>(
  "int posix_spawn_file_actions_addclose(void *, int)",
);
const addChdir = nativeFunction<(actions: Memory, path: Memory) => number>(
  "int posix_spawn_file_actions_addchdir_np(void *, void *)",
);
const addDup2 = nativeFunction<(actions: Memory, from: number, to: number) => number>(
  "int posix_spawn_file_actions_adddup2(void *, int, int)",
);
const initAttributes = nativeFunction<(attributes: Memory) => number>("int posix_spawnattr_init(void *)");
const setFlags = nativeFunction<(attributes: Memory, flags: number) => number>(
  "int posix_spawnattr_setflags(void *, short)",
);
const setDefaultSignals = nativeFunction<(attributes: Memory, signals: Memory) => number>(
  "int posix_spawnattr_setsigdefault(void *, void *)",
);
const posixSpawn = nativeFunction<
  (pid: Int32Array, program: Memory, actions: Memory, attributes: Memory, argv: Memory, environment: Memory) => number
>("int posix_spawnp(void *, void *, void *, void *, void *, void *)");
const nativeWaitpid = nativeFunction<(pid: number, status: Int32Array, options: number) => number>(
  "int waitpid(int, void *, int)",
);

function attributesWith(defaultSignals: readonly number[]): Memory {
  const attributes = Buffer.alloc(OPAQUE_BYTES);
  const signals = new Uint32Array(SIGSET_WORDS);
  for (const signal of defaultSignals) signals[0] |= 1 << (signal - 1);
  initAttributes(attributes);
  setDefaultSignals(attributes, signals);
  setFlags(attributes, POSIX_SPAWN_SETSIGDEF);
  return attributes;
}

/** Returns the child's process id. */
export function spawn({ program, argv, descriptors, folder, closes = [], defaultSignals = [] }: SpawnOptions): number {
  shareInheritedDescriptors();
  const pid = new Int32Array(1);
  const failure = withSpareCopies(descriptors, (copies) => {
    const actions = Buffer.alloc(OPAQUE_BYTES);
    initActions(actions);
    if (folder !== undefined) addChdir(actions, cString(folder));
    for (const fd of closes) addClose(actions, fd);
    for (const [number, copy] of copies) addDup2(actions, copy, number);
    const status = withCStrings(argv, (argumentList) =>
      withCStrings(environmentEntries(), (environment) =>
        posixSpawn(pid, cString(program), actions, attributesWith(defaultSignals), argumentList, environment),
      ),
    );
    destroyActions(actions);
    return status;
  });
  if (failure !== 0) throw new SystemError(failure);
  return pid[0];
}

/** `status` is the raw wait status. */
export function waitpid(pid: number, options: number): { pid: number; status: number } {
  const status = new Int32Array(1);
  return { pid: checked(nativeWaitpid(pid, status, options)), status: status[0] };
}
