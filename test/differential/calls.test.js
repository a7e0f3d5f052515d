import { expect } from "vitest";
import { testNeeding } from "../support/reference.js";
import { REFERENCE_SLSH } from "../support/slsh.js";
import { areas } from "./calls/areas.js";
import { compareCalls, LOCALES } from "./calls/harness.js";

const COUNT = 400;

for (const area of areas) {
  testNeeding(REFERENCE_SLSH[0], "slsh")(`random ${area.name} calls give what the reference gives`, () => {
    for (const locale of LOCALES) {
      const { differences, compared, errors } = compareCalls(area, { seed: 1, count: COUNT, locale });
      expect(differences).toEqual([]);
      expect(compared - errors).toBeGreaterThan(COUNT / 4);
    }
  });
}
