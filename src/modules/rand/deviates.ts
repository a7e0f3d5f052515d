// Draws from distributions that take more than a line.
import { allocateToFill } from "../../lang/runtime/arrays/spares.js";
import { IntType } from "../../lang/runtime/types.js";
import type { Generator } from "./generator.js";

/** Up to this many expected steps, counting events one by one is the quickest way. */
const FEW = 16;

/** A gamma deviate of scale 1, by Marsaglia and Tsang's method. */
export function gamma(generator: Generator, shape: number): number {
  if (shape < 1) return gamma(generator, shape + 1) * generator.positive() ** (1 / shape);
  if (!Number.isFinite(shape)) return shape;
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const x = generator.normal();
    const root = 1 + c * x;
    if (root <= 0) continue;
    const v = root * root * root;
    const u = generator.positive();
    if (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < 0.5 * x * x + d * (1 - v + Math.log(v))) return d * v;
  }
}

export function beta(generator: Generator, a: number, b: number): number {
  const x = gamma(generator, a);
  return x === 0 ? 0 : x / (x + gamma(generator, b));
}

/** Halves the trials at each step, by drawing the median of their uniform deviates (Knuth, section 3.4.1). */
export function binomial(generator: Generator, probability: number, trials: number): number {
  if (probability <= 0) return 0;
  if (probability >= 1) return trials;
  if (trials > 4 * FEW) {
    const lower = 1 + Math.floor(trials / 2);
    const median = beta(generator, lower, trials + 1 - lower);
    if (median >= probability) return binomial(generator, probability / median, lower - 1);
    return lower + binomial(generator, (probability - median) / (1 - median), trials - lower);
  }
  let successes = 0;
  for (let i = 0; i < trials; i++) if (generator.uniform() < probability) successes++;
  return successes;
}

/** Skips most of the events at each step, by drawing the time at which they have all arrived (the same source). */
export function poisson(generator: Generator, mean: number): number {
  if (!Number.isFinite(mean)) return 0;
  if (mean > 2 * FEW) {
    const events = Math.floor((7 / 8) * mean);
    const time = gamma(generator, events);
    return time < mean ? events + poisson(generator, mean - time) : binomial(generator, mean / time, events - 1);
  }
  const limit = Math.exp(-mean);
  let events = 0;
  for (let product = generator.positive(); product > limit; product *= generator.positive()) events++;
  return events;
}

/** The first `count` places of a random order of `length` indices. */
export function permutation(generator: Generator, length: number, count: number): Int32Array {
  const order = allocateToFill(IntType, length) as Int32Array;
  for (let i = 0; i < length; i++) order[i] = i;
  for (let i = 0; i < count; i++) {
    const j = i + generator.below(length - i);
    const chosen = order[j];
    order[j] = order[i];
    order[i] = chosen;
  }
  return count === length ? order : order.slice(0, count);
}
