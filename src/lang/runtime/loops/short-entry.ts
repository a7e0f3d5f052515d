// For short arrays, finding the loop that suits the operands takes as long as running it. An entry is a function written
// for one combination of types: it tests for them and calls their loop, and V8 can inline both.
import { haveSameShape, SlArray } from "../arrays/array.js";
import { allocateToFill, recycle } from "../arrays/spares.js";
import { rankOf } from "../numbers/ranks.js";
import type { Value } from "../values.js";
import { type CompiledLoop, STRIP_LENGTH } from "./loop.js";

export type Entry = (...leaves: Value[]) => Value;

/** Takes leaves of the types of `samples`, recycling those at `temporaries`, and hands any others to `general`. */
export function shortEntry(
  { kernel, resultType }: CompiledLoop,
  samples: readonly Value[],
  temporaries: readonly number[],
  general: Entry,
): Entry {
  const names = samples.map((_, i) => `leaf${i}`);
  const model = names[samples.findIndex((sample) => sample instanceof SlArray)];
  const tests = samples.map((sample, i) => {
    const leaf = names[i];
    if (!(sample instanceof SlArray)) return `rankOf(${leaf}) === ${rankOf(sample)}`;
    const hasType = `${leaf} instanceof SlArray && ${leaf}.elementType.id === ${sample.elementType.id}`;
    if (leaf === model) return `${hasType} && ${leaf}.length <= ${STRIP_LENGTH}`;
    return `${hasType} && (${leaf}.dims === ${model}.dims || haveSameShape(${leaf}, ${model}))`;
  });
  const linked = { SlArray, rankOf, haveSameShape, allocateToFill, recycle, kernel, resultType, general };
  // The loop's name keeps V8 from sharing what it learns between entries with the same text.
  const source = `return function ${kernel.name}Entry(${names}) {
    if (!(${tests.join(" && ")})) return general(${names});
    const data = allocateToFill(resultType, ${model}.length);
    kernel([${names}], 0, ${model}.length, data);
    ${temporaries.map((i) => `recycle(${names[i]});`).join(" ")}
    return new SlArray(resultType, ${model}.dims, data);
  };`;
  return new Function(...Object.keys(linked), source)(...Object.values(linked));
}
