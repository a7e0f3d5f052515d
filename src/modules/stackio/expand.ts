// From a stack's text to its items: a comma-separated list, with wildcards and @files.
import { lstatSync, readdirSync } from "node:fs";
import { compileGlob } from "../../intrinsics/regexp.js";
import { trimSpace } from "../../intrinsics/text/chars.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { toPath } from "../../os/file-system.js";
import { InputFile } from "../files.js";
import { TextLines } from "../text-lines.js";

const FILE_ERRORS = [Errors.Open, Errors.Read, Errors.Data];
const WILDCARD = /[*?[]/;

/** As in a shell, a folder that cannot be read has no matches. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(toPath(folder || "."), "latin1").sort();
  } catch {
    return [];
  }
}

function exists(path: string): boolean {
  try {
    return lstatSync(toPath(path)) !== undefined;
  } catch {
    return false;
  }
}

function matchingPaths(pattern: string, interp: Interpreter): string[] {
  let paths = [""];
  for (const [index, part] of pattern.split("/").entries()) {
    const folders = index === 0 ? paths : paths.map((path) => `${path}/`);
    if (WILDCARD.test(part)) {
      const matches = compileGlob(part, interp);
      const isShown = (name: string) => (part.startsWith(".") || !name.startsWith(".")) && matches(name);
      paths = folders.flatMap((folder) =>
        namesIn(folder)
          .filter(isShown)
          .map((name) => folder + name),
      );
    } else paths = folders.map((folder) => folder + part);
  }
  return paths.filter(exists);
}

function linesOfFile(path: string, prependsFolder: boolean, interp: Interpreter): string[] {
  const folder = prependsFolder ? path.slice(0, path.lastIndexOf("/") + 1) : "";
  const file = new InputFile(path, interp);
  try {
    const lines = new TextLines(file, interp.utf8);
    const items: string[] = [];
    for (let line = lines.next(); line !== undefined; line = lines.next()) {
      const item = trimSpace(line);
      if (item !== "") items.push(item.startsWith("/") ? item : folder + item);
    }
    return items;
  } finally {
    file.close();
  }
}

function expandItem(item: string, prependsFolder: boolean, interp: Interpreter): string[] {
  if (item.startsWith("@")) return linesOfFile(item.slice(1), prependsFolder, interp);
  const paths = WILDCARD.test(item) ? matchingPaths(item, interp) : [];
  return paths.length > 0 ? paths : [item];
}

/** Gives `undefined`, and says why on standard error, if an @file cannot be read. */
export function expandList(text: string, prependsFolder: boolean, interp: Interpreter): string[] | undefined {
  const items = text.split(",").map(trimSpace);
  try {
    return items.filter((item) => item !== "").flatMap((item) => expandItem(item, prependsFolder, interp));
  } catch (error) {
    if (!(error instanceof SlangError && FILE_ERRORS.includes(error.errorClass))) throw error;
    interp.host.writeError(`stackio: ${error.message}\n`);
    return undefined;
  }
}
