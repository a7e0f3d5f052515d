import { createRequire } from "node:module";

/** Loads a package that a default install leaves out. When it is missing, the error says what to install. */
export function requireOptionalPeer<Module>(name: string, neededFor: string): Module {
  const require = createRequire(import.meta.url);
  let path: string;
  try {
    path = require.resolve(name);
  } catch {
    throw new Error(`${neededFor} needs the package ${name}. Install it with: npm install ${name}`);
  }
  return require(path);
}
