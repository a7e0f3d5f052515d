import type { DataType } from "../../lang/runtime/data-type.js";
import { type ErrorClass, Errors } from "../../lang/runtime/errors.js";
import { IntType, UIntType } from "../../lang/runtime/types.js";
import { beta, binomial, gamma, poisson } from "./deviates.js";
import type { Generator } from "./generator.js";

export interface Distribution {
  readonly name: string;
  /** At most two, which `draw` and `holds` get as `a` and `b`. */
  readonly parameters: readonly string[];
  /** Double_Type by default. */
  readonly resultType?: DataType<number>;
  readonly help: string;
  readonly rule?: { readonly text: string; readonly errorClass?: ErrorClass; holds(a: number, b: number): boolean };
  draw(generator: Generator, a: number, b: number): number;
}

const chiSquare = (generator: Generator, degrees: number) => 2 * gamma(generator, degrees / 2);

export const distributions = (): Distribution[] => [
  {
    name: "rand",
    parameters: [],
    resultType: UIntType,
    help: "32 random bits.",
    draw: (generator) => generator.next(),
  },
  {
    name: "rand_uniform",
    parameters: [],
    help: "A uniform deviate from 0 up to, but not including, 1.",
    draw: (generator) => generator.uniform(),
  },
  {
    name: "rand_uniform_pos",
    parameters: [],
    help: "A uniform deviate strictly between 0 and 1.",
    draw: (generator) => generator.positive(),
  },
  {
    name: "rand_flat",
    parameters: ["low", "high"],
    help: "A uniform deviate between two numbers.",
    draw: (generator, low, high) => low + (high - low) * generator.uniform(),
  },
  {
    name: "rand_int",
    parameters: ["low", "high"],
    resultType: IntType,
    help: "An Int from `low` to `high` inclusive, each as likely as the next.",
    rule: { text: "low <= high", holds: (low, high) => (low | 0) <= (high | 0) },
    draw: (generator, low, high) => (low | 0) + generator.below((high | 0) - (low | 0) + 1),
  },
  {
    name: "rand_gauss",
    parameters: ["sigma"],
    help: "A normal deviate with mean 0 and standard deviation `sigma`.",
    draw: (generator, sigma) => sigma * generator.normal(),
  },
  {
    name: "rand_exp",
    parameters: ["mean"],
    help: "An exponential deviate.",
    draw: (generator, mean) => mean * -Math.log(generator.positive()),
  },
  {
    name: "rand_cauchy",
    parameters: ["halfWidth"],
    help: "A Cauchy deviate centred on 0.",
    draw: (generator, halfWidth) => halfWidth * Math.tan(Math.PI * generator.positive()),
  },
  {
    name: "rand_gamma",
    parameters: ["shape", "scale"],
    help: "A gamma deviate.",
    rule: { text: "shape > 0 and scale > 0", holds: (shape, scale) => shape > 0 && scale > 0 },
    draw: (generator, shape, scale) => scale * gamma(generator, shape),
  },
  {
    name: "rand_beta",
    parameters: ["a", "b"],
    help: "A beta deviate.",
    rule: { text: "a > 0 and b > 0", errorClass: Errors.Domain, holds: (a, b) => a > 0 && b > 0 },
    draw: beta,
  },
  {
    name: "rand_chisq",
    parameters: ["degrees"],
    help: "A chi-square deviate with that many degrees of freedom.",
    rule: { text: "degrees > 0", holds: (degrees) => degrees > 0 },
    draw: chiSquare,
  },
  {
    name: "rand_tdist",
    parameters: ["degrees"],
    help: "A deviate from Student's t distribution.",
    rule: { text: "degrees > 0", holds: (degrees) => degrees > 0 },
    draw: (generator, degrees) => generator.normal() / Math.sqrt(chiSquare(generator, degrees) / degrees),
  },
  {
    name: "rand_fdist",
    parameters: ["degrees1", "degrees2"],
    help: "A deviate from the F distribution.",
    rule: { text: "degrees1 > 0 and degrees2 > 0", holds: (a, b) => a > 0 && b > 0 },
    draw: (generator, a, b) => chiSquare(generator, a) / a / (chiSquare(generator, b) / b),
  },
  {
    name: "rand_poisson",
    parameters: ["mean"],
    resultType: UIntType,
    help: "A Poisson count.",
    rule: { text: "mean >= 0", holds: (mean) => mean >= 0 },
    draw: (generator, mean) => poisson(generator, mean) >>> 0,
  },
  {
    name: "rand_binomial",
    parameters: ["p", "trials"],
    resultType: UIntType,
    help: "How many of the trials succeed, each with probability `p`.",
    rule: { text: "0 <= p <= 1 and trials >= 0", holds: (p, trials) => p >= 0 && p <= 1 && (trials | 0) >= 0 },
    draw: (generator, p, trials) => binomial(generator, p, trials | 0),
  },
  {
    name: "rand_geometric",
    parameters: ["p"],
    resultType: UIntType,
    help: "How many trials of probability `p` it takes to succeed once.",
    rule: { text: "0 <= p <= 1", errorClass: Errors.Domain, holds: (p) => p >= 0 && p <= 1 },
    draw: (generator, p) => (1 + Math.log(generator.positive()) / Math.log1p(-p)) >>> 0,
  },
];
