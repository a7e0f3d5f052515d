/** A steady clock. The global `performance` takes a millisecond or two to load. */
export const nowMs = (): number => process.uptime() * 1000;
