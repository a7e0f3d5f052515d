// The rand module. Each function takes a generator of its own as an optional first argument.
import { ArrayType, blankArray, intArray, SlArray, toArray } from "../../lang/runtime/arrays/array.js";
import { getIndex } from "../../lang/runtime/arrays/indexing.js";
import { range } from "../../lang/runtime/arrays/ranges.js";
import type { NumberData } from "../../lang/runtime/arrays/storage.js";
import { Errors, invalidParameter, SlangError, typeMismatch } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Group, intrinsic, optional, rest, shortcut, stackIntrinsic } from "../../lang/runtime/intrinsic.js";
import { AnyValue } from "../../lang/runtime/kinds.js";
import { List } from "../../lang/runtime/list.js";
import { freshCopy } from "../../lang/runtime/loops/per-type.js";
import { DoubleType, IntType } from "../../lang/runtime/types.js";
import type { Value } from "../../lang/runtime/values.js";
import { permutation } from "./deviates.js";
import { type Distribution, distributions } from "./distributions.js";
import { Generator, RandType } from "./generator.js";

const SAMPLE_USAGE = "(samples...) = rand_sample ([Rand_Type generator,] arrays..., Integer_Type count)";

/** The reference writes these in S-Lang. */
const SCRIPTED = ["rand_flat", "rand_int", "rand_exp", "rand_chisq", "rand_tdist", "rand_fdist"];

const defaultGenerator = () => new Generator();

/** Takes the generator off the front of the arguments, and checks how many are left. */
function takeGenerator(interp: Interpreter, args: Value[], usage: string, fewest: number, most = fewest): Generator {
  const generator = args[0] instanceof Generator ? (args.shift() as Generator) : interp.state(defaultGenerator);
  if (args.length < fewest || args.length > most) throw new SlangError(Errors.Usage, `Usage: ${usage}`);
  return generator;
}

function toCount(value: Value): number {
  const count = IntType.unbox(value);
  if (count < 0) throw invalidParameter("The number of random values must not be negative");
  return count;
}

function toSeeds(value: Value): number[] {
  const seeds = toArray(value).values();
  if (seeds.length === 0) throw invalidParameter("The seed array has no elements");
  return seeds.map((seed) => IntType.unbox(seed));
}

function fillWithDraws(data: NumberData, draw: Distribution["draw"], generator: Generator, a: number, b: number): void {
  for (let i = 0; i < data.length; i++) data[i] = draw(generator, a, b);
}

function distributionIntrinsic({ name, parameters, resultType = DoubleType, help, rule, draw }: Distribution) {
  const usage = `${resultType.name} ${name} ([Rand_Type generator,] ${[...parameters, "[count]"].join(", ")})`;
  const check = (a: number, b: number) => {
    if (rule && !rule.holds(a, b))
      throw new SlangError(rule.errorClass ?? Errors.InvalidParm, `${name} needs ${rule.text}`);
  };
  let fill: typeof fillWithDraws | undefined;
  const drawOne = (interp: Interpreter, a: number, b: number) => {
    check(a, b);
    return draw(interp.state(defaultGenerator), a, b);
  };
  const shortcutsByArity = [
    [shortcut([], resultType, (interp) => drawOne(interp, 0, 0))],
    [DoubleType, IntType].map((type) => shortcut([type], resultType, (a, interp) => drawOne(interp, a, 0))),
    [DoubleType, IntType].map((type) => shortcut([type, type], resultType, (a, b, interp) => drawOne(interp, a, b))),
  ];
  return intrinsic({
    name,
    usage,
    params: [rest("arguments", AnyValue)],
    returns: AnyValue,
    help: `${help} With \`count\`, an array of that many.`,
    isReplaceable: SCRIPTED.includes(name),
    returnsNewArray: true,
    shortcuts: shortcutsByArity[parameters.length],
    run(args, interp) {
      const generator = takeGenerator(interp, args, usage, parameters.length, parameters.length + 1);
      const [a = 0, b = 0] = parameters.map((_, i) => DoubleType.unbox(args[i]));
      check(a, b);
      if (args.length === parameters.length) return resultType.box(draw(generator, a, b));
      const array = blankArray(resultType, [toCount(args[parameters.length])]);
      fill ??= freshCopy(fillWithDraws);
      fill(array.data as NumberData, draw, generator, a, b);
      return array;
    },
  });
}

function sample(interp: Interpreter, argumentCount: number): void {
  const args = interp.popMany(argumentCount);
  const generator = takeGenerator(interp, args, SAMPLE_USAGE, 2, Infinity);
  const count = IntType.unbox(args.pop() as Value);
  const sources = args.map((source) => (source instanceof List ? source : toArray(source)));
  const shapes = sources.map((source) => (source instanceof SlArray ? source.dims : [source.length]));
  const length = shapes[0][0];
  if (shapes.some((dims) => dims[0] !== length)) throw typeMismatch("The arrays must have the same leading dimension");

  const chosen = intArray(permutation(generator, length, Math.max(0, Math.min(count, length))));
  sources.forEach((source, i) => {
    const everything = shapes[i].slice(1).map(() => range(null, null, null));
    interp.push(getIndex(source, [chosen, ...everything]));
  });
}

function seedIntrinsic() {
  const usage = "srand ([Rand_Type generator,] seeds)";
  return intrinsic({
    name: "srand",
    usage,
    params: [rest("arguments", AnyValue)],
    help: "Restart a generator, or the default one, from an integer or an array of integers.",
    run: (args, interp) => takeGenerator(interp, args, usage, 1).seed(toSeeds(args[0])),
  });
}

function permutationIntrinsic() {
  const usage = "Array_Type rand_permutation ([Rand_Type generator,] Integer_Type count)";
  return intrinsic({
    name: "rand_permutation",
    usage,
    params: [rest("arguments", AnyValue)],
    returns: ArrayType,
    returnsNewArray: true,
    help: "The numbers from 0 to `count` - 1 in a random order.",
    run(args, interp) {
      const generator = takeGenerator(interp, args, usage, 1);
      const count = toCount(args[0]);
      return intArray(permutation(generator, count, count));
    },
  });
}

export const randModule: Group = {
  name: "rand",
  members: () => [
    RandType,
    ...distributions().map(distributionIntrinsic),
    seedIntrinsic(),
    permutationIntrinsic(),
    intrinsic({
      name: "rand_new",
      params: [optional("seeds", AnyValue)],
      returns: RandType,
      help: "A generator that is independent of the others, started from an integer, an array of them, or at random.",
      run: (seeds) => new Generator(seeds === undefined ? undefined : toSeeds(seeds)),
    }),
    stackIntrinsic({
      name: "rand_sample",
      usage: SAMPLE_USAGE,
      isReplaceable: true,
      help: "Choose `count` different indices of the first dimension at random, and take those from each array.",
      run: sample,
    }),
  ],
};
