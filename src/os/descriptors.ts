// The calls on descriptors that `node:fs` lacks. All of them throw SystemError.
import { readdirSync, readlinkSync } from "node:fs";
import { nativeFunction } from "./libc.js";
import { checked } from "./system-error.js";

export const [SEEK_SET, SEEK_CUR, SEEK_END] = [0, 1, 2];
export const [F_DUPFD, F_GETFD, F_SETFD, F_GETFL, F_SETFL] = [0, 1, 2, 3, 4];
const F_DUPFD_CLOEXEC = 1030;
export const FD_CLOEXEC = 1;
export const O_ACCMODE = 3;
export const O_CLOEXEC = 0o2000000;
const MARKED_BY_NODE = 16;

const nativeFcntl = nativeFunction<(fd: number, command: number, value: number) => number>("int fcntl(int, int, long)");
const nativeLseek = nativeFunction<(fd: number, offset: number | bigint, whence: number) => number | bigint>(
  "int64_t lseek(int, int64_t, int)",
);
const nativePipe = nativeFunction<(ends: Int32Array, flags: number) => number>("int pipe2(void *, int)");
const nativeDup2 = nativeFunction<(fd: number, target: number) => number>("int dup2(int, int)");
const nativeClose = nativeFunction<(fd: number) => number>("int close(int)");

export const fcntl = (fd: number, command: number, value = 0): number => checked(nativeFcntl(fd, command, value));
export const dup2 = (fd: number, target: number): number => checked(nativeDup2(fd, target));
export const close = (fd: number): number => checked(nativeClose(fd));
export const isOpen = (fd: number): boolean => nativeFcntl(fd, F_GETFD, 0) >= 0;

export function lseek(fd: number, offset: number | bigint, whence: number): number {
  return Number(checked(nativeLseek(fd, offset, whence)));
}

export function pipe(flags = 0): [reading: number, writing: number] {
  const ends = new Int32Array(2);
  checked(nativePipe(ends, flags));
  return [ends[0], ends[1]];
}

export function openDescriptors(): number[] {
  return readdirSync("/proc/self/fd").map(Number).filter(isOpen);
}

const targetOf = (fd: number) => readlinkSync(`/proc/self/fd/${fd}`);

/** Whether Node would break without it: an event loop's descriptor, or a private pipe with both of its ends here. */
export function belongsToNode(fd: number): boolean {
  if (fd <= 2 || nativeFcntl(fd, F_GETFD, 0) !== FD_CLOEXEC) return false;
  const target = targetOf(fd);
  if (!target.startsWith("pipe:")) return target.startsWith("anon_inode:");
  return openDescriptors().some(
    (other) => other !== fd && nativeFcntl(other, F_GETFD, 0) === FD_CLOEXEC && targetOf(other) === target,
  );
}

/** For each number that a new program is to have open, the descriptor of ours that goes there. */
export type DescriptorMap = ReadonlyMap<number, number>;

/** A close-on-exec copy above all of `numbers`, so that filling those cannot overwrite it. */
export function spareCopy(fd: number, numbers: Iterable<number>): number {
  return fcntl(fd, F_DUPFD_CLOEXEC, Math.max(2, ...numbers) + 1);
}

/** Lends `use` the same map with a spare copy in place of each descriptor. */
export function withSpareCopies<Result>(map: DescriptorMap, use: (copies: DescriptorMap) => Result): Result {
  const copies = new Map<number, number>();
  try {
    for (const [number, fd] of map) copies.set(number, spareCopy(fd, map.keys()));
    return use(copies);
  } finally {
    for (const copy of copies.values()) close(copy);
  }
}

let hasSharedInherited = false;

/** Node marks what it inherits as close-on-exec, standard streams included. Its own descriptors fill the gaps. */
export function shareInheritedDescriptors(): void {
  if (hasSharedInherited) return;
  hasSharedInherited = true;
  for (let fd = 0; fd < MARKED_BY_NODE; fd++) if (!belongsToNode(fd)) nativeFcntl(fd, F_SETFD, 0);
}
