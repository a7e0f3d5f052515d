// A library function is documented by the comment above it: "%!" and its usage, then a line or two of help.
import type { LibraryFile } from "./index.js";

export interface LibraryFunction {
  readonly name: string;
  readonly usage: string;
  readonly help: string;
}

const DOCUMENTED_FUNCTION = /^%! (.*)\n((?:%.*\n)+)(?:public )?define (\w+)/gm;

export function functionsOf(file: LibraryFile): LibraryFunction[] {
  return Array.from(file.source.matchAll(DOCUMENTED_FUNCTION), ([, usage, comment, name]) => ({
    name,
    usage,
    help: comment.replace(/\n?^% */gm, " ").trim(),
  }));
}
