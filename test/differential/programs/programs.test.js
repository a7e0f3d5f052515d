import { expect } from "vitest";
import { testNeeding } from "../../support/reference.js";
import { REFERENCE_SLSH } from "../../support/slsh.js";
import { compare, describe } from "./compare.js";
import { generateProgram, HOT_ROUNDS } from "./generator.js";

testNeeding(REFERENCE_SLSH[0], "slsh")("random programs do what they do on the reference", () => {
  const results = compare(Array.from({ length: 150 }, (_, seed) => generateProgram(seed + 1, HOT_ROUNDS)));
  expect(results.filter((result) => result.differs).map(describe)).toEqual([]);
  // The grid is among the last results, so these programs ran their whole body.
  expect(results.filter(({ ours }) => ours.includes("[4,4]")).length).toBeGreaterThan(100);
});
