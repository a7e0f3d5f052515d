// Deciding whether what has been typed so far is ready to run.
import { highlightSpans } from "../../../lang/syntax/highlight.js";
import { syntaxOf } from "../../../lang/syntax/parser.js";

/** Words that carry on a statement that was already whole. */
const SEQUELS = ["else", "catch", "finally", "then"];
const DEPTH_STEPS: Readonly<Record<string, number>> = { "(": 1, "[": 1, "{": 2, ")": -1, "]": -1, "}": -2 };

export const STARTS_WITH_SEQUEL = new RegExp(`^\\s*(?:${SEQUELS.join("|")})\\b`);

/** With a semicolon after its last token, before any comment. */
export function withSemicolon(code: string): string {
  const end = highlightSpans(code).findLast(({ kind }) => kind !== "comment")?.end ?? code.length;
  return `${code.slice(0, end)};${code.slice(end)}`;
}

/** Code with a syntax error is "ready", since running it is what reports the error. */
export function readinessOf(code: string): "ready" | "lacks semicolon" | "unfinished" {
  const syntax = syntaxOf(`${code}\n`);
  // The end of a source serves as a semicolon, so we see whether another statement could follow.
  if (syntax === "wrong" || (syntax === "whole" && syntaxOf(`${code}\nvariable next;`) === "whole")) return "ready";
  // After `if (x)` or `define f (x)` a semicolon would be legal too, but a body is what the user means to write.
  const lacksSemicolon = syntaxOf(`${withSemicolon(code)}\n`) === "whole" && syntaxOf(`${code}\n{}\n`) !== "whole";
  return lacksSemicolon ? "lacks semicolon" : "unfinished";
}

export function mayHaveSequel(code: string): boolean {
  const hasOpening = /\b(?:if|ifnot|try|for|_for|foreach|while|loop|forever)\b/.test(code);
  return hasOpening && SEQUELS.some((word) => syntaxOf(`${code}\n${word}\n`) === "unfinished");
}

/** The brackets that are open, counted as a prompt hook expects: a brace as two. */
export function openDepth(code: string): number {
  const brackets = highlightSpans(code).filter(({ kind }) => kind === "punctuation");
  return brackets.reduce((depth, { start }) => depth + (DEPTH_STEPS[code[start]] ?? 0), 0);
}
