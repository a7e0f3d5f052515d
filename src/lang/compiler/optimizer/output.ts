// The JavaScript text of one compiled unit. Text from the script reaches it only through `quote`; every other value is
// linked: passed in from outside under a name of our own.

/** A string literal. */
export const quote = (text: string): string => JSON.stringify(text);

const declarationOf = (names: ReadonlySet<string>) => (names.size > 0 ? `var ${[...names].join(", ")};` : "");

export class Output {
  readonly #lines: string[] = [];
  readonly #links = new Map<unknown, string>();
  readonly #variables = new Set<string>();
  readonly #outerVariables = new Set<string>();
  readonly #sequels: string[] = [];
  /** For each instruction that is jumped forward to, the line of the first such jump. */
  readonly #firstJumps = new Map<number, number>();
  /** The first lines of the loops and `try`s that are open. */
  readonly #openStarts: number[] = [];
  /** The outermost statements with braces that have been closed, in order. */
  readonly #closed: [start: number, end: number][] = [];

  line(text: string): void {
    this.#lines.push(text);
  }

  /** Keeps a place for a line that may prove to be needed, and gives the function that writes it. */
  reserveLine(): (text: string) => void {
    const place = this.#lines.push("") - 1;
    return (text) => {
      this.#lines[place] += text;
    };
  }

  /** The name by which the code can use a value. */
  link(value: unknown): string {
    let name = this.#links.get(value);
    if (name === undefined) {
      name = `${typeof value === "function" ? value.name.replace(/\W/g, "") : "k"}$${this.#links.size}`;
      this.#links.set(value, name);
    }
    return name;
  }

  /** A call of one of our functions. */
  call(helper: unknown, ...args: readonly (string | number | boolean)[]): string {
    return `${this.link(helper)}(${args.join(", ")})`;
  }

  variable(name: string): string {
    this.#variables.add(name);
    return name;
  }

  /** One that the sequels can see. */
  outerVariable(name: string): string {
    this.#outerVariables.add(name);
    return name;
  }

  /** Gives what the unit is to return to have these statements run in its place, outside its own function. */
  sequel(statements: string): number {
    return -this.#sequels.push(statements);
  }

  open(text: string): void {
    this.#openStarts.push(this.#lines.length);
    this.line(text);
  }

  close(text: string): void {
    this.line(text);
    this.#enclose(this.#openStarts.pop() as number);
  }

  /** A statement for the next line, which goes to where `land (pc)` will be called. */
  jumpTo(pc: number): string {
    if (!this.#firstJumps.has(pc)) this.#firstJumps.set(pc, this.#lines.length);
    return `break L${pc};`;
  }

  isJumpedTo(pc: number): boolean {
    return this.#firstJumps.has(pc);
  }

  /** JavaScript has no goto, so this ends a labelled block, which it makes begin just early enough to hold the jumps. */
  land(pc: number): void {
    this.line("}");
    const start = this.#enclose(this.#firstJumps.get(pc) as number);
    this.#lines[start] = `L${pc}: {\n${this.#lines[start]}`;
  }

  /** `name` must be unique, or V8 would share what it learns between units that happen to have the same text. */
  build(name: string, parameters: readonly string[], interp: unknown, stack: unknown): unknown {
    const unit = `(function ${name}(${parameters}) {
${declarationOf(this.#variables)}
${this.#lines.join("\n")}
})`;
    const body = `"use strict"; ${this.#sequels.length > 0 ? this.#withSequels(unit, parameters) : `return ${unit};`}`;
    return new Function("interp", "stack", ...this.#links.values(), body)(interp, stack, ...this.#links.keys());
  }

  #withSequels(unit: string, parameters: readonly string[]): string {
    const cases = this.#sequels.map((statements, i) => `if (outcome === ${-i - 1}) { ${statements} }`);
    const clearing = [...this.#outerVariables, "undefined"].join(" = ");
    return `${declarationOf(this.#outerVariables)} const unit = ${unit};
return (function (${parameters}) {
const outcome = unit(${parameters});
try { ${cases.join("\n")} } finally { ${clearing}; }
return outcome;
});`;
  }

  /** Notes a statement that ends here and holds `line`. Returns where it must start so as not to cut another in two. */
  #enclose(line: number): number {
    let start = line;
    for (let last = this.#closed.at(-1); last && last[1] > start; last = this.#closed.at(-1)) {
      start = Math.min(start, last[0]);
      this.#closed.pop();
    }
    this.#closed.push([start, this.#lines.length]);
    return start;
  }
}
