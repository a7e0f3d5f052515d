// Calls of the json, csv, base64 and chksum modules, with input that is well formed or mutated.
import { anyBytes, binary, bytesOf, literal, mutate, text } from "./text.js";

const JSON_SCALARS = ["0", "-12", "1.5", "2e3", "-0.25E-2", "9007199254740993", "true", "false", "null", '""', '"a b"']
  .concat(['"\\n\\u00e9\\/"', '"é"', '"\\u0000"'])
  .map(bytesOf);
export const JSON_PIECES = [...'{}[],:"\\ \n-.e09u', "\xff", "true"];
const CSV_FIELDS = ["", "a", "1", "-2.5", "x y", " 3", '""', '"a,b"', '"say ""hi"""', '"two\nlines"', bytesOf("é")];
export const CSV_PIECES = [...'",,\n\r; #', "\r\n"];

export function jsonText(random, depth = 3) {
  const item = () => (depth > 0 && random.chance(0.3) ? jsonText(random, depth - 1) : random.pick(JSON_SCALARS));
  if (random.chance(0.5)) return `[${random.several(0, 3, item).join(", ")}]`;
  return `{${random.several(0, 3, () => `"${random.pick([..."abc"])}": ${item()}`)}}`;
}

function jsonValue(random, depth = 2) {
  const item = () => jsonValue(random, depth - 1);
  if (depth === 0 || random.chance(0.4))
    return random.pick([text(random), binary(random), "1", "2.5", "'\\1'", "NULL"]);
  return random.pick([`{${random.several(0, 3, item)}}`, `struct {p = ${item()}, q = ${item()}}`, "[1:3]"]);
}

function jsonSpacing(random) {
  const names = ["pre_nsep", "post_nsep", "pre_vsep", "post_vsep"].filter(() => random.chance(0.4));
  return names.map((name) => `${name} = ${literal(random.pick([" ", "\n", "\n  ", " \n\t", "x"]))}`);
}

export function csvText(random) {
  const width = random.integer(1, 3);
  const row = () => `${random.several(width, width, () => random.pick(CSV_FIELDS))}${random.pick(["\n", "\r\n"])}`;
  return random.several(1, 4, row).join("");
}

function csvLines(random) {
  const table = csvText(random);
  const lines = (random.chance(0.4) ? mutate(random, table, CSV_PIECES) : table).split(/(?<=\n)/);
  return `[${lines.map(literal)}]`;
}

function base64Text(random) {
  const encoded = Buffer.from(anyBytes(random), "latin1").toString("base64");
  return literal(random.chance(0.4) ? mutate(random, encoded, [..."=A \n*"]) : encoded);
}

function base64Call(direction, input) {
  const name = `_base64_${direction}`;
  return (random) => `a = {}; b = ${name}_new(&keep, a); ${name}_accumulate(b, ${input(random)}); ${name}_close(b); a`;
}

function crcCall(random) {
  const numbers = ["poly", "seed", "xorout"].map((name) => `${name} = ${random.integer(0, 2 ** 31 - 1)}`);
  const qualifiers = [...numbers, "refin = 1", "refout = 1"].filter(() => random.chance(0.6));
  return `crc${random.pick([8, 16, 32])}sum(${binary(random)}; ${qualifiers})`;
}

export const moduleAreas = [
  {
    name: "module",
    prelude:
      'foreach a (["json", "csv", "base64", "chksum"]) require(a); define keep(list, x) { list_append(list, x); }',
    calls: [
      (random) => `json_decode(${literal(jsonText(random))})`,
      (random) => `json_decode(${literal(mutate(random, jsonText(random), JSON_PIECES))})`,
      (random) => `json_encode(${jsonValue(random)}; ${jsonSpacing(random)})`,
      (random) => {
        const blankRows = random.pick(["skip", "stop", "keep"]);
        return `a = csv_decoder_new(${csvLines(random)}; blankrows = "${blankRows}"); loop (5) a.readrow()`;
      },
      (random) => `csv_readcol(${csvLines(random)}; type = '${random.pick([..."silfdA"])}')`,
      (random) =>
        `_csv_encode_row(_csv_encoder_new(',', '"', ${random.pick([0, 4, 8])}), [${text(random)}, ${text(random)}])`,
      base64Call("encoder", (random) => binary(random, 70)),
      base64Call("decoder", base64Text),
      (random) => `${random.pick(["md5", "sha1", "sha256", "sha512"])}sum(${binary(random)})`,
      crcCall,
    ],
  },
];
