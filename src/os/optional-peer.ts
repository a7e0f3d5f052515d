import { createRequire } from "node:module";

/** Throws one line that says what to install, unless these packages, which a default install leaves out, are there. */
export function checkOptionalPeers(names: readonly string[], neededFor: string): void {
  const { resolve } = createRequire(import.meta.url);
  const missing = names.filter((name) => {
    try {
      return !resolve(name);
    } catch {
      return true;
    }
  });
  if (missing.length === 0) return;
  throw new Error(`${neededFor} needs ${missing.join(" and ")}. Run: npm install ${missing.join(" ")}`);
}

/** Loads a package that a default install leaves out, or a file of it. */
export function requireOptionalPeer<Module>(name: string, neededFor: string, file?: string): Module {
  checkOptionalPeers([name], neededFor);
  return createRequire(import.meta.url)(file ? `${name}/${file}` : name);
}
