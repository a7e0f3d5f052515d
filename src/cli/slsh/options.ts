export const USAGE = `Usage: slsh [OPTIONS] [-|file [args...]]
Runs an S-Lang script from a file or standard input. With neither, it opens a prompt.

 -e CODE          Run CODE, after the file if there is one
 -g               Show the whole chain of calls, with local variables, after an error
 -n               Skip ~/.slshrc
 --init FILE      Load FILE in place of ~/.slshrc
 -i               Open a prompt after the file or CODE has run (not with -)
 --no-readline    Read plain lines at the prompt, with no editing keys
 -q, --quiet      Leave out the greeting before the prompt
 -t               Load the file but do not call its slsh_main
 -v               Name each file as it is loaded
 -DNAME           Make NAME true for #ifdef
 --version        Show the version
 --help           Show this text

Files are looked for in the folders of $SLSH_PATH, then in the built-in library.
`;

/** All text is byte strings. */
export interface Options {
  /** What to show instead of running anything. */
  request: "help" | "version" | undefined;
  file: string | undefined;
  code: string | undefined;
  /** `__argv`: the file and its arguments or, as in the reference, the last word of a command with no file. */
  scriptArguments: string[];
  initFile: string | undefined;
  skipsPersonalInit: boolean;
  showsTraceback: boolean;
  forcesPrompt: boolean;
  usesReadline: boolean;
  isQuiet: boolean;
  callsMain: boolean;
  isVerbose: boolean;
  symbols: string[];
}

const FLAGS = new Map<string, Partial<Options>>([
  ["--help", { request: "help" }],
  ["--version", { request: "version" }],
  ["-g", { showsTraceback: true }],
  ["-n", { skipsPersonalInit: true }],
  ["-i", { forcesPrompt: true }],
  ["--no-readline", { usesReadline: false }],
  ["-q", { isQuiet: true }],
  ["--quiet", { isQuiet: true }],
  ["-t", { callsMain: false }],
  ["-v", { isVerbose: true }],
]);

export const VALUE_OPTIONS = new Map<string, "code" | "initFile">([
  ["-e", "code"],
  ["--init", "initFile"],
  ["--init-file", "initFile"],
]);

/** The first word that is no option is the file, even if it starts with a dash. */
export function parseOptions(words: readonly string[]): Options {
  const options: Options = {
    request: undefined,
    file: undefined,
    code: undefined,
    scriptArguments: [words.at(-1) ?? "slsh"],
    initFile: undefined,
    skipsPersonalInit: false,
    showsTraceback: false,
    forcesPrompt: false,
    usesReadline: true,
    isQuiet: false,
    callsMain: true,
    isVerbose: false,
    symbols: [],
  };
  for (let index = 0; index < words.length && !options.request; index++) {
    const word = words[index];
    const field = VALUE_OPTIONS.get(word);
    if (FLAGS.has(word)) Object.assign(options, FLAGS.get(word));
    else if (field && index + 1 < words.length) options[field] = words[++index];
    else if (word.startsWith("-D")) options.symbols.push(word.slice(2));
    else return { ...options, file: word, scriptArguments: words.slice(index) };
  }
  return options;
}
