import fc from "fast-check";
import { expect, test } from "vitest";
import { StringMap } from "../../../src/lang/runtime/string-map.js";

test("it behaves as a Map does, order included, while it grows and shrinks", () => {
  const key = fc
    .oneof(fc.nat(60), fc.nat(5))
    .map((n) => (n === 0 ? "" : `key ${n}`.padEnd([0, 20, 21, 17_000][n % 4])));
  const step = fc.tuple(fc.constantFrom("set", "set", "delete", "delete", "get", "keys"), key);
  const property = fc.property(fc.array(step, { maxLength: 600, size: "max" }), (steps) => {
    const ours = new StringMap();
    const model = new Map();
    steps.forEach(([action, name], value) => {
      if (action === "set") expect(ours.set(name, value)).toBe(model.size < model.set(name, value).size);
      if (action === "delete") expect(ours.delete(name)).toBe(model.delete(name));
      if (action === "keys") expect(ours.keys()).toEqual([...model.keys()]);
      expect([ours.size, ours.getAt(0, name)]).toEqual([model.size, model.get(name)]);
    });
    expect([...ours]).toEqual([...model]);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
