import type { PreprocessorHost } from "./host.js";

/** Like the reference, this looks only at how a word starts: `#ifdefUNIX` and `#endif_x` are directives. */
const DIRECTIVE = /^#(?:(!|<\/|<)|[ \t]*(if|elif|else|endif|stop)(.*))/s;
const CONDITION = /^(?:(n)|[ \t]*(?:(!)[ \t]*)?)(def|exists|eval|true|false|\$|(?=\())(.*)/s;

/** Where an `#if` stands: in the branch that it chose, still looking for one, or past it. */
type Branch = "taken" | "seeking" | "done";

function wordsOf(text: string): string[] {
  return text.replace(/(^|\s)%.*/s, "").match(/[^ \t\r]+/g) ?? [];
}

/** `*` and `?` are wildcards unless a backslash precedes them. */
function matchesPattern(text: string, pattern: string): boolean {
  // The lengths of the text's beginnings that the pattern so far can match, in order. Nothing is tried twice.
  let lengths = [0];
  for (const part of pattern.match(/\\?./gs) ?? []) {
    const [shortest = text.length + 1] = lengths;
    if (part === "*") lengths = Array.from({ length: text.length + 1 - shortest }, (_, extra) => shortest + extra);
    else
      lengths = lengths
        .filter((at) => at < text.length && (part === "?" || text[at] === part.at(-1)))
        .map((at) => at + 1);
  }
  return lengths.includes(text.length);
}

/** @lazy */
export function createPreprocessor(host: PreprocessorHost): Preprocessor {
  return new Preprocessor(host);
}

/** Decides which lines the lexer sees. It is shown every line that starts with `#`, in order. */
export class Preprocessor {
  readonly #host: PreprocessorHost;
  readonly #branches: Branch[] = [];
  /** Between `#<tag>` and the next `#</`, whatever its name. */
  #isInTag = false;
  #isStopped = false;

  constructor(host: PreprocessorHost) {
    this.#host = host;
  }

  get isSkipping(): boolean {
    return this.#isStopped || this.#isInTag || (this.#branches.at(-1) ?? "taken") !== "taken";
  }

  /** Returns false if the line is no directive, since `#` is also the matrix product. */
  obey(line: string): boolean {
    const match = DIRECTIVE.exec(line);
    if (!match || this.#isStopped) return false;
    const [, mark, word, rest] = match;
    if (mark === "<" || mark === "</") this.#isInTag = mark === "<";
    else if (word && !this.#isInTag) return this.#obeyWord(word, rest);
    return true;
  }

  #obeyWord(word: string, rest: string): boolean {
    const branches = this.#branches;
    if (word === "stop") {
      this.#isStopped = !this.isSkipping;
    } else if (word === "if") {
      const branch = this.isSkipping ? "done" : this.#choose(rest);
      if (branch === undefined) return false;
      branches.push(branch);
    } else {
      const previous = branches.pop();
      if (previous === undefined) return false;
      if (word === "endif") return true;
      if (previous !== "seeking") branches.push("done");
      else if (word === "else") branches.push("taken");
      else return this.#obeyWord("if", rest);
    }
    return true;
  }

  #choose(condition: string): Branch | undefined {
    const match = CONDITION.exec(condition);
    if (!match) return undefined;
    const [, letterN, bang, test, argument] = match;
    return this.#holds(test, argument) === Boolean(letterN || bang) ? "seeking" : "taken";
  }

  #holds(test: string, argument: string): boolean {
    switch (test) {
      case "true":
      case "false":
        return test === "true";
      case "def":
        return wordsOf(argument).some((symbol) => this.#host.symbolIsDefined(symbol));
      case "exists":
        return wordsOf(argument).some((name) => this.#host.nameExists(name));
      case "$": {
        const [name, ...patterns] = wordsOf(argument);
        const value = /^\S/.test(argument) && name ? this.#host.environmentVariable(name) : undefined;
        return value !== undefined && (patterns.length === 0 || patterns.some((each) => matchesPattern(value, each)));
      }
      default:
        return this.#host.evaluateCondition(argument);
    }
  }
}
