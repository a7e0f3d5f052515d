// Finding the file that a name in `evalfile` stands for.
import type { SourceFiles } from "../runtime/host.js";

const hasExtension = (name: string) => name.lastIndexOf(".") > name.lastIndexOf("/");

/** The first of the candidates that exists, among the folders of the path unless the name says where it is. */
function locate(name: string, path: string, files: SourceFiles): { path: string; modifiedAt: number } | undefined {
  const folders = /^\.{0,2}\//.test(name) ? [""] : path.split(":").filter((folder) => folder !== "");
  for (const folder of folders) {
    const candidate = folder === "" || folder.endsWith("/") ? folder + name : `${folder}/${name}`;
    const modifiedAt = files.modifiedAt(candidate);
    if (modifiedAt !== undefined) return { path: candidate, modifiedAt };
  }
  return undefined;
}

/** Unless a file has that very name, one without an extension gets ".sl", or ".slc" if that file is no older. */
export function findSourceFile(name: string, path: string, files: SourceFiles) {
  const exact = locate(name, path, files);
  if (exact || hasExtension(name)) return exact?.path;
  const source = locate(`${name}.sl`, path, files);
  const compiled = locate(`${name}.slc`, path, files);
  if (compiled && !(source && source.modifiedAt > compiled.modifiedAt)) return compiled.path;
  return source?.path;
}

export const libraryFileName = (name: string): string => (hasExtension(name) ? name : `${name}.sl`);
