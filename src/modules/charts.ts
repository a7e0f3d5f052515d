// The charts module: a function for each chart, which draws numbers from arrays into a region of the slsmg screen.
import * as charts from "../charts/index.js";
import { SlArray, toArray } from "../lang/runtime/arrays/array.js";
import { castArray } from "../lang/runtime/casts.js";
import type { Kind } from "../lang/runtime/data-type.js";
import { type Group, type Intrinsic, intrinsic, param } from "../lang/runtime/intrinsic.js";
import { List } from "../lang/runtime/list.js";
import { DoubleType } from "../lang/runtime/types.js";
import { realValue } from "../lang/runtime/values.js";
import type { Region } from "../screen/region.js";
import type { Theme } from "../widgets/index.js";
import { arrayOf, ColorKind, inputKind, Label, RegionKind } from "./widgets/kinds.js";
import { type Fields, optionsFrom, qualifierList, recordOf } from "./widgets/record.js";
import { withRegion } from "./widgets/regions.js";

const Numbers = inputKind<charts.Values>("Array_Type", (value, interp) =>
  value instanceof List
    ? arrayOf(DoubleType).unbox(value, interp)
    : (castArray(toArray(value), DoubleType, true).data as Float64Array),
);

const OneSeries = recordOf<charts.Series>({ values: Numbers, label: Label, color: ColorKind });

/** One series is an array or a list of numbers, or a struct. Several are a list or array of those, or a 2-d array. */
const SeriesList = inputKind<readonly charts.Series[]>("series", (value, interp) => {
  const isNumbers =
    value instanceof SlArray
      ? value.elementType.isNumeric && value.dims.length === 1
      : value instanceof List && value.length > 0 && realValue(value.get(0)) !== undefined;
  const series = isNumbers ? [OneSeries.unbox(value, interp)] : arrayOf(OneSeries).unbox(value, interp);
  return series.map(({ values = [], label, color }) => ({ values, label, color }));
});

/** The first of `fields` is the argument after the region, and the others are qualifiers. */
function chartIntrinsic<Chart>(
  name: string,
  draw: (region: Region, chart: Chart, theme: Theme) => void,
  fields: Fields<Chart>,
  help: string,
): Intrinsic {
  const [[argument, kind], ...others] = Object.entries(fields) as [string, Kind<unknown>][];
  const qualifiers = Object.fromEntries(others) as Fields<Chart>;
  return intrinsic({
    name: `chart_draw_${name}`,
    params: [param("region", RegionKind), param(argument, kind)],
    usage: `chart_draw_${name} (region, ${argument}${qualifierList(qualifiers)})`,
    help,
    run(rect, data, interp) {
      const chart = { ...optionsFrom(qualifiers, interp), [argument]: data } as Chart;
      withRegion(rect, interp, (region, theme) => draw(region, chart, theme));
    },
  });
}

export const chartsModule: Group = {
  name: "charts",
  members() {
    const [min, max, color, label, labels] = [DoubleType, DoubleType, ColorKind, Label, arrayOf(Label)];
    const markers = arrayOf(
      recordOf<charts.MapMarker>({ latitude: DoubleType, longitude: DoubleType, text: Label, color }),
    );
    const edges = { west: DoubleType, east: DoubleType, south: DoubleType, north: DoubleType };
    return [
      chartIntrinsic(
        "line",
        charts.drawLineChart,
        { series: SeriesList, labels, min, max },
        "Lines in braille dots. A series is an array, or a struct with values, label and color; give one or a list.",
      ),
      chartIntrinsic("bar", charts.drawBarChart, { values: Numbers, labels, max, color }, "A bar for each value."),
      chartIntrinsic(
        "stacked_bar",
        charts.drawStackedBarChart,
        { series: SeriesList, labels, max },
        "Bars with a layer from each series, which are given as for chart_draw_line.",
      ),
      chartIntrinsic(
        "sparkline",
        charts.drawSparkline,
        { values: Numbers, label, min, max, color },
        "A column for each of the last values that fit.",
      ),
      chartIntrinsic("gauge", charts.drawGauge, { value: DoubleType, label, color }, "A bar for a value from 0 to 1."),
      chartIntrinsic("donut", charts.drawDonut, { value: DoubleType, label, color }, "A ring for a value from 0 to 1."),
      chartIntrinsic("lcd", charts.drawLcd, { text: Label, color }, "Digits and letters as on a segment display."),
      chartIntrinsic<charts.WorldMap>(
        "map",
        charts.drawMap,
        { markers, ...edges, color },
        "A map of the world. The markers, {} for none, are structs with latitude, longitude, text and color.",
      ),
    ];
  },
};
