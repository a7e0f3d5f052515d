// Calls of sprintf, of sscanf and the other readers of numbers, and of pack.
import { anyBytes, binary, literal, mutate, text } from "./text.js";

const EDGE_INTEGERS = [
  "0",
  "-1",
  "'a'",
  "-7h",
  "65535UH",
  "2147483647",
  "4294967295U",
  "5000000000L",
  "-5000000000L",
].concat(["0x7FFFFFFFFFFFFFFFL", "0xFFFFFFFFFFFFFFFFUL", "(1==1)"]);
const EDGE_REALS = ["0.0", "-0.0", "0.5", "2.5", "0.125", "1e6", "999999.5", "1e-5", "1e100", "_Inf", "-_Inf", "_NaN"];
const NUMBER_PIECES = [..."0011279-+.eExXbfLhU ,\t", "12", "0x", "inf", "nan", "4294967296", "e-3"];

const integer = (random) => (random.chance(0.3) ? random.pick(EDGE_INTEGERS) : `${random.integer(-300, 70_000)}`);

function real(random) {
  if (random.chance(0.2)) return random.pick(EDGE_REALS);
  const value = (random.fraction() - 0.3) * 10 ** random.integer(-8, 18);
  return value.toExponential(random.pick([0, 2, 5, 11, 14, 15, 16, 16])) + random.pick(["", "", "", "f"]);
}

const anyValue = (random) => random.pick([integer, real, real, text, binary, () => "NULL", () => "[1,2]"])(random);
const character = (random) => random.pick(["'a'", "0xE9", "0x20AC", "0x1F600", "10"]);
const ARGUMENT_OF_LETTERS = Object.entries({ diouxXB: integer, eEfgG: real, s: text, S: anyValue, cb: character });

export function sprintfCall(random) {
  const values = [];
  const count = (most) => {
    if (!random.chance(0.1)) return random.integer(0, most);
    values.push(random.integer(0, most));
    return "*";
  };
  const directive = () => {
    const [letters, make] = random.pick(ARGUMENT_OF_LETTERS);
    const flags = random.several(0, 2, () => random.pick([..."-+ #"])).join("") + random.pick(["", "", "0"]);
    const width = random.chance(0.5) ? count(24) : "";
    const precision = random.chance(0.4) ? `.${count(20)}` : "";
    const size = make === integer ? random.pick(["", "", "l", "ll", "h"]) : "";
    values.push((random.chance(0.03) ? anyValue : make)(random));
    return `${random.pick(["", "", "x=", "%% "])}%${flags}${width}${precision}${size}${random.pick([...letters])}`;
  };
  const format = random.several(1, 2, directive).join("");
  return `sprintf(${[literal(format), ...values]})`;
}

const numberText = (random) => random.several(0, 5, () => random.pick(NUMBER_PIECES)).join("");

function scanText(random) {
  const field = () => random.pick([numberText, numberText, integer, real, (random) => anyBytes(random, 2)])(random);
  return random.several(1, 3, field).join(random.pick([" ", " ", ","]));
}

function sscanfCall(random) {
  const conversion = () => random.pick([..."ddiuoxfegscn", "ld", "hd", "lu", "lx", "lf", "[0-9]", "[^,]", "[a-z ]"]);
  const directive = () =>
    `%${random.pick(["", "", "", "", "*", "1", "3"])}${conversion()}${random.pick(["", " ", " ", ","])}`;
  const format = random.several(1, 3, directive).join("");
  // After a %c at the end of the text, the reference would go on to read the memory beyond it.
  const tail = /c./.test(format) ? " z ,z ,z ," : "";
  return `sscanf(${literal(scanText(random) + tail)}, ${literal(format)}, &a, &b, &c), a, b, c`;
}

export const PACK_PIECES = [..."<>= cCjkqdsSzx0129", "y"];

export function packFields(random) {
  return random.several(1, 3, () => ({
    order: random.pick(["", "", "<", ">", "="]),
    letter: random.pick([..."cChHiIlLmMjJkKqQfdFDsSzx"]),
    count: random.pick(["", "", "", "0", "1", "2", "3"]),
  }));
}

export const packFormat = (fields) => fields.map(({ order, letter, count }) => order + letter + count).join("");

function packValues(random, { letter, count }) {
  if (letter === "x") return [];
  if ("sSz".includes(letter)) return [random.pick([text, binary])(random, 4)];
  const values = Array.from({ length: Number(count || 1) }, () => ("fdFD".includes(letter) ? real : integer)(random));
  return values.length > 1 && random.chance(0.5) ? [`[${values}]`] : values;
}

function packCall(random) {
  const fields = packFields(random);
  return `pack(${[literal(packFormat(fields)), ...fields.flatMap((field) => packValues(random, field))]})`;
}

function anyPackFormat(random) {
  const format = packFormat(packFields(random));
  return literal(random.chance(0.3) ? mutate(random, format, PACK_PIECES) : format);
}

const NUMBER_READERS = ["integer", "atoi", "atol", "atoll", "atof", "_slang_guess_type"];

export const formatAreas = [
  { name: "sprintf", calls: [sprintfCall, sprintfCall, sprintfCall, (random) => `string(${anyValue(random)})`] },
  {
    name: "sscanf",
    calls: [sscanfCall, (random) => `${random.pick(NUMBER_READERS)}(${literal(numberText(random))})`],
  },
  {
    name: "pack",
    calls: [
      packCall,
      packCall,
      (random) => `unpack(${anyPackFormat(random)}, ${binary(random, 40)} + ${binary(random, 40)})`,
      (random) => `${random.pick(["sizeof_pack", "pad_pack_format"])}(${anyPackFormat(random)})`,
    ],
  },
];
