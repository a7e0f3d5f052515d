/**
 * What a command runs before it prints the error that ends it, so that the error can be read. This is apart from the
 * terminal guard so that a program that never changes a terminal need not load that.
 */
export const beforeFatalError = new Set<() => void>();
