// Prepares C's heap, where the elements of large arrays live, for a script that makes many of them. Left alone, glibc
// hands freed blocks back to the kernel, and each page of the next array costs a fault: as much as the arithmetic on it.

import { madvise, nativeFunction, type Pointer } from "./libc.js";
import { v8 } from "./v8-flags.js";

const M_TRIM_THRESHOLD = -1;
const M_MMAP_THRESHOLD = -3;
const M_MMAP_MAX = -4;
const DEFAULT_MMAP_MAX = 65_536;
/** glibc allows no more. Larger blocks are still mapped, and given back, one by one. */
const LARGEST_KEPT_BLOCK = 32 << 20;
const MADV_HUGEPAGE = 14;
const HUGE_PAGE_BYTES = 2 << 20;
/** Only addresses are set aside: memory is taken as it is touched. */
const RESERVED_BYTES = 256 << 20;

const mallopt = nativeFunction<(option: number, value: number) => number>("int mallopt(int, int)");
const malloc = nativeFunction<(bytes: number) => number | Pointer>("uintptr_t malloc(size_t)");
const free = nativeFunction<(block: number) => void>("void free(uintptr_t)");

/** Keeps freed memory for reuse, and asks for the next stretch of the heap in huge pages. @lazy */
export function prepareLargeHeap(): void {
  try {
    if (!mallopt(M_MMAP_THRESHOLD, LARGEST_KEPT_BLOCK)) return;
    mallopt(M_TRIM_THRESHOLD, 2 * RESERVED_BYTES);
    mallopt(M_MMAP_MAX, 0);
    const block = Number(malloc(RESERVED_BYTES));
    mallopt(M_MMAP_MAX, DEFAULT_MMAP_MAX);
    if (block === 0) return;
    const start = Math.ceil(block / HUGE_PAGE_BYTES) * HUGE_PAGE_BYTES;
    madvise(BigInt(start), BigInt(RESERVED_BYTES - HUGE_PAGE_BYTES), MADV_HUGEPAGE);
    free(block);
  } catch {
    // Another C library has no mallopt, and without this a script is only slower.
  }
}

/** For a script that makes buffers by the thousand: a thread that frees them would fight it for malloc's lock. @lazy */
export function freeBuffersInTurn(): void {
  v8().setFlagsFromString("--no-concurrent-array-buffer-sweeping");
}
