const BLOCK_BYTES = 12 << 20;

/**
 * glibc hands freed memory back to the kernel in pieces of 128 KiB, so V8's compilers pay for the same page faults
 * over and over. But once a large block has been freed, it keeps twice that much. This one is never touched, and is
 * freed by the first garbage collection.
 */
export function keepFreedMemory(): void {
  Buffer.allocUnsafeSlow(BLOCK_BYTES);
}
