// Operators. On numbers and strings of known types they become JavaScript's own; anything else goes to the run-time's.
import { wrapCode } from "../../runtime/loops/loop-code.js";
import { divideByZero, realPower } from "../../runtime/operators/index.js";
import { negate } from "../../runtime/operators/unary.js";
import { type BinaryOperator, isStep, SINCE_MARK, type UnaryOperator } from "../bytecode.js";
import { isSingleType, isWithin, listTypes, rankOfTypes, Types } from "../type-sets.js";
import { inlineComplex } from "./complex-arithmetic.js";
import { fuseOperands, isNumeric } from "./fusion.js";
import type { Generator } from "./generator.js";
import { viewAs } from "./guards.js";
import { compareLongs, longArithmetic } from "./long-arithmetic.js";
import {
  constantOperand,
  doubleCode,
  hasHalves,
  isInteger,
  isUnboxed,
  lowCode,
  moveCode,
  type Operand,
} from "./operands.js";
import { overloadedCode } from "./overload-cache.js";

const COMPARISONS = new Map(
  Object.entries({ "==": "===", "!=": "!==", "<": "<", "<=": "<=", ">": ">", ">=": ">=", case: "===" }),
);
const SYMBOLS = new Map(
  Object.entries({
    "+": "+",
    "-": "-",
    "*": "*",
    "/": "/",
    mod: "%",
    "&": "&",
    "|": "|",
    xor: "^",
    shl: "<<",
    shr: ">>",
  }),
);
const FLOATING_OPERATORS = ["+", "-", "*", "/", "mod", "^"];
/** An operator on tagged operands is written out for each type that it may work in, up to this many. */
const MAX_BRANCHES = 4;

const truthTypes = (operator: string) => (operator === "case" ? Types.Int : Types.Char);

/** The type in which an operator works: the highest, and at least Int. */
const promoted = (a: Types, b: Types): Types => 1 << (31 - Math.clz32(a | b | Types.Int));

function resultTypes(operator: string, types: Types): Types | undefined {
  if (COMPARISONS.has(operator)) return truthTypes(operator);
  if (types & Types.Integer && SYMBOLS.has(operator)) return types;
  // An unsigned power converts its operands to that type first.
  if (!FLOATING_OPERATORS.includes(operator) || types & (Types.UInt | Types.ULong)) return undefined;
  return types === Types.Float ? types : Types.Double;
}

/** The code of an operand as a number of the type, which is not of 64 bits. */
function codeAs(operand: Operand, types: Types): string {
  if (types === Types.Int) return lowCode(operand);
  if (types === Types.UInt) return operand.types === types ? operand.parts[0] : `(${lowCode(operand)} >>> 0)`;
  return types === Types.Float && operand.types !== types ? `Math.fround(${doubleCode(operand)})` : doubleCode(operand);
}

function spell(g: Generator, operator: string, types: Types, a: Operand, b: Operand): string {
  const [left, right] = [codeAs(a, types), codeAs(b, types)];
  const symbol = operator === "shr" && types === Types.UInt ? ">>>" : SYMBOLS.get(operator);
  if (operator === "^") return right === "2" ? `${left} * ${left}` : g.out.call(realPower, left, right);
  if (!(types & Types.Integer)) return `${left} ${symbol} ${right}`;
  if (operator === "*") return `Math.imul(${left}, ${right})`;
  if ((operator === "/" || operator === "mod") && !/^[1-9]/.test(b.parts[0])) {
    g.out.line(`if (${right} === 0) ${g.atSite(g.out.call(divideByZero))};`);
  }
  return `${left} ${symbol} ${right}`;
}

/** Works in the highest type that the operands may have. */
function operate(g: Generator, operator: string, a: Operand, b: Operand): Operand {
  const common = promoted(a.types, b.types);
  const types = resultTypes(operator, common) as Types;
  const comparison = COMPARISONS.get(operator);
  if (comparison) {
    const isLong = common & Types.AnyLong;
    const test = isLong
      ? compareLongs(comparison, common, a, b)
      : `${codeAs(a, common)} ${comparison} ${codeAs(b, common)}`;
    return g.computeTruth(types, test);
  }
  if (types & Types.AnyLong) return longArithmetic(g, operator, types, a, b);
  return g.compute(types, wrapCode(rankOfTypes(types), spell(g, operator, types, a, b)));
}

