import { cString, withCStrings } from "./c-strings.js";
import {
  type DescriptorMap,
  dup2,
  F_SETFD,
  FD_CLOEXEC,
  fcntl,
  shareInheritedDescriptors,
  withSpareCopies,
} from "./descriptors.js";
import { environmentEntries } from "./environment.js";
import { nativeFunction } from "./libc.js";
import { checked } from "./system-error.js";

export interface ExecOptions {
  readonly searchesPath: boolean;
  /** By default, ours. */
  readonly environment?: readonly string[] | undefined;
  /** These move to numbers that Node is using. It has them back if the call fails. */
  readonly descriptors: DescriptorMap;
}

type Exec = (program: Uint8Array, argv: BigUint64Array, environment: BigUint64Array) => number;
const execve = nativeFunction<Exec>("int execve(void *, void *, void *)");
const execvpe = nativeFunction<Exec>("int execvpe(void *, void *, void *)");

/** Replaces this process with a program. It comes back only by throwing SystemError. */
export function exec(program: string, argv: readonly string[], options: ExecOptions): number {
  const { searchesPath, environment = environmentEntries(), descriptors } = options;
  shareInheritedDescriptors();
  const call = () =>
    withCStrings(argv, (argumentList) =>
      withCStrings(environment, (variables) =>
        checked((searchesPath ? execvpe : execve)(cString(program), argumentList, variables)),
      ),
    );
  return withDescriptorsMoved(descriptors, call);
}

function withDescriptorsMoved<Result>(descriptors: DescriptorMap, use: () => Result): Result {
  const displaced = new Map([...descriptors.keys()].map((number) => [number, number]));
  return withSpareCopies(displaced, (originals) => {
    try {
      for (const fd of descriptors.values()) fcntl(fd, F_SETFD, FD_CLOEXEC);
      withSpareCopies(descriptors, (copies) => {
        for (const [number, copy] of copies) dup2(copy, number);
      });
      return use();
    } finally {
      for (const [number, original] of originals) fcntl(dup2(original, number), F_SETFD, FD_CLOEXEC);
      for (const fd of descriptors.values()) fcntl(fd, F_SETFD, 0);
    }
  });
}
