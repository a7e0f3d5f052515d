// For callers that have no type checker: a missing or mistyped field gets an error that names it.

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

const SHAPES = {
  "an array": (value: unknown) => isObject(value) && typeof value.length === "number",
  "an object": (value: unknown) => isObject(value) && !Array.isArray(value),
  "a number": (value: unknown) => typeof value === "number",
  "a string": (value: unknown) => typeof value === "string",
  text: (value: unknown) => value !== undefined,
};

function describe(value: unknown): string {
  if (Array.isArray(value)) return "an array";
  if (isObject(value)) return "an object";
  return typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : String(value);
}

/** Passes on `value`, which `name` stands for in the message, as in "A list's items". */
export function required<Value>(value: Value, name: string, shape: keyof typeof SHAPES): Value {
  if (SHAPES[shape](value)) return value;
  throw new TypeError(`${name} must be ${shape}, not ${describe(value)}`);
}
