import { Feature } from "../protocol.js";

let features = 0;

export function setFeatures(bits: i32): void {
  features = bits;
}

export function has(feature: Feature): bool {
  return (features & feature) !== 0;
}
