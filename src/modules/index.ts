import type { Group } from "../lang/runtime/intrinsic.js";
import { randModule } from "./rand/index.js";
import { slsmgModule } from "./slsmg/index.js";
import { slttModule } from "./sltt.js";
import { textfileModule } from "./textfile.js";

/** What `import` can load. */
export const standardModules: readonly Group[] = [randModule, slsmgModule, slttModule, textfileModule];
