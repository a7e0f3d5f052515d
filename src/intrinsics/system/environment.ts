import { ArrayType, arrayOf } from "../../lang/runtime/arrays/array.js";
import { type Group, intrinsic, param } from "../../lang/runtime/intrinsic.js";
import { nullable } from "../../lang/runtime/kinds.js";
import { StringType } from "../../lang/runtime/types.js";
import { environmentEntries, getenv, setenv } from "../../os/environment.js";

export const environmentGroup: Group = {
  name: "environment",
  members: () => [
    intrinsic({
      name: "getenv",
      params: [param("name", StringType)],
      returns: nullable(StringType),
      help: "The value of an environment variable, or NULL if it is not set.",
      run: (name) => getenv(name) ?? null,
    }),
    intrinsic({
      name: "putenv",
      params: [param("setting", StringType)],
      help: 'Set an environment variable from "NAME=value", for child processes too. A bare "NAME" removes it.',
      run(setting) {
        const equals = setting.indexOf("=");
        if (equals < 0) setenv(setting, undefined);
        else setenv(setting.slice(0, equals), setting.slice(equals + 1));
      },
    }),
    intrinsic({
      name: "get_environ",
      params: [],
      returns: ArrayType,
      help: 'Every environment variable, as "NAME=value".',
      run: () => arrayOf(StringType, environmentEntries()),
    }),
  ],
};
