// A field is a property of the struct, so V8's own inline caches find it.
import * as places from "../../runtime/places.js";
import { fieldKey } from "../../runtime/struct.js";
import type { StructLayout } from "../bytecode.js";
import { Types } from "../type-sets.js";
import type { Generator } from "./generator.js";
import { quote } from "./output.js";

/** It is `undefined` unless the object is a struct with that field. */
export const fieldCode = (object: string, name: string): string => `${object}?.[${quote(fieldKey(name))}]`;

/** Gives the variable that holds the field's value. */
function readField(g: Generator, object: string, name: string): string {
  const value = g.temp(fieldCode(object, name));
  g.out.line(`if (${value} === undefined) ${value} = ${g.atSite(g.out.call(places.getField, object, quote(name)))};`);
  return value;
}

export function getField(g: Generator, name: string, keepsObject: boolean): void {
  const [object] = g.boxAll(keepsObject ? g.top(1) : g.popMany(1));
  g.pushResult({ types: Types.Any, parts: [readField(g, g.temp(object), name)] });
}

export function setField(g: Generator, name: string): void {
  const [value, object] = g.boxAll(g.popMany(2)).map((code) => g.temp(code));
  const general = g.atSite(g.out.call(places.setField, object, quote(name), value));
  g.out.line(`if (${fieldCode(object, name)} === undefined) ${general};`);
  g.out.line(`else ${object}[${quote(fieldKey(name))}] = ${value};`);
}

export function makeStruct(g: Generator, { shape, areGiven }: StructLayout, count: number): void {
  const given = g.boxAll(g.popMany(count));
  const values = areGiven.map((isGiven) => (isGiven ? given.shift() : "null")).join(", ");
  g.push(g.compute(Types.Struct, `new ${g.out.link(shape.construct)}(${shape.isWide ? `[${values}]` : values})`));
}
