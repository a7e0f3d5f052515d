import { dataAreas } from "./data.js";
import { formatAreas } from "./formats.js";
import { moduleAreas } from "./modules.js";
import { regexpArea } from "./regexps.js";
import { stringArea } from "./strings.js";

export const areas = [stringArea, regexpArea, ...formatAreas, ...moduleAreas, ...dataAreas];
