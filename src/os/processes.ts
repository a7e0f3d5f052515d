// Starting and awaiting programs from synchronous code. Strings are byte strings, and failures throw SystemError.
import { cString, withCStrings } from "./c-strings.js";
import { environmentEntries } from "./environment.js";
import { nativeFunction } from "./libc.js";
import { checked, SystemError } from "./system-error.js";

export interface SpawnOptions {
  /** Pairs of a descriptor of ours and its number in the child, copied in this order. */
  readonly copies: readonly (readonly [from: number, to: number])[];
  /** Signals that the child must not inherit as ignored. */
  readonly defaultSignals: readonly number[];
}

type Memory = ArrayBufferView;
/** Room for any of posix_spawn's opaque structures. */
const OPAQUE_BYTES = 512;
const SIGSET_WORDS = 32;
const POSIX_SPAWN_SETSIGDEF = 4;

const initActions = nativeFunction<(actions: Memory) => number>("int posix_spawn_file_actions_init(void *)");
const destroyActions = nativeFunction<(actions: Memory) => number>("int posix_spawn_file_actions_destroy(void *)");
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
  (pid: Int32Array, path: Memory, actions: Memory, attributes: Memory, argv: Memory, environment: Memory) => number
>("int posix_spawn(void *, void *, void *, void *, void *, void *)");
const nativeWaitpid = nativeFunction<(pid: number, status: Int32Array, options: number) => number>(
  "int waitpid(int, void *, int)",
);

/** Has /bin/sh run a command, and returns its process id. */
export function spawnShell(command: string, { copies, defaultSignals }: SpawnOptions): number {
  const actions = Buffer.alloc(OPAQUE_BYTES);
  initActions(actions);
  for (const [from, to] of copies) addDup2(actions, from, to);

  const attributes = Buffer.alloc(OPAQUE_BYTES);
  const signals = new Uint32Array(SIGSET_WORDS);
  for (const signal of defaultSignals) signals[0] |= 1 << (signal - 1);
  initAttributes(attributes);
  setDefaultSignals(attributes, signals);
  setFlags(attributes, POSIX_SPAWN_SETSIGDEF);

  const pid = new Int32Array(1);
  const failure = withCStrings(["sh", "-c", command], (argv) =>
    withCStrings(environmentEntries(), (environment) =>
      posixSpawn(pid, cString("/bin/sh"), actions, attributes, argv, environment),
    ),
  );
  destroyActions(actions);
  if (failure !== 0) throw new SystemError(failure);
  return pid[0];
}

/** `status` is the raw wait status. */
export function waitpid(pid: number, options: number): { pid: number; status: number } {
  const status = new Int32Array(1);
  return { pid: checked(nativeWaitpid(pid, status, options)), status: status[0] };
}
