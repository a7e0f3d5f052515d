import type { Group } from "../lang/runtime/intrinsic.js";
import { base64Module } from "./base64.js";
import { chartsModule } from "./charts.js";
import { chksumModule } from "./chksum/index.js";
import { csvModule } from "./csv/index.js";
import { fcntlModule } from "./fcntl.js";
import { forkModule } from "./fork.js";
import { iconvModule } from "./iconv.js";
import { jsonModule } from "./json/index.js";
import { paneModule } from "./pane.js";
import { processModule } from "./process/index.js";
import { randModule } from "./rand/index.js";
import { selectModule } from "./select.js";
import { slkmModule } from "./slkm/index.js";
import { slsmgModule } from "./slsmg/index.js";
import { slttModule } from "./sltt.js";
import { stackioModule } from "./stackio/index.js";
import { sysconfModule } from "./sysconf/index.js";
import { termiosModule } from "./termios.js";
import { testingModule } from "./testing.js";
import { textfileModule } from "./textfile.js";
import { widgetsModule } from "./widgets/index.js";
import { zlibModule } from "./zlib/index.js";

/** What `import` can load. */
export const standardModules: readonly Group[] = [
  base64Module,
  chksumModule,
  csvModule,
  iconvModule,
  jsonModule,
  stackioModule,
  zlibModule,
  randModule,
  slsmgModule,
  slttModule,
  textfileModule,
  slkmModule,
  widgetsModule,
  chartsModule,
  paneModule,
  testingModule,
  fcntlModule,
  forkModule,
  processModule,
  selectModule,
  sysconfModule,
  termiosModule,
];
