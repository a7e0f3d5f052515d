import type { Group } from "../lang/runtime/intrinsic.js";
import { base64Module } from "./base64.js";
import { chartsModule } from "./charts.js";
import { chksumModule } from "./chksum/index.js";
import { csvModule } from "./csv/index.js";
import { iconvModule } from "./iconv.js";
import { jsonModule } from "./json/index.js";
import { paneModule } from "./pane.js";
import { randModule } from "./rand/index.js";
import { slkmModule } from "./slkm/index.js";
import { slsmgModule } from "./slsmg/index.js";
import { slttModule } from "./sltt.js";
import { stackioModule } from "./stackio/index.js";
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
];
