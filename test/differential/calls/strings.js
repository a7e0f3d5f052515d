// Calls of the string, character and binary string functions.
import { anyBytes, binary, bytesOf, literal, text, validBytes } from "./text.js";

const SET_ITEMS = [..."abcAZ0 ,-^é€\t", "a-c", "A-Z", "x-z", "0-9", "c-a", "α-ω", "[:alpha:]", "[:space:]", "[:upper:]"]
  .concat([..."abcdglpsuwx,7\\^"].map((letter) => `\\${letter}`))
  .map(bytesOf);
const CHARS = ["','", "' '", "'a'", "'b'", "';'", "'\\\\'", "0xE9", "0x20AC", "0x301"];
const CLASSES = "alnum alpha ascii blank cntrl digit graph lower print punct space upper xdigit".split(" ");

const short = (random) => text(random, 2);
const count = (random) => random.integer(-2, 9);
const char = (random) => random.pick(CHARS);
const valid = (random) => literal(validBytes(random, 3));
const code = (random) => random.pick([random.integer(0, 255), random.integer(0, 0x17f), random.integer(0x391, 0x45f)]);
const members = (random) => literal(random.several(0, 3, () => random.pick(SET_ITEMS)).join(""));
const set = (random) => (random.chance(0.2) ? `"^" + ${members(random)}` : members(random));
const array = (random) => `[${random.several(1, 3, () => (random.chance(0.1) ? "NULL" : text(random, 4)))}]`;

/** Now and then it is of a kind that few functions take. */
function subject(random) {
  if (random.chance(0.9)) return text(random);
  return random.pick([array, array, array, binary, () => "NULL", () => "String_Type[0]", () => "7"])(random);
}

/** A call with an argument from each maker. */
const call = (names, ...makers) =>
  names.split(" ").map((name) => (random) => `${name}(${makers.map((make) => make(random)).join(", ")})`);

function withOffset(name) {
  return (random) => {
    const bytes = anyBytes(random);
    return `${name}(${literal(bytes)}, ${random.integer(0, bytes.length + 1)}${random.pick(["", ", 0", ", 1"])})`;
  };
}

function withCommonStart(name) {
  return (random) => {
    const start = anyBytes(random, 4);
    const [left, right] = [0, 1].map(() => literal(start + anyBytes(random, 2)));
    return `${name}(${left}, ${right}, ${random.integer(0, 7)})`;
  };
}

export const stringArea = {
  name: "string",
  calls: [
    ...call("strlen strcharlen strbytelen strup strlow make_printable_string string_to_wchars", subject),
    ...call("strtrim strtrim_beg strtrim_end strtok str_delete_chars", subject),
    ...call("strtrim strtrim_beg strtrim_end strtok str_delete_chars strskipbytes", subject, set),
    ...call("strtrans strtrans", subject, set, members),
    ...call("strskipbytes", text, set, count, count),
    ...call("strcompress", subject, valid),
    ...call("substr substrbytes", subject, count, count),
    ...call("strsub strbytesub", subject, count, char),
    ...call("strcmp strcat is_substr", subject, subject),
    ...call("is_substr is_substrbytes", text, short),
    ...call("strncmp strncharcmp strnbytecmp", subject, subject, count),
    ...["strncmp", "strncharcmp", "strnbytecmp"].map(withCommonStart),
    ...["strskipchar", "strbskipchar"].map(withOffset),
    ...call("strchop strchopr", subject, char, (random) => (random.chance(0.5) ? 0 : char(random))),
    ...call("extract_element", subject, (random) => random.integer(-1, 2), char),
    ...call("is_list_element", subject, short, char),
    ...call("strjoin", array, short),
    ...call("create_delimited_string", short, text, text, () => 2),
    ...call("strreplace str_replace", subject, short, short),
    ...call("strreplace", subject, short, short, count),
    ...call("str_quote_string", subject, valid, char),
    ...call("str_uncomment_string", subject, (random) => literal(bytesOf(random.pick(["a", "[,", "é"]))), valid),
    ...call("count_char_occurrences count_byte_occurrences", subject, char),
    ...call("toupper tolower char", code),
    ...call("wchars_to_string", (random) => `[${random.several(1, 4, () => code(random))}]`),
    (random) => `is${random.pick(CLASSES)}(${random.pick([code, short])(random)})`,
    ...call("bstrlen bstring_to_array string", binary),
    ...call("bstrcat", binary, subject),
    ...call("bstrjoin", (random) => `[${random.several(1, 3, () => binary(random))}]`, binary),
    ...call("is_substrbytes", binary, (random) => binary(random, 2), count),
    ...call("array_to_bstring", (random) => `[${count(random)}${random.pick(["", "h", "L", ".5", ".5f"])}]`),
  ],
};
