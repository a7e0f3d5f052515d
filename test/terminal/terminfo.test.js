import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Screen } from "../../src/screen/screen.js";
import { builtinTerminalNames, builtinTerminfo, fallbackTerminfo } from "../../src/terminal/builtin.js";
import { capabilitiesOf } from "../../src/terminal/capabilities.js";
import { compileCapability } from "../../src/terminal/parameters.js";
import { parseTerminfo, terminfoNameOf } from "../../src/terminal/terminfo.js";
import { compiledEntries } from "../../terminfo/database.generated.js";
import { databaseEntries, testWithDatabase } from "./database.js";

const ESCAPES = { E: "\x1b", n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", s: " ", 0: "\x80" };

/** Reads a string as infocmp writes it. After a `%`, a `^` is the operator. */
function unescaped(text) {
  return text.replace(/%[%^]|\\([0-7]{3}|.)|\^(.)/g, (whole, quoted, control) => {
    if (control) return String.fromCharCode(control.charCodeAt(0) ^ 0x40);
    if (!quoted) return whole;
    return quoted.length === 3 ? String.fromCharCode(Number.parseInt(quoted, 8)) : (ESCAPES[quoted] ?? quoted);
  });
}

/** infocmp sorts the pairs of `acsc`, and keeps the last of a letter that comes twice. */
function describe({ names, flags, numbers, strings }) {
  const sortedPairs = (text) => [...new Map((text.match(/../gs) ?? []).map((pair) => [pair[0], pair])).values()].sort();
  const texts = [...strings].map(([name, value]) => `${name}=${name === "acsc" ? sortedPairs(value) : value}`);
  return [names.join("|"), ...[...flags, ...[...numbers].map((pair) => pair.join("#")), ...texts].sort()];
}

function parseListing(listing) {
  const [header, ...fields] = listing.split("\n").filter((line) => line && !line.startsWith("#"));
  const entry = { names: header.slice(0, -1).split("|"), flags: [], numbers: [], strings: [] };
  for (const field of fields) {
    const [, name, sign, value] = /^\t(.[^=#@]*)([=#@]?)(.*),$/s.exec(field);
    if (sign === "") entry.flags.push(name);
    if (sign === "#") entry.numbers.push([name, Number(value)]);
    if (sign === "=") entry.strings.push([name, unescaped(value)]);
  }
  return entry;
}

testWithDatabase("every entry of the database loads, and agrees with infocmp -x", () => {
  const entries = databaseEntries();
  const script = 'while read root name; do infocmp -1xA "$root" "$name"; echo; done';
  const input = entries.map(({ root, name }) => `${root} ${name}\n`).join("");
  const listings = execFileSync("sh", ["-c", script], { input, encoding: "latin1", maxBuffer: 1 << 26 }).split("\n\n");
  expect(entries.length).toBeGreaterThan(1000);
  for (const [index, { path }] of entries.entries()) {
    const [ours, theirs] = [parseTerminfo(readFileSync(path)), parseListing(listings[index])].map(describe);
    if (String(ours) !== String(theirs)) expect(ours, path).toEqual(theirs);
  }
});

function drawWith(terminfo) {
  const capabilities = capabilitiesOf(terminfo, {});
  const screen = new Screen({ size: () => ({ rows: 4, cols: 8 }), write() {} }, { capabilities });
  screen.drawBox({ fg: "red", bg: "#102030", bold: true, underline: "curly" });
  screen.refresh();
  screen.scroll(1);
  screen.refresh();
}

testWithDatabase("a screen can be drawn with every entry of the database", () => {
  for (const { path } of databaseEntries())
    expect(() => drawWith(parseTerminfo(readFileSync(path))), path).not.toThrow();
});

const compiled = (name) => Buffer.from(compiledEntries[name], "base64");
const DAMAGE = /^The (terminfo entry is (cut short|damaged)|data is not a compiled terminfo entry)/;

test("both number formats are read, with their extended capabilities", () => {
  expect([compiled("vt100").readUInt16LE(0), compiled("xterm-direct").readUInt16LE(0)]).toEqual([0x11a, 0x21e]);
  expect(builtinTerminfo("vt100").numbers.get("cols")).toBe(80);
  const { flags, numbers, strings } = builtinTerminfo("xterm-direct");
  expect([numbers.get("colors"), flags.has("RGB"), strings.get("kLFT5")]).toEqual([1 << 24, true, "\x1b[1;5D"]);
});

test("an entry cut anywhere is refused by name, or gives only what the whole one has", () => {
  const bytes = compiled("xterm-256color");
  const whole = new Set(describe(parseTerminfo(bytes)));
  for (let length = 0; length < bytes.length; length += 3) {
    let entry;
    try {
      entry = parseTerminfo(bytes.subarray(0, length));
    } catch (error) {
      expect(error.message).toMatch(DAMAGE);
    }
    if (entry) expect(describe(entry).filter((line) => !whole.has(line))).toEqual([]);
  }
});

test("a mutated entry is refused by name, or can be expanded and drawn with", () => {
  const changes = fc.array(fc.tuple(fc.oneof(fc.nat(16), fc.nat()), fc.nat(255)), { minLength: 1, maxLength: 40 });
  fc.assert(
    fc.property(fc.constantFrom(...builtinTerminalNames()), changes, (name, edits) => {
      const bytes = compiled(name);
      for (const [index, value] of edits) bytes[index % bytes.length] = value;
      let entry;
      try {
        entry = parseTerminfo(bytes);
      } catch (error) {
        return DAMAGE.test(error.message);
      }
      drawWith(entry);
      return [...entry.strings.values()].every((value) => typeof compileCapability(value)(1, 2) === "string");
    }),
    { seed: 1, numRuns: 400 },
  );
});

test.each([
  ["screen-256color-bce", "screen-256color"],
  ["vt132", "vt100"],
  ["never-heard-of-256color", "xterm-256color"],
  [undefined, "xterm"],
  ["constructor", "xterm"],
  ["dumb", "dumb"],
])("with no database, TERM=%s gets %s", (term, name) => {
  expect(fallbackTerminfo(term).names[0]).toBe(name);
});

test("a termcap code depends on the kind of capability", () => {
  expect([terminfoNameOf("strings", "cm"), terminfoNameOf("numbers", "Co"), terminfoNameOf("flags", "xn")]).toEqual([
    "cup",
    "colors",
    "xenl",
  ]);
  expect([terminfoNameOf("strings", "ma"), terminfoNameOf("numbers", "ma")]).toEqual(["OTma", "ma"]);
});
