// Indexing. With the container's type known, an element is a test of the bounds and one load or store.

import { getIndex, getIndex1, getSlice, setIndex, setIndex1, setSlice } from "../../runtime/arrays/indexing.js";
import { DataType } from "../../runtime/data-type.js";
import { joinHalves } from "../../runtime/numbers/halves.js";
import { isInt } from "../../runtime/values.js";
import { isWithin, Types } from "../type-sets.js";
import { fuseAssignment, fuseSelection, isNumericArray, isSelection } from "./fusion.js";
import type { Generator } from "./generator.js";
import { holdsValues, numericElements, unbox } from "./guards.js";
import { elementHalves } from "./long-arithmetic.js";
import { box, doubleCode, highCode, isInteger, isUnboxed, lowCode, moveCode, type Operand } from "./operands.js";
import { elementAt } from "./support.js";

/** Where an element is, if `test` holds. */
interface Place {
  readonly test: string;
  readonly position: string;
}

function findPlace(g: Generator, container: Operand, indices: readonly Operand[]): Place | undefined {
  if (indices.length === 0 || !indices.every(isInteger)) return undefined;
  const { types, parts } = container;
  const codes = indices.map(lowCode);
  const inLength = `${codes[0]} >>> 0 < ${parts[0]}.length`;
  if (types === Types.List || types === Types.String) {
    return codes.length === 1 ? { test: inLength, position: codes[0] } : undefined;
  }
  if (!numericElements(types) && !holdsValues(types)) return undefined;
  const dims = g.temp(`${parts[0]}.dims`);
  const { constant } = indices[0];
  if (codes.length === 1 && isInt(constant) && constant < 0) {
    const position = `${parts[0]}.length - ${-constant}`;
    return { test: `${dims}.length === 1 && ${position} >= 0`, position };
  }
  if (codes.length === 1) return { test: `${dims}.length === 1 && ${inLength}`, position: codes[0] };
  return {
    test: [`${dims}.length === ${codes.length}`, ...codes.map((code, axis) => `${code} >>> 0 < ${dims}[${axis}]`)].join(
      " && ",
    ),
    position: codes.reduce((position, code, axis) => `Math.imul(${position}, ${dims}[${axis}]) + ${code} | 0`),
  };
}

/** The element at a position that is in range, of an array, a list or a string. */
export function elementOf(g: Generator, { types, parts: [container] }: Operand, position: string): Operand {
  if (types === Types.String) return g.compute(Types.UChar, `${container}.charCodeAt(${position})`);
  if (types === Types.List) return g.compute(Types.Any, `${container}.get(${position})`);
  const elements = numericElements(types) ?? Types.Any;
  const element = `${container}.data[${position}]`;
  return elements === Types.Long || elements === Types.ULong
    ? elementHalves(g, element, elements)
    : g.compute(elements, element);
}

function readAt(g: Generator, container: Operand, indices: readonly Operand[], place: Place): Operand {
  const { out } = g;
  out.line(`if (${place.test}) {`);
  const element = elementOf(g, container, place.position);
  out.line("} else {");
  const general = g.temp(out.call(elementAt, "interp", g.site, ...g.boxAll([container, ...indices])));
  out.line(`${moveCode(out, unbox(g, general, element.types), element)}}`);
  return element;
}

function read(g: Generator, container: Operand, indices: readonly Operand[]): Operand {
  const place = findPlace(g, container, indices);
  if (place) return readAt(g, container, indices, place);
  const [target, ...codes] = g.boxAll([container, ...indices]);
  g.setSite();
  const bounds = codes.length === 1 && indices[0].bounds;
  if (bounds) return g.compute(Types.Any, g.out.call(getSlice, target, ...bounds));
  if (codes.length !== 1) return g.compute(Types.Any, g.out.call(getIndex, target, `[${codes.join(", ")}]`));
  const isLookUp = container.types === Types.Assoc && indices[0].types === Types.String;
  return g.compute(Types.Any, isLookUp ? `${target}.get(${codes[0]})` : g.out.call(getIndex1, target, codes[0]));
}

/** An array keeps none of its indices. */
function releaseIndexing(g: Generator, container: Operand, indices: readonly Operand[]): void {
  if (isNumericArray(container)) g.privateArrays.release(container);
  if (isWithin(container.types, Types.Array)) for (const index of indices) g.privateArrays.release(index);
}

export function translateGetIndex(g: Generator, keepsOperands: boolean): void {
  const count = g.count();
  if (!count) {
    g.giveUp();
    return;
  }
  const operands = keepsOperands ? g.top(count) : g.popMany(count);
  const [container, indices] = [operands[count - 1], operands.slice(0, -1)];
  if (isSelection(container, indices)) {
    g.push(fuseSelection(g, operands, keepsOperands));
    return;
  }
  const isNew = isNumericArray(container) || container.constant instanceof DataType;
  g.pushResult({ ...read(g, container, indices), isTemporary: isNew });
  if (!keepsOperands) releaseIndexing(g, container, indices);
}

/** The statement that stores at a position that is in range, if the value needs no checking. */
function storeCode(g: Generator, { types, parts: [container] }: Operand, position: string, value: Operand) {
  const { out } = g;
  const element = `${container}.data[${position}]`;
  if (types === Types.String) return undefined;
  if (types === Types.StringArray && value.types === Types.String) return `${element} = ${value.parts[0]};`;
  const elements = numericElements(types);
  if (!elements) return `${g.atSite(`${container}.set(${position}, ${box(out, value)})`)};`;
  if (!(elements & Types.Integer)) return isUnboxed(value) ? `${element} = ${doubleCode(value)};` : undefined;
  if (!isInteger(value)) return undefined;
  return `${element} = ${elements & Types.AnyLong ? out.call(joinHalves, lowCode(value), highCode(value)) : lowCode(value)};`;
}

function generalStoreCode(g: Generator, container: Operand, indices: readonly Operand[], value: Operand): string {
  const [stored, target, ...codes] = g.boxAll([value, container, ...indices]);
  const bounds = codes.length === 1 && indices[0].bounds;
  if (bounds) return g.out.call(setSlice, target, ...bounds, stored);
  if (codes.length !== 1) return g.out.call(setIndex, target, `[${codes.join(", ")}]`, stored);
  const isLookUp = container.types === Types.Assoc && indices[0].types === Types.String;
  return isLookUp ? `${target}.set(${codes[0]}, ${stored})` : g.out.call(setIndex1, target, codes[0], stored);
}

export function translateSetIndex(g: Generator): void {
  const count = g.count();
  if (!count) {
    g.giveUp();
    return;
  }
  const [value, ...indices] = g.popMany(count + 1);
  const container = indices.pop() as Operand;
  if (isSelection(container, indices)) {
    fuseAssignment(g, container, indices, value);
    return;
  }
  const place = findPlace(g, container, indices);
  const store = place && storeCode(g, container, place.position, value);
  if (store) g.out.line(`if (${place.test}) ${store} else`);
  g.out.line(`${g.atSite(generalStoreCode(g, container, indices, value))};`);
  if (isNumericArray(container)) g.privateArrays.release(value);
  releaseIndexing(g, container, indices);
}
