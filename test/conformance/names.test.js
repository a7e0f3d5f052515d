import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runSlsh } from "../support/slsh.js";

const folder = new URL("names/", import.meta.url);
const lists = readdirSync(folder).map((file) => file.replace(".txt", ""));

/** What makes the names of a list exist. Any other list is a module's. */
const SET_UP = { core: "", rline: 'slsh_readline_init ("names");' };

const REPORT = `
foreach $1 (strtok (strjoin (fgetslines (stdin))))
  ifnot (is_defined ($1)) message ($1 + " is missing");
  else if (is_defined ($1) > 0 && get_doc_string_from_file ($1) == NULL) message ($1 + " has no help");
message ("checked");`;

// The C library's names are JavaScript exports, and are checked with the classic interface.
test.each(lists.filter((list) => list !== "c-library"))(
  "every name of %s is defined, each function with help",
  (list) => {
    const input = readFileSync(new URL(`${list}.txt`, folder));
    const { stdout, stderr } = runSlsh(["-e", (SET_UP[list] ?? `require ("${list}");`) + REPORT], { input });
    expect(stdout + stderr).toBe("checked\n");
  },
);
