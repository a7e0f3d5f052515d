// Paths as text. Nothing here looks at the file system.
import { type Group, intrinsic, param } from "../../lang/runtime/intrinsic.js";
import { IntFlag } from "../../lang/runtime/kinds.js";
import { CharType, StringType } from "../../lang/runtime/types.js";

const basename = (path: string) => path.slice(path.lastIndexOf("/") + 1);

function extname(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") ? path.slice(dot) : "";
}

const sansExtname = (path: string) => path.slice(0, path.length - extname(path).length);

/** A "." or ".." at the end of the folder is folded away, one step at a time and with no regard for what it removes. */
function dirname(path: string): string {
  const slash = path.lastIndexOf("/");
  if (slash < 0) return ".";
  let folder = path.slice(0, slash);
  for (;;) {
    if (folder.endsWith("/")) folder = folder.slice(0, -1);
    else if (folder.endsWith("/.")) folder = folder.slice(0, -2);
    else if (folder.endsWith("/..")) folder = folder.slice(0, Math.max(0, folder.lastIndexOf("/", folder.length - 4)));
    else return folder === "" && path.startsWith("/") ? "/" : folder;
  }
}

function pathFunction(name: string, help: string, run: (path: string) => string) {
  return intrinsic({ name, params: [param("path", StringType)], returns: StringType, help, run });
}

export const pathGroup: Group = {
  name: "paths",
  members: () => [
    pathFunction("path_dirname", 'What comes before the last slash; "." if there is none.', dirname),
    pathFunction("path_basename", "What comes after the last slash.", basename),
    pathFunction("path_extname", 'The file name from its last dot on; "" if it has none.', extname),
    pathFunction("path_sans_extname", "The path without what `path_extname` gives.", sansExtname),
    pathFunction("path_basename_sans_extname", "The file name without its folder and its extension.", (path) =>
      sansExtname(basename(path)),
    ),
    intrinsic({
      name: "path_concat",
      params: [param("folder", StringType), param("name", StringType)],
      returns: StringType,
      help: "Join a folder and a name with a slash. An absolute name is returned as it is.",
      run(folder, name) {
        if (name.startsWith("/")) return name;
        return folder === "" || folder.endsWith("/") ? folder + name : `${folder}/${name}`;
      },
    }),
    intrinsic({
      name: "path_is_absolute",
      params: [param("path", StringType)],
      returns: IntFlag,
      help: "1 if the path starts with a slash, otherwise 0.",
      run: (path) => path.startsWith("/"),
    }),
    intrinsic({
      name: "path_get_delimiter",
      params: [],
      returns: CharType,
      help: "The character between the folders of a search path: ':'.",
      run: () => ":".charCodeAt(0),
    }),
  ],
};
