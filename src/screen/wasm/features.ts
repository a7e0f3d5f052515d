import { Feature } from "../protocol.js";

let features = 0;

export function setFeatures(bits: i32): void {
  features = bits;
}

/** @inline */
export function has(feature: Feature): bool {
  return (features & feature) !== 0;
}
