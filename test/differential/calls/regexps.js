// Calls of the regular expression functions, with patterns that are well formed or mutated.
import { anyBytes, bytesOf, literal, mutate } from "./text.js";

const ATOMS = [
  ..."aaabbcA1 ..é",
  "[ab]",
  "[^a]",
  "[a-c]",
  "[0-9]",
  "[]a]",
  "[^ ]",
  "\\d",
  "\\D",
  "\\s",
  "\\S",
  "\\.",
  "\\n",
];
const REPEATS = ["", "", "", "*", "*", "+", "?", "\\{2\\}", "\\{1,2\\}", "\\{0,\\}"];
export const PATTERN_PIECES = [..."\\[]^$*+?-.", "\\(", "\\)", "\\{", "\\}", "\\1", "\\2", "\\<", "\\>", "\\C", "\\c"];

function sequence(random, depth) {
  const piece = () =>
    depth > 0 && random.chance(0.25)
      ? `\\(${sequence(random, depth - 1)}\\)${random.pick(["", "", "", "*", "+", "?"])}`
      : bytesOf(random.pick(ATOMS)) + random.pick(REPEATS);
  return random.several(1, 3, piece).join("");
}

export function pattern(random) {
  const body = sequence(random, 2);
  const ends = ["", "", "", "$", "\\>", body.includes("\\(") ? "\\1" : ""];
  return random.pick(["", "", "", "^", "\\<", "\\C"]) + body + random.pick(ends);
}

export function subject(random) {
  return random.chance(0.3)
    ? anyBytes(random)
    : random.several(0, 12, () => random.pick([..."aaabbcAB1 .\n"])).join("");
}

function matchArguments(random) {
  const source = random.chance(0.25) ? mutate(random, pattern(random), PATTERN_PIECES) : pattern(random);
  return `${literal(subject(random))}, ${literal(source)}, ${random.pick([1, 1, 1, random.integer(0, 5)])}`;
}

const glob = (random) => random.several(0, 5, () => random.pick([..."ab*?.[]!^$+\\", "[a-c]", "[!a]"])).join("");

export const regexpArea = {
  name: "regexp",
  calls: [
    (random) => `string_match(${matchArguments(random)})`,
    (random) => `string_matches(${matchArguments(random)})`,
    (random) => `string_matches(${matchArguments(random)})`,
    (random) => `if (string_match(${matchArguments(random)})) string_match_nth(${random.pick([0, 0, 1, 2])})`,
    (random) => `glob_to_regexp(${literal(glob(random))})`,
  ],
};
