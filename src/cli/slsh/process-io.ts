import { readSync, writeSync } from "node:fs";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { encodeUtf8 } from "../../text/byte-string.js";

const writer = (fd: number) => ({ write: (text: string) => writeSync(fd, text, null, "latin1"), flush() {} });

function readLine(): string | undefined {
  const byte = Buffer.alloc(1);
  let line = "";
  while (!line.endsWith("\n") && readSync(0, byte) === 1) line += byte.toString("latin1");
  return line || undefined;
}

export const standardStreams = (_: Interpreter) => ({ stdin: { readLine }, stdout: writer(1), stderr: writer(2) });
export const getenv = (name: string) => process.env[name] && encodeUtf8(process.env[name]);
export const toPath = (path: string) => Buffer.from(path, "latin1");
export function attachToProcess(_: Interpreter): void {}
export function runExitHooks(_: Interpreter): void {}
export function shutDown(interp: Interpreter, status: number): number {
  interp.lifetime.closeAll();
  return status;
}
