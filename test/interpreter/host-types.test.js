import { expect, test } from "vitest";
import { HOT, start, thrownBy } from "./support.js";

class Vector {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }

  get norm() {
    return Math.hypot(this.x, this.y);
  }
}

function withVectors(more) {
  const slang = start();
  const type = slang.defineType("Vector_Type", {
    class: Vector,
    fields: { x: "double", y: "double", norm: "double" },
    writable: ["x"],
    text: ({ x, y }) => `<${x} ${y}>`,
    ...more,
  });
  slang.defineFunction("vector", { params: ["double", "double"], returns: type, run: (x, y) => new Vector(x, y) });
  slang.load("variable v = vector (3, 4);");
  return { slang, type };
}

test("an instance has fields, methods, a string form, a length, copies and an identity", () => {
  const { slang, type } = withVectors({ length: () => 2, copy: ({ x, y }) => new Vector(x, y) });
  type.defineMethod("dot", { params: [type], returns: "double", run: (a, b) => a.x * b.x + a.y * b.y });
  expect(slang.evaluate('v.norm, v.dot (v), "$v"$, length (v), typeof (v) == Vector_Type')).toEqual([
    5,
    25,
    "<3 4>",
    2,
    1,
  ]);
  expect(slang.evaluate("$0 = @v; v.x += 1; v, $0, v == $0")).toEqual([new Vector(4, 4), new Vector(3, 4), 0]);
  slang.set("w", slang.get("v"));
  expect(slang.evaluate("v == w")).toBe(1);
  expect(() => slang.load("v.y = 1;")).toThrow("The field y of a Vector_Type is read-only");
  for (const name of ["z", "constructor"]) expect(() => slang.load(`v.${name};`)).toThrow("no field named");
  expect(() => slang.load("v.dot (1);")).toThrow("Unable to typecast Integer_Type to Vector_Type");
  expect(() => start().defineFunction("f", { params: [type], run() {} })).toThrow("another interpreter");
});

test("operators work on instances and on arrays of them", () => {
  const { slang, type } = withVectors();
  type.defineOperator("+", { params: [type, type], returns: type, run: (a, b) => new Vector(a.x + b.x, a.y + b.y) });
  type.defineOperator("*", { params: ["double", type], returns: type, run: (k, a) => new Vector(k * a.x, k * a.y) });
  type.defineOperator("-", { params: [type], returns: type, run: (a) => new Vector(-a.x, -a.y) });
  type.defineOperator("abs", { params: [type], returns: "double", run: (a) => a.norm });
  expect(slang.evaluate("string (-(2 * v + 0.5 * v)), v == v, v != NULL")).toEqual(["<-7.5 -10>", 1, 1]);
  expect(slang.evaluate("abs ([1, 2] * v)")).toEqual(Float64Array.of(5, 10));
  expect(slang.evaluate(`$0 = v; loop (${HOT}) $0 += v; $0.x`)).toBe(3 * HOT + 3);
  expect(() => slang.load("v * 2;")).toThrow("Vector_Type * Integer_Type is not possible");
  expect(() => type.defineOperator("**", { params: [type, type], returns: type, run() {} })).toThrow("no operator **");
});

test("casts go both ways, and only implicit ones happen unasked", () => {
  const { slang, type } = withVectors();
  type.defineCast({ params: [type], returns: "double", implicit: true, run: (a) => a.norm });
  type.defineCast({ params: [type], returns: "string", run: () => "text" });
  type.defineCast({ params: ["complex"], returns: type, implicit: true, run: ({ re, im }) => new Vector(re, im) });
  slang.defineFunction("scaled", { params: [type, "double"], returns: "double", run: (a, k) => a.y * k });
  expect(slang.evaluate("typecast (v, Double_Type), typecast (v, String_Type), scaled (2i, v)")).toEqual([
    5,
    "text",
    10,
  ]);
  expect(slang.evaluate("typecast ([1, 2], Vector_Type)")).toEqual([new Vector(1, 0), new Vector(2, 0)]);
  expect(thrownBy(() => slang.load("$0 = String_Type[1]; $0[0] = v;")).errorClass).toBe("TypeMismatchError");
});

test("indexing and foreach", () => {
  const { slang, type } = withVectors();
  const keys = ["x", "y"];
  type.defineIndexing({
    params: ["int"],
    returns: "double",
    get: (self, i) => self[keys[i]],
    set: (self, value, i) => Object.assign(self, { [keys[i]]: value }),
  });
  type.defineForeach({ returns: "any", run: (self, using) => [self.x, self.y, ...using] });
  expect(slang.evaluate('v[1] += v[0]; foreach (v) using ("end") {}')).toEqual([3, 7, "end"]);
  expect(thrownBy(() => slang.load("v[0, 0];")).errorClass).toBe("IndexError");
});

test("the destructor runs once, when neither the script nor the host holds the instance", () => {
  const destroyed = [];
  const { slang } = withVectors({ destroy: ({ x }) => destroyed.push(x) });
  slang.defineFunction("count", { returns: "int", run: () => destroyed.length });
  expect(slang.evaluate("define f () { variable a = vector (1, 0); return count (); } f (); count ()")).toEqual([0, 1]);
  const held = slang.call("vector", [2, 0]);
  slang.load("$0 = {v}; v = NULL;");
  expect(destroyed).toEqual([1]);
  slang.release(held);
  slang.defineFunction("keep", { params: ["any"], run: (vector) => slang.retain(vector) });
  slang.load("keep (vector (4, 0)); $0 = NULL;");
  expect(destroyed).toEqual([1, 2, 3]);
  slang.dispose();
  expect(destroyed).toEqual([1, 2, 3, 4]);
});

test("dispose reaches every destructor, past one that fails", () => {
  const [destroyed, errors] = [[], []];
  const destroy = ({ x }) => {
    if (destroyed.push(x) === 1) throw new Error("stuck");
  };
  const { slang } = withVectors({ destroy });
  slang.output.error = (text) => errors.push(text);
  slang.load("$0 = {vector (1, 0), vector (2, 0)};");
  slang.dispose();
  expect([destroyed.sort(), errors]).toEqual([[1, 2, 3], ["ApplicationError: stuck"]]);
});
