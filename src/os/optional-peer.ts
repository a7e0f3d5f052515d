import { createRequire } from "node:module";

export function isInstalled(name: string): boolean {
  try {
    return Boolean(createRequire(import.meta.url).resolve(name));
  } catch {
    return false;
  }
}

/** Throws one line that says what to install, unless these packages, which a default install leaves out, are there. */
export function checkOptionalPeers(names: readonly string[], neededFor: string): void {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  throw new Error(`${neededFor} needs ${missing.join(" and ")}. Run: npm install ${missing.join(" ")}`);
}

/** Loads a package that a default install leaves out, or a file of it. */
export function requireOptionalPeer<Module>(name: string, neededFor: string, file?: string): Module {
  checkOptionalPeers([name], neededFor);
  return createRequire(import.meta.url)(file ? `${name}/${file}` : name);
}
