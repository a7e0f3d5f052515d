// The environment, in byte strings. `process.env` is quick to reach but holds only UTF-8; libc does the rest.
import { encodeUtf8, isAscii } from "../text/byte-string.js";
import { cString, textAt } from "./c-strings.js";
import { nativeFunction, type Pointer } from "./libc.js";

const nativeGetenv = nativeFunction<(name: Uint8Array) => Pointer | null>("void *getenv(void *)");
const nativeSetenv = nativeFunction<(name: Uint8Array, value: Uint8Array, replace: 1) => number>(
  "int setenv(void *, void *, int)",
);
const nativeUnsetenv = nativeFunction<(name: Uint8Array) => number>("int unsetenv(void *)");

export function getenv(name: string): string | undefined {
  if (isAscii(name)) {
    const value: unknown = process.env[name];
    // Names such as "toString" find what every object inherits.
    if (typeof value !== "string") return undefined;
    if (!value.includes("\ufffd")) return encodeUtf8(value);
  }
  const address = nativeGetenv(cString(name));
  return address ? textAt(address) : undefined;
}

/** Without a value, the variable is removed. */
export function setenv(name: string, value: string | undefined): void {
  if (value === undefined) nativeUnsetenv(cString(name));
  else if (isAscii(name + value)) process.env[name] = value;
  else nativeSetenv(cString(name), cString(value), 1);
}

/** Each variable as "NAME=value". */
export function environmentEntries(): string[] {
  return Object.keys(process.env)
    .map(encodeUtf8)
    .map((name) => `${name}=${getenv(name) ?? ""}`);
}
