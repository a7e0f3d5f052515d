import type { Region } from "../screen/region.js";
import type { Color } from "../terminal/color.js";
import { required } from "../widgets/checks.js";
import { defaultTheme, type Theme } from "../widgets/theme.js";
import { fitGlyphsToTheme } from "./ascii.js";
import { BrailleSketch } from "./braille-sketch.js";
import { drawContrib } from "./contrib.js";
import { inkOf } from "./series.js";

export interface MapMarker {
  /** In degrees, north and east being positive. */
  readonly latitude: number;
  readonly longitude: number;
  /** Its first character marks the place. "●" by default. */
  readonly text?: string;
  readonly color?: Color;
}

export interface WorldMap {
  readonly markers?: readonly MapMarker[];
  /** The edges of the map, in degrees. By default it shows everything but Antarctica. */
  readonly west?: number;
  readonly east?: number;
  readonly south?: number;
  readonly north?: number;
  readonly color?: Color;
}

/** The widget's margin on every side, in pixels. */
const MARGIN = 5;

/** The coasts, as large as fit without being stretched. Markers outside the edges are left out. */
export function drawMap(region: Region, map: WorldMap = {}, theme: Theme = defaultTheme): void {
  const { markers = [], west = -180, east = 180, south = -60, north = 85 } = map;
  if (!(-180 <= west && west < east && east <= 180 && -90 <= south && south < north && north <= 90)) {
    throw new RangeError(`A map cannot reach from ${west} to ${east} degrees east and ${south} to ${north} north`);
  }
  region.clear(theme.text);
  const sketch = new BrailleSketch(region);
  const dotsPerDegree = Math.min((sketch.width - 1) / (east - west), (sketch.height - 1) / (north - south));
  if (dotsPerDegree <= 0) return;
  const [width, height] = [(east - west) * dotsPerDegree, (north - south) * dotsPerDegree];
  sketch.translate((sketch.width - 1 - width) / 2 - MARGIN, (sketch.height - 1 - height) / 2 - MARGIN);
  const edges = { startLon: west + 180, endLon: east + 180, startLat: south + 90, endLat: north + 90 };
  const size = { width: width + 2 * MARGIN, height: height + 2 * MARGIN };
  drawContrib("map", sketch, size, { ...edges, labelSpace: MARGIN, style: { shapeColor: inkOf(theme, map.color) } });

  for (const { latitude, longitude, text = "●", color = "brightred" } of markers) {
    required(latitude, "A marker's latitude", "a number");
    required(longitude, "A marker's longitude", "a number");
    if (!(latitude >= south && latitude <= north && longitude >= west && longitude <= east)) continue;
    const at = sketch.cellOf(MARGIN + (longitude - west) * dotsPerDegree, MARGIN + (north - latitude) * dotsPerDegree);
    region.write(at, text, inkOf(theme, color));
  }
  fitGlyphsToTheme(region, theme);
}