/** The types that an operator may work in, the highest first. */
function commonTypes(a: Operand, b: Operand): Types[] {
  const least = promoted(a.types & -a.types, b.types & -b.types);
  return listTypes(((a.types | b.types) & -least) | least).reverse();
}

/** Whether the operator works in `common`, given that it works in no higher type. */
function worksInCode(a: Operand, b: Operand, common: Types): string {
  const tags = [a, b].filter(({ types }) => types & common).map(({ parts }) => parts.at(-1));
  return `(${tags.join(" | ")}) & ${common}`;
}

/** The operand, as it is when the operator works in `common`. */
function viewUpTo(g: Generator, operand: Operand, common: Types): Operand {
  const types = operand.types & (2 * common - 1);
  return types === operand.types ? operand : viewAs(g, operand, types);
}

/**
 * Works in every one of the types, and then chooses. That is quicker than it looks: a branch that is first taken after V8
 * has optimised the code makes it start again.
 */
function operateInAll(g: Generator, operator: string, a: Operand, b: Operand, commons: Types[], result: Operand): void {
  const moves = commons.map((common) => {
    const each = operate(g, operator, viewUpTo(g, a, common), viewUpTo(g, b, common));
    return moveCode(g.out, each, result);
  });
  const tests = commons.slice(0, -1).map((common) => g.temp(`(${worksInCode(a, b, common)}) !== 0`));
  g.out.line(moves.map((move, i) => (i < tests.length ? `if (${tests[i]}) { ${move}} else` : `{ ${move}}`)).join(" "));
}

function operateInOne(g: Generator, operator: string, a: Operand, b: Operand, commons: Types[], result: Operand): void {
  const { out } = g;
  commons.forEach((common, i) => {
    const isLast = i === commons.length - 1;
    out.line(isLast ? "{" : `if (${worksInCode(a, b, common)}) {`);
    out.line(moveCode(out, operate(g, operator, viewUpTo(g, a, common), viewUpTo(g, b, common)), result));
    out.line(isLast ? "}" : "} else");
  });
}

function operateOnNumbers(g: Generator, operator: string, a: Operand, b: Operand): Operand | undefined {
  const commons = commonTypes(a, b);
  const results = commons.map((common) => resultTypes(operator, common));
  if (commons.length > MAX_BRANCHES || results.includes(undefined)) return undefined;
  const types = a.types | b.types;
  // An Int is exact as a double.
  const isSameAsDoubles = COMPARISONS.has(operator) && isWithin(types, Types.SmallInteger | Types.Double);
  if (commons.length === 1 || isSameAsDoubles) return operate(g, operator, a, b);
  const result = g.blankOperand((results as Types[]).reduce((all, each) => all | each));
  const isCheap = !(types & Types.AnyLong) && !["/", "mod", "^"].includes(operator);
  (isCheap ? operateInAll : operateInOne)(g, operator, a, b, commons, result);
  return result;
}

function nonZeroCode(operand: Operand): string {
  if (operand.isBoolean) return operand.parts[0];
  return hasHalves(operand) ? `(${operand.parts[0]} | ${operand.parts[1]}) !== 0` : `${operand.parts[0]} !== 0`;
}

/** For operators that keep the type of their one operand, however narrow. */
function keepingType(g: Generator, operator: string, a: Operand, b: Operand): Operand | undefined {
  const { types } = a;
  const narrow = types & (Types.Int - 1);
  if (narrow && !isSingleType(types)) return undefined;
  const result = operateOnNumbers(g, operator, a, b);
  return result && narrow ? g.compute(types, wrapCode(rankOfTypes(types), result.parts[0])) : result;
}

