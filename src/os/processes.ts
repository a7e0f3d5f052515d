// Starting and awaiting programs from synchronous code. Strings are byte strings, and failures throw SystemError.
import { shareInheritedDescriptors, withSpareCopies } from "./descriptors.js";
import { environmentEntries } from "./environment.js";
import { nativeFunction } from "./libc.js";
import { posixSpawn, type SpawnOptions } from "./posix-spawn.js";
import { checked } from "./system-error.js";

const nativeWaitpid = nativeFunction<(pid: number, status: Int32Array, options: number) => number>(
  "int waitpid(int, void *, int)",
);

/** The child gets our environment and what we inherited. Returns its process id. */
export function spawn(options: SpawnOptions): number {
  shareInheritedDescriptors();
  const environment = environmentEntries();
  return withSpareCopies(options.descriptors, (descriptors) => posixSpawn({ ...options, descriptors, environment }));
}

/** `status` is the raw wait status. */
export function waitpid(pid: number, options: number): { pid: number; status: number } {
  const status = new Int32Array(1);
  return { pid: checked(nativeWaitpid(pid, status, options)), status: status[0] };
}
