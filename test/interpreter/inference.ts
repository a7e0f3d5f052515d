// Checked by tsc and never run. Each `same` fails unless the two types are identical.
import type { Complex, Handle, Interpreter, Reference, ScriptFunction } from "slang-tui/interpreter";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function same<Expected>(): <Actual>(
  actual: Actual,
  ...proof: Same<Actual, Expected> extends true ? [] : [never]
) => void;
declare const slang: Interpreter;

class Point {
  x = 0;
}
const PointType = slang.defineType("Point_Type", { class: Point, fields: { x: "double" }, text: (p) => `${p.x}` });

slang.defineFunction("all", {
  params: ["int", "long", "complex", "function", "handle", "any", { nullable: PointType }, { reference: "string" }],
  run(int, long, complex, callback, handle, anything, point, reference) {
    same<number>()(int);
    same<bigint>()(long);
    same<Complex>()(complex);
    same<ScriptFunction>()(callback);
    same<Handle>()(handle);
    same<unknown>()(anything);
    same<Point | null>()(point);
    same<Reference<string>>()(reference);
  },
});

slang.defineFunction("variadic", {
  params: [{ array: "double" }, { struct: { tags: { list: "string" } } }, { optional: "int" }, { rest: "boolean" }],
  qualifiers: { scale: "double" },
  returns: ["string", PointType],
  run(numbers, { tags }, count, flags, { scale }) {
    same<Float64Array>()(numbers as typeof numbers extends Float64Array ? Float64Array : never);
    same<readonly number[] | undefined>()(numbers.shape);
    same<string[]>()(tags);
    same<number | undefined>()(count);
    same<boolean[]>()(flags);
    same<number | undefined>()(scale);
    return ["", new Point()];
  },
});

slang.defineFunction("ignored", { run: () => [1].push(2) });
same<unknown>()(slang.call("f"));
same<readonly [number, string]>()(slang.call("f", [], { returns: ["int", "string"] }));
same<Map<string, boolean>>()(slang.get("x", { assoc: "boolean" }));
PointType.defineMethod("shifted", { params: ["double"], returns: "double", run: (self, by) => self.x + by });
PointType.defineOperator("*", { params: ["int", PointType], returns: "double", run: (k, point) => k * point.x });

// @ts-expect-error: `same` can fail
same<string>()(1 as number);
// @ts-expect-error: the result is not the declared one
slang.defineFunction("f", { returns: "int", run: () => "one" });
// @ts-expect-error: a result is missing
slang.defineFunction("f", { returns: ["int", "int"], run: () => [1] });
// @ts-expect-error: the parameter is not the declared one
slang.defineFunction("f", { params: ["int"], run: (text: string) => void text });
// @ts-expect-error: there is no such type
slang.defineFunction("f", { params: ["integer"], run() {} });
// @ts-expect-error: there is no such qualifier
slang.defineFunction("f", { qualifiers: { a: "int" }, run: ({ b }) => b });
// @ts-expect-error: the class has no such property
slang.defineType("T", { class: Point, fields: { z: "double" } });
// @ts-expect-error: the variable is not of the declared type
slang.defineVariable("v", { type: "string", get: () => 1 });
// @ts-expect-error: nor is this value
slang.set("v", 1, "string");
