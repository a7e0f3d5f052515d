// terminfo's parameter language: a small stack machine written with % codes, as terminfo(5) describes it.
// A capability is compiled once into steps. Real entries have slips, so nothing here throws: an unknown code is
// skipped, an empty stack gives 0, and so does a division by zero. Jumps only go forward, so every expansion ends.

export type Parameter = number | string;

/** A compiled capability. Takes up to nine parameters and gives the bytes to send, one per character. */
export type Expansion = (...parameters: Parameter[]) => string;

class Machine {
  output = "";
  /** The index of the step to run next. */
  next = 0;
  readonly stack: Parameter[] = [];
  variables: Record<string, number> | undefined;

  constructor(readonly parameters: Parameter[]) {}

  popNumber(): number {
    const value = this.stack.pop();
    return typeof value === "number" ? value | 0 : 0;
  }

  popString(): string {
    const value = this.stack.pop();
    return typeof value === "string" ? value : "";
  }
}

type Step = (machine: Machine) => unknown;

const BINARY_OPERATORS: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => Math.imul(a, b),
  "/": (a, b) => a / b,
  m: (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "=": (a, b) => a === b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  A: (a, b) => a !== 0 && b !== 0,
  O: (a, b) => a !== 0 || b !== 0,
};

const DELAY = /\$<[\d.]+[*/]*>/g;
const TOKEN = /[^%]+|%(?:[pPg].|'.'?|\{\d*\}?|(?::[-+# ]*|[# ]*)\d*(?:\.\d*)?[doxXs]|.)?/gs;
const FORMAT = /^%:?([-+# ]*)(0?)(\d*)(?:\.(\d*))?([doxXs])$/;
const MAX_FIELD_WIDTH = 10_000;

/** Removes padding such as `$<5>`, which asks for a pause on a serial line and is never text. */
export function stripDelays(capability: string): string {
  return capability.replace(DELAY, "");
}

function formatStep([, flags, zero, widthDigits, precisionDigits, conversion]: RegExpExecArray): Step {
  const width = Math.min(Number(widthDigits), MAX_FIELD_WIDTH);
  const precision = precisionDigits === undefined ? undefined : Math.min(Number(precisionDigits), MAX_FIELD_WIDTH);
  const alignsLeft = flags.includes("-");
  const pad = (text: string) => (alignsLeft ? text.padEnd(width) : text.padStart(width));
  if (conversion === "s") return (machine) => (machine.output += pad(machine.popString().slice(0, precision)));

  const prefixOf = (value: number): string => {
    if (conversion === "d") return value < 0 ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
    if (!flags.includes("#") || value === 0) return "";
    return conversion === "o" ? "0" : `0${conversion}`;
  };
  return (machine) => {
    const value = machine.popNumber();
    const prefix = prefixOf(value);
    const digits = conversion === "d" ? String(Math.abs(value)) : (value >>> 0).toString(conversion === "o" ? 8 : 16);
    const digitCount = precision ?? (zero && !alignsLeft ? width - prefix.length : 0);
    machine.output += pad(prefix + (conversion === "X" ? digits.toUpperCase() : digits).padStart(digitCount, "0"));
  };
}

/** Where `%t` (with `stopsAtElse`) or `%e` at `index` jumps to: just past its own `%e` or `%;`. */
function jumpTarget(tokens: readonly string[], index: number, stopsAtElse: boolean): number {
  let depth = 0;
  for (let i = index + 1; i < tokens.length; i++) {
    if (tokens[i] === "%?") depth++;
    else if (tokens[i] === "%;" && depth-- === 0) return i + 1;
    else if (tokens[i] === "%e" && depth === 0 && stopsAtElse) return i + 1;
  }
  return tokens.length;
}

function incrementFirstTwo({ parameters }: Machine): void {
  for (const i of [0, 1]) {
    const value = parameters[i] ?? 0;
    if (typeof value === "number") parameters[i] = value + 1;
  }
}

function compileStep(token: string, index: number, tokens: readonly string[]): Step {
  if (token[0] !== "%") return (machine) => (machine.output += token);
  const [, code, operand] = token;
  switch (code) {
    case "%":
      return (machine) => (machine.output += "%");
    case "p":
      return (machine) => machine.stack.push(machine.parameters[Number(operand) - 1] ?? 0);
    case "P":
      return (machine) => (machine.variables = { ...machine.variables, [operand]: machine.popNumber() });
    case "g":
      return (machine) => machine.stack.push(machine.variables?.[operand] ?? 0);
    case "'":
    case "{": {
      const constant = (code === "'" ? token.charCodeAt(2) : Number.parseInt(token.slice(2), 10)) | 0;
      return (machine) => machine.stack.push(constant);
    }
    case "c":
      // As in ncurses, 0 is sent as 0x80, which 7-bit terminals read as NUL.
      return (machine) => (machine.output += String.fromCharCode((machine.popNumber() || 0x80) & 0xff));
    case "l":
      return (machine) => machine.stack.push(machine.popString().length);
    case "!":
      return (machine) => machine.stack.push(Number(machine.popNumber() === 0));
    case "~":
      return (machine) => machine.stack.push(~machine.popNumber());
    case "i":
      return tokens.indexOf("%i") === index ? incrementFirstTwo : () => {};
    case "t":
    case "e": {
      const target = jumpTarget(tokens, index, code === "t");
      return (machine) => {
        if (code === "e" || machine.popNumber() === 0) machine.next = target;
      };
    }
  }
  const format = FORMAT.exec(token);
  if (format) return formatStep(format);
  const operator = BINARY_OPERATORS[code];
  if (!operator) return () => {};
  return (machine) => {
    const right = machine.popNumber();
    machine.stack.push(Number(operator(machine.popNumber(), right)) | 0);
  };
}

/** Nearly every motion is text around one or two decimal numbers, which needs no machine. */
function compileTemplate(source: string): Expansion | undefined {
  const match = /^([^%]*)(%i)?%p1%d([^%]*)(?:%p2%d([^%]*))?$/.exec(source);
  if (!match) return undefined;
  const [, head, increment, middle, tail] = match;
  const base = increment ? 1 : 0;
  if (tail === undefined) return (first) => head + ((+first | 0) + base) + middle;
  return (first, second) => head + ((+first | 0) + base) + middle + ((+second | 0) + base) + tail;
}

/** Compiles a parameterised capability. Delays are left out of what it gives. */
export function compileCapability(capability: string): Expansion {
  const source = stripDelays(capability);
  let steps: Step[] | undefined;
  // Strings in termcap's style name no parameter, and find theirs on the stack.
  const startsWithFullStack = !source.includes("%p");
  return (
    compileTemplate(source) ??
    ((...parameters) => {
      steps ??= (source.match(TOKEN) ?? []).map(compileStep);
      const machine = new Machine(parameters);
      if (startsWithFullStack) {
        if (source.includes("%i")) incrementFirstTwo(machine);
        machine.stack.push(...parameters.toReversed());
      }
      while (machine.next < steps.length) steps[machine.next++](machine);
      return machine.output;
    })
  );
}
