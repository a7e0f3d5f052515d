import fc from "fast-check";
import { expect, test } from "vitest";
import { List } from "../../../src/lang/runtime/list.js";

const edit = fc.record({
  isInsertion: fc.boolean(),
  place: fc.constantFrom(0, 0.5, 1),
  times: fc.integer({ min: 1, max: 60 }),
});

test("any series of insertions and removals leaves what a plain array would hold", () => {
  const behavesAsArray = fc.property(fc.array(edit, { maxLength: 20 }), (edits) => {
    const list = new List();
    const model = [];
    let next = 0;
    for (const { isInsertion, place, times } of edits) {
      for (let i = 0; i < times; i++) {
        if (isInsertion) {
          const position = Math.floor(place * model.length);
          list.insert(position, next);
          model.splice(position, 0, next++);
        } else if (model.length > 0) {
          const position = Math.floor(place * (model.length - 1));
          if (list.remove(position) !== model.splice(position, 1)[0]) return false;
        }
      }
    }
    expect(Array.from({ length: list.length }, (_, i) => list.get(i))).toEqual(model);
    expect(list.items).toEqual(model);
  });
  fc.assert(behavesAsArray, { seed: 1, numRuns: 100 });
});

test("a queue that stays short does not keep the room of all that has passed through it", () => {
  const queue = new List([0, 0, 0]);
  for (let i = 0; i < 10_000; i++) {
    queue.append(i);
    queue.remove(0);
  }
  expect(queue.cells.length).toBeLessThan(100);
  expect(queue.items).toEqual([9997, 9998, 9999]);
});
