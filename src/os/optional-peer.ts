import { createRequire } from "node:module";

/** Loads a package that a default install leaves out, or a file of it. If it is missing, the error says what to install. */
export function requireOptionalPeer<Module>(name: string, neededFor: string, file?: string): Module {
  const require = createRequire(import.meta.url);
  let path: string;
  try {
    path = require.resolve(file ? `${name}/${file}` : name);
  } catch {
    throw new Error(`${neededFor} needs the package ${name}. Install it with: npm install ${name}`);
  }
  return require(path);
}
