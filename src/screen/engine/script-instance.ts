import type { Instance } from "./instance.js";
import { engineScript } from "./script.generated.js";

let makeExports: ((imports: object) => object) | undefined;

/** The engine as JavaScript, translated from the same source: slower, with the same output. @lazy */
export function instantiateScript(bytes: number, host: object): Instance {
  makeExports ??= new Function("imports", engineScript) as (imports: object) => object;
  const buffer = new ArrayBuffer(bytes);
  return { exports: makeExports({ env: { memory: { buffer } }, host }), buffer };
}
