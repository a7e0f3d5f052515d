// SLcmd: runs a line such as `color status "white" 4`, by a table of commands and the types of their arguments.
import { parseRealPrefix } from "../intrinsics/text/number-reader.js";
import { fail } from "./failures.js";
import {
  SLANG_DOUBLE_TYPE,
  SLANG_INT_TYPE,
  SLANG_STRING_TYPE,
  SLang_guess_type,
  SLatoi,
  SLexpand_escaped_string,
} from "./slstrings.js";

/** Each is indexed by the argument's place, from 1. `string_args[0]` is the command. */
export interface SLcmd_Arguments {
  string_args: string[];
  int_args: number[];
  double_args: number[];
  arg_type: number[];
}

export interface SLcmd_Cmd_Type {
  readonly cmdfun: (argc: number, table: SLcmd_Cmd_Table_Type & SLcmd_Arguments) => number;
  readonly cmd: string;
  /** A letter for each argument: String, Integer, Float, Guess, or V for the rest of the line. Lower case is optional. */
  readonly arg_type: string;
}

export interface SLcmd_Cmd_Table_Type {
  readonly table: readonly SLcmd_Cmd_Type[];
}

const WORD = /"(?:\\.|[^"])*"?|'(?:\\.|[^'])*'?|[^\s%]+|%.*/gs;
const EXPECTED: Readonly<Record<string, string>> = { S: "string", I: "integer", F: "double" };

interface Argument {
  readonly type: number;
  readonly text: string;
}

function readWord(word: string): Argument | undefined {
  if (word[0] === "'") return { type: SLANG_INT_TYPE, text: String(word.codePointAt(1) ?? 0) };
  if (word[0] !== '"') return { type: SLang_guess_type(word), text: word };
  const text = SLexpand_escaped_string(word.slice(1, -1));
  return text === null ? undefined : { type: SLANG_STRING_TYPE, text };
}

/** `undefined` if the word is not what the letter asks for. */
function argumentOf(word: string, letter: string): Argument | undefined {
  const read = readWord(word);
  if (!read || letter === "G") return read;
  if (letter === "I") return read.type === SLANG_INT_TYPE ? read : undefined;
  if (letter !== "F") return { ...read, type: SLANG_STRING_TYPE };
  if (read.type === SLANG_STRING_TYPE) return undefined;
  return { type: SLANG_DOUBLE_TYPE, text: /^[-+]?0x/.test(read.text) ? String(SLatoi(read.text)) : read.text };
}

/** As in C, a number of any other type, such as 2L, is passed over. */
function add({ type, text }: Argument, args: SLcmd_Arguments): void {
  const place = args.arg_type.length;
  if (type === SLANG_INT_TYPE) args.int_args[place] = SLatoi(text);
  else if (type === SLANG_DOUBLE_TYPE) args.double_args[place] = parseRealPrefix(text);
  else if (type === SLANG_STRING_TYPE) args.string_args[place] = text;
  else return;
  args.arg_type.push(type);
}

/** Returns what the command does; 0 for a blank line or a comment; or -1, having shown what is wrong with the line. */
export function SLcmd_execute_string(line: string, commands: SLcmd_Cmd_Table_Type): number {
  const words = [...line.matchAll(WORD)].filter(([word]) => word[0] !== "%");
  const name = words.shift()?.[0];
  if (name === undefined) return 0;
  const command = commands.table.find(({ cmd }) => cmd === name);
  if (!command) return fail(-1, `${name}: invalid command`);
  const args: SLcmd_Arguments = { string_args: [name], int_args: [], double_args: [], arg_type: [SLANG_STRING_TYPE] };
  for (const given of command.arg_type) {
    const letter = given.toUpperCase();
    const [word] = words.splice(0, letter === "V" ? Infinity : 1);
    if (!word && given !== letter) continue;
    const argument =
      word &&
      (letter === "V" ? { type: SLANG_STRING_TYPE, text: line.slice(word.index) } : argumentOf(word[0], letter));
    if (!argument) return fail(-1, `${name}: Expecting ${EXPECTED[letter] ?? "another"} argument`);
    add(argument, args);
  }
  return command.cmdfun(args.arg_type.length, Object.assign(commands, args));
}
