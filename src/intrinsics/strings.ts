import type { Group } from "../lang/runtime/intrinsic.js";
import { bstringsGroup } from "./bstrings.js";
import { charactersGroup } from "./characters.js";
import { formattingGroup } from "./formatting.js";
import { packGroup } from "./pack.js";
import { regexpGroup } from "./regexp.js";
import { stringCompareGroup } from "./string-compare.js";
import { stringSetsGroup } from "./string-sets.js";
import { stringSlicesGroup } from "./string-slices.js";
import { stringSplitGroup } from "./string-split.js";
import { textToNumberGroup } from "./text-to-number.js";

/** The topics of the library that work on text. None of them needs anything from the host. */
export const stringGroups: readonly Group[] = [
  formattingGroup,
  stringSlicesGroup,
  stringCompareGroup,
  stringSplitGroup,
  stringSetsGroup,
  charactersGroup,
  regexpGroup,
  textToNumberGroup,
  bstringsGroup,
  packGroup,
];
