import type { Pager } from "../../widgets/index.js";
import { UsageError } from "./errors.js";

export interface Options extends Pick<Pager, "wrap" | "lineNumbers" | "ignoreCase" | "tabWidth"> {
  files: string[];
  /** Keys to press at the start, from `+G` or `+/pattern`. */
  startKeys: string;
  quitIfShort?: boolean;
  quitOnInterrupt?: boolean;
  alternateScreen?: boolean;
  mouse: boolean;
  help?: boolean;
  version?: boolean;
}

interface Flag {
  readonly letter?: string;
  readonly name: string;
  /** What the help calls its value, if it takes one. */
  readonly value?: string;
  readonly help: string;
  readonly settings: (value: string) => Partial<Options>;
}

function tabWidthOf(value: string): number {
  if (/^[1-9]\d{0,2}$/.test(value)) return Number(value);
  throw new UsageError(`the tab width must be a number from 1 to 999, not "${value}"`);
}

const flag = (letter: string | undefined, name: string, help: string, settings: Partial<Options>): Flag => ({
  letter,
  name,
  help,
  settings: () => settings,
});

export const FLAGS: readonly Flag[] = [
  flag("S", "chop-long-lines", "Cut long lines instead of wrapping them", { wrap: false }),
  flag("N", "LINE-NUMBERS", "Show line numbers", { lineNumbers: true }),
  flag("i", "ignore-case", "Ignore case, unless the pattern has a capital", { ignoreCase: "smart" }),
  flag("I", "IGNORE-CASE", "Always ignore case", { ignoreCase: true }),
  flag("F", "quit-if-one-screen", "Just print what fits on one screen", { quitIfShort: true }),
  flag("X", "no-init", "Stay on the normal screen, so the text remains", { alternateScreen: false }),
  flag("K", "quit-on-intr", "Let Ctrl+C quit", { quitOnInterrupt: true }),
  flag("R", "RAW-CONTROL-CHARS", "Show colours and links (always on)", {}),
  flag("r", "raw-control-chars", "The same as -R", {}),
  {
    letter: "x",
    name: "tabs",
    value: "N",
    help: "Put tab stops N columns apart",
    settings: (value) => ({ tabWidth: tabWidthOf(value) }),
  },
  {
    letter: "p",
    name: "pattern",
    value: "TEXT",
    help: "Start at the first match",
    settings: (value) => ({ startKeys: `/${value}\r` }),
  },
  flag(undefined, "no-mouse", "Leave the mouse to the terminal", { mouse: false }),
  flag("V", "version", "Print the version", { version: true }),
  flag("?", "help", "Print this help", { help: true }),
];

/** In LESS these take a value that may hold any letter. It ends at a `$`. */
const LESS_TEXT_FLAGS = /(?<=(?:^|[\s$])-?[a-zA-Z\d]*?)[PDkoOtT](?:\\.|[^$])*/g;

/** A number goes to that line, and a search needs its Enter. */
function startKeysOf(command: string): string {
  if (/^\d+$/.test(command)) return `${command}g`;
  return /^\d*[/?]/.test(command) ? `${command}\r` : command || "G";
}

function apply(options: Options, found: Flag, spelling: string, value: string | undefined): void {
  if (found.value && value === undefined) throw new UsageError(`${spelling} needs a value`);
  Object.assign(options, found.settings(value ?? ""));
}

function unknown(spelling: string): never {
  throw new UsageError(`unknown flag ${spelling} (see slpager --help)`);
}

function readLongFlag(options: Options, word: string, rest: string[]): void {
  const [spelling, value] = word.split(/=(.*)/s);
  const found = FLAGS.find(({ name }) => `--${name}` === spelling) ?? unknown(spelling);
  if (!found.value && value !== undefined) throw new UsageError(`${spelling} takes no value`);
  apply(options, found, spelling, found.value && (value ?? rest.shift()));
}

/** Letters may be run together, as in `-RSx4`. */
function readShortFlags(options: Options, word: string, rest: string[]): void {
  for (let letters = [...word.slice(1)]; letters.length > 0; ) {
    const letter = letters.shift();
    const found = FLAGS.find((each) => each.letter === letter) ?? unknown(`-${letter}`);
    const attached = letters.join("");
    const value = found.value && ((found.value === "N" && /^\d+/.exec(attached)?.[0]) || attached);
    letters = [...attached.slice(value?.length ?? 0)];
    apply(options, found, `-${letter}`, found.value && (value || rest.shift()));
  }
}

/** git and man pass their wishes in LESS. It was written for another program, so what is unknown is skipped. */
function readEnvironment(options: Options, less: string): void {
  for (const [word] of less.replace(LESS_TEXT_FLAGS, "").matchAll(/--\S+|\+\S+|x ?\d+|p\S*|[SNiIFXK]/g)) {
    try {
      if (word.startsWith("--")) readLongFlag(options, word, []);
      else if (!/^[+p]/.test(word)) readShortFlags(options, `-${word.replace(" ", "")}`, []);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }
}

export function parseOptions(args: readonly string[], less = ""): Options {
  const options: Options = { files: [], startKeys: "", mouse: true };
  readEnvironment(options, less);
  const rest = [...args];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") options.files.push(...rest.splice(0));
    else if (word.startsWith("--")) readLongFlag(options, word, rest);
    else if (word.startsWith("-") && word !== "-") readShortFlags(options, word, rest);
    else if (word.startsWith("+")) options.startKeys += startKeysOf(word.slice(1));
    else options.files.push(word);
  }
  return options;
}
