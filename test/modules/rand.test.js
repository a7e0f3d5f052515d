import { expect, test } from "vitest";
import { permutation } from "../../src/modules/rand/deviates.js";
import { distributions } from "../../src/modules/rand/distributions.js";
import { Generator } from "../../src/modules/rand/generator.js";

const DRAWS = 40_000;

function drawMany(name, parameters) {
  const { draw } = distributions().find((each) => each.name === name);
  const generator = new Generator([1]);
  return Array.from({ length: DRAWS }, () => draw(generator, ...parameters));
}

const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;

test.each([
  ["rand", [], 2 ** 31, 2 ** 64 / 12],
  ["rand_uniform", [], 0.5, 1 / 12],
  ["rand_flat", [2, 8], 5, 3],
  ["rand_int", [1, 6], 3.5, 35 / 12],
  ["rand_gauss", [3], 0, 9],
  ["rand_exp", [2], 2, 4],
  ["rand_gamma", [0.5, 2], 1, 2],
  ["rand_gamma", [9, 0.5], 4.5, 2.25],
  ["rand_beta", [2, 3], 0.4, 0.04],
  ["rand_chisq", [5], 5, 10],
  ["rand_tdist", [12], 0, 1.2],
  ["rand_fdist", [10, 40], 40 / 38, (2 * 1600 * 48) / (10 * 38 * 38 * 36)],
  ["rand_poisson", [3], 3, 3],
  ["rand_poisson", [5000], 5000, 5000],
  ["rand_binomial", [0.3, 10], 3, 2.1],
  ["rand_binomial", [0.3, 100_000], 30_000, 21_000],
  ["rand_geometric", [0.25], 4, 12],
])("%s of %j has the right mean and variance", (name, parameters, mean, variance) => {
  const values = drawMany(name, parameters);
  expect(Math.abs(meanOf(values) - mean)).toBeLessThan(4 * Math.sqrt(variance / DRAWS));
  expect(meanOf(values.map((value) => (value - mean) ** 2)) / variance).toBeCloseTo(1, 1);
});

test("half of the Cauchy deviates lie within the half width", () => {
  expect(meanOf(drawMany("rand_cauchy", [2]).map((value) => Number(Math.abs(value) < 2)))).toBeCloseTo(0.5, 1.7);
});

test("every permutation is as likely as the next", () => {
  const generator = new Generator([1]);
  const counts = new Map();
  for (let i = 0; i < 6000; i++) {
    const order = permutation(generator, 3, 3).join("");
    counts.set(order, (counts.get(order) ?? 0) + 1);
  }
  expect([...counts.values()].map((count) => Math.round(count / 250))).toEqual([4, 4, 4, 4, 4, 4]);
});

test("a seed gives the numbers that it has always given", () => {
  const generator = new Generator([1, 2, 3]);
  expect([generator.next(), generator.next(), generator.next()]).toMatchInlineSnapshot(`
    [
      3120327193,
      2976850780,
      3634237882,
    ]
  `);
});
