// A library function is documented by the comment above it: "%!" and its usage, then a line or two of help.
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { Intrinsic, IntrinsicVariable, type Member } from "../lang/runtime/intrinsic.js";
import { HostVariable } from "../lang/runtime/variables.js";
import { type LibraryFile, libraryFiles } from "./index.js";

export interface Help {
  readonly name: string;
  readonly usage: string;
  readonly help: string;
}

const DOCUMENTED_FUNCTION = /^%! (.*)\n((?:%.*\n)+)(?:public )?define (\w+)/gm;

export function functionsOf(file: LibraryFile): Help[] {
  return Array.from(file.source.matchAll(DOCUMENTED_FUNCTION), ([, usage, comment, name]) => ({
    name,
    usage,
    help: comment.replace(/\n?^% */gm, " ").trim(),
  }));
}

/** Constants and types have none. */
export function helpOf(member: Member): Help | undefined {
  if (member instanceof Intrinsic) return member;
  if (!(member instanceof IntrinsicVariable)) return undefined;
  return { name: member.name, usage: `${member.declaration.kind.name} ${member.name}`, help: member.help };
}

/** Looks among the intrinsics, the library's functions and the modules, whether or not they have been loaded. */
export function findHelp(name: string, interp: Interpreter): Help | undefined {
  const binding = interp.find(name);
  if (binding instanceof Intrinsic) return binding;
  if (binding instanceof HostVariable) return helpOf(binding.variable);
  const inLibrary = libraryFiles.flatMap(functionsOf).find((each) => each.name === name);
  if (inLibrary) return inLibrary;
  for (const module of interp.modules.values()) {
    const member = module.names?.includes(name) !== false && module.members().find((each) => each.name === name);
    if (member) return helpOf(member);
  }
  return undefined;
}
