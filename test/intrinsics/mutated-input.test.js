// Whatever a parser is given, it answers or throws an error of S-Lang's own.
import { expect, test } from "vitest";
import { createInterpreter } from "../../src/intrinsics/language/index.js";
import { stringGroups } from "../../src/intrinsics/strings.js";
import { arrayOf } from "../../src/lang/runtime/arrays/array.js";
import { SlangError } from "../../src/lang/runtime/errors.js";
import { makeStruct } from "../../src/lang/runtime/struct.js";
import { StringType } from "../../src/lang/runtime/types.js";
import { BString } from "../../src/lang/runtime/values.js";
import { csvModule } from "../../src/modules/csv/index.js";
import { jsonModule } from "../../src/modules/json/index.js";
import { PACK_PIECES, packFields, packFormat } from "../differential/calls/formats.js";
import { CSV_PIECES, csvText, JSON_PIECES, jsonText } from "../differential/calls/modules.js";
import { Random } from "../differential/calls/random.js";
import { PATTERN_PIECES, pattern, subject } from "../differential/calls/regexps.js";
import { mutate } from "../differential/calls/text.js";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 3000);

const interp = createInterpreter({ utf8: true, message() {}, writeError() {} });
for (const group of [...stringGroups, jsonModule, csvModule]) interp.addGroup(group);
const call = (name, args, qualifiers) => interp.call(interp.findFunction(name), args, qualifiers);

function garble(random, text, pieces) {
  const strays = [String.fromCharCode(random.integer(1, 255)), "99999999999", ...pieces];
  return mutate(random, random.chance(0.5) ? mutate(random, text, strays) : text, strays);
}

const attempts = {
  regexp(random) {
    const source = garble(random, pattern(random), PATTERN_PIECES);
    const [found] = call("string_matches", [subject(random).repeat(random.pick([1, 1, 40])), source]);
    if (found) call("string_match_nth", [0]);
  },
  pack(random) {
    const format = garble(random, packFormat(packFields(random)), PACK_PIECES);
    call("pad_pack_format", [format]);
    const values = call("unpack", [format, new BString("0123456789".repeat(20))]);
    call("pack", [format, ...values]);
  },
  JSON(random) {
    call("json_encode", call("json_decode", [garble(random, jsonText(random), JSON_PIECES)]));
  },
  CSV(random) {
    const lines = arrayOf(StringType, garble(random, csvText(random), CSV_PIECES).split("\n"));
    const header = random.chance(0.5) ? { has_header: null } : {};
    call("csv_readcol", [lines], makeStruct(interp, { ...header, type: random.pick([..."silfdA"]).charCodeAt(0) }));
  },
};

test.each(Object.keys(attempts))("mutated input never crashes the %s parser", (name) => {
  const random = new Random(Number(process.env.FUZZ_SEED ?? 1));
  let refusals = 0;
  for (let round = 0; round < ROUNDS; round++) {
    try {
      attempts[name](random);
    } catch (error) {
      if (!(error instanceof SlangError)) throw error;
      interp.stack.length = 0;
      refusals++;
    }
  }
  expect(refusals).toBeGreaterThan(0);
  expect(refusals).toBeLessThan(0.95 * ROUNDS);
});

test("JSON may nest 500 deep, and any deeper text is a parse error", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  expect(call("json_encode", call("json_decode", [nested(500)]))).toEqual([nested(500)]);
  expect(() => call("json_decode", [nested(100_000)])).toThrow(/nested more than 512 deep/);
});