function inlineBinary(g: Generator, operator: string, a: Operand, b: Operand): Operand | undefined {
  if (operator === "++" || operator === "--") return isUnboxed(a) ? keepingType(g, operator[0], a, b) : undefined;
  if (isUnboxed(a) && isUnboxed(b)) {
    if (operator !== "and" && operator !== "or") return operateOnNumbers(g, operator, a, b);
    return g.computeTruth(Types.Char, `${nonZeroCode(a)} ${operator === "and" ? "&&" : "||"} ${nonZeroCode(b)}`);
  }
  const comparison = COMPARISONS.get(operator);
  const areStrings = a.types === Types.String && b.types === Types.String;
  if (areStrings && operator === "+") return g.compute(Types.String, `${a.parts[0]} + ${b.parts[0]}`);
  const isByIdentity = a.types === Types.Null || b.types === Types.Null || (a.types | b.types) === Types.Type;
  if (!comparison || !(areStrings || (isByIdentity && comparison.endsWith("==")))) return undefined;
  return g.computeTruth(truthTypes(operator), `${a.parts[0]} ${comparison} ${b.parts[0]}`);
}

function general(g: Generator, operator: UnaryOperator | BinaryOperator, operands: readonly Operand[]): Operand {
  const fused = fuseOperands(g, operator.name, operands);
  if (fused) return fused;
  const values = g.boxAll(operands);
  if (operator.name === "#" && operands.every(isNumeric)) {
    const product = g.compute(Types.NumericArray, g.atSite(g.out.call(operator.apply, ...values)));
    for (const operand of operands) g.privateArrays.release(operand);
    return { ...product, isTemporary: true };
  }
  const isOnStructs = operands.length === 2 && operands.some(({ seen, types }) => (seen ?? types) === Types.Struct);
  return g.compute(
    Types.Any,
    g.atSite(isOnStructs ? overloadedCode(g, operator, values) : g.out.call(operator.apply, ...values)),
  );
}

export function translateBinary(g: Generator, operator: BinaryOperator): void {
  const complex = inlineComplex(g, operator.name, g.top(2));
  const [a, b] = g.popMany(2);
  g.pushResult(complex ?? inlineBinary(g, operator.name, a, b) ?? general(g, operator, [a, b]));
}

export function translateUpdate(g: Generator, operator: BinaryOperator): void {
  const count = g.count(1);
  if (count === undefined) {
    g.giveUp();
    return;
  }
  const given = isStep(operator) ? [] : g.top(count + 2);
  const complex = given.length > 0 ? inlineComplex(g, operator.name, [given[count + 1], given[0]]) : undefined;
  const place = g.popMany(count + 1);
  const old = place.pop() as Operand;
  const change = isStep(operator) ? constantOperand(g.out, 1) : g.pop();
  g.push(complex ?? inlineBinary(g, operator.name, old, change) ?? general(g, operator, [old, change]));
  if (g.instruction.count === SINCE_MARK) g.mark(g.instruction.slot);
  for (const operand of place) g.push(operand);
}

function inlineUnary(g: Generator, operator: string, a: Operand): Operand | undefined {
  if (operator === "-" && typeof a.constant === "number") return constantOperand(g.out, negate(a.constant));
  if (!isUnboxed(a)) return undefined;
  if (operator === "not") return g.computeTruth(Types.Char, `!(${nonZeroCode(a)})`);
  if (isInteger(a)) return keepingType(g, operator === "-" ? "*" : "xor", a, constantOperand(g.out, -1));
  const isFloating = isSingleType(a.types) && isWithin(a.types, Types.Float | Types.Double);
  return operator === "-" && isFloating ? g.compute(a.types, `-${a.parts[0]}`) : undefined;
}

export function translateUnary(g: Generator, operator: UnaryOperator): void {
  const complex = inlineComplex(g, operator.name, g.top(1));
  const a = g.pop();
  g.pushResult(complex ?? inlineUnary(g, operator.name, a) ?? general(g, operator, [a]));
}
