import { Errors } from "../../lang/runtime/errors.js";
import { constants, type Group, intrinsic, param } from "../../lang/runtime/intrinsic.js";
import { AnyValue } from "../../lang/runtime/kinds.js";
import { BStringType, StringType } from "../../lang/runtime/types.js";
import { decodeJson, JsonParseError } from "./decoder.js";
import { encodeJson, InvalidJsonError, quoteJson } from "./encoder.js";

export const jsonModule: Group = {
  name: "json",
  members: () => [
    ...constants({ _json_module_version: 300, _json_module_version_string: "pre-0.3.0" }),
    JsonParseError.member("Thrown by `json_decode` for text that is not JSON."),
    InvalidJsonError.member("Thrown by `json_encode` for a value that JSON cannot express."),
    intrinsic({
      name: "json_decode",
      params: [param("text", StringType)],
      returns: AnyValue,
      countError: Errors.Usage,
      help:
        "Parse a JSON object or array. Objects become structs, arrays lists, integers Longs, other numbers Doubles, " +
        "true and false UChars, and null NULL.",
      run: decodeJson,
    }),
    intrinsic({
      name: "json_encode",
      params: [param("value", AnyValue)],
      returns: StringType,
      isReplaceable: true,
      help:
        "The JSON text of structs, lists, arrays, strings, numbers and NULL; a UChar is true or false. The qualifiers " +
        'pre_nsep, post_nsep, pre_vsep and post_vsep put white space around ":" and ","; post_vsep="\\n  " indents.',
      run: encodeJson,
    }),
    intrinsic({
      name: "_json_encode_string",
      params: [param("text", BStringType)],
      returns: BStringType,
      help: "The text as a JSON string, in quotes and with escapes.",
      run: quoteJson,
    }),
  ],
};
