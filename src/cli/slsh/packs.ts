// The bundled program is a row of scripts, called packs, in one file. The first holds all that every run needs, and
// each of the others a chunk that is loaded on demand. Touching memory is most of what a start costs, so only the packs
// in use are read, and all through one buffer.
import { closeSync, openSync, readSync } from "node:fs";

/** Filled in by the build: a hash of the file, and where each pack starts, with the file's end last. */
declare const BUNDLE: { readonly hash: string; readonly offsets: readonly number[] };

export const bundle = BUNDLE;
export const bundlePath = `${__dirname}/slsh-${bundle.hash}.js`;

let scratch = Buffer.allocUnsafeSlow(1 << 20);

/** The bytes last until the next call. */
export function readPart(file: number, start: number, length: number): Buffer {
  if (length > scratch.length) scratch = Buffer.allocUnsafeSlow(length);
  return scratch.subarray(0, readSync(file, scratch, 0, length, start));
}

/** No file stays open, since a script may close or replace any descriptor. */
export function withOpenFile<T>(path: string, use: (file: number) => T): T {
  const file = openSync(path, "r");
  try {
    return use(file);
  } finally {
    closeSync(file);
  }
}

export function readPackSource(pack: number): string {
  const start = bundle.offsets[pack];
  return withOpenFile(bundlePath, (file) => readPart(file, start, bundle.offsets[pack + 1] - start).toString("latin1"));
}
