// blessed-contrib's widgets draw on something like an HTML canvas. We hand them one of ours, so no blessed screen is
// ever made, and with it none of the output and process listeners that blessed's screens bring.
import { checkOptionalPeers, requireOptionalPeer } from "../os/optional-peer.js";
import type { Sketch } from "./sketch.js";

const WIDGET_FILES = {
  bar: "charts/bar",
  donut: "donut",
  gauge: "gauge",
  lcd: "lcd",
  line: "charts/line",
  map: "map",
  sparkline: "sparkline",
  stackedBar: "charts/stacked-bar",
} as const;

interface ContribWidget {
  emit(event: "attach"): void;
  setData(...data: unknown[]): void;
}

type WidgetClass = new (options: object) => ContribWidget;

/** All that a widget asks of its screen until it is rendered, which ours never are. */
const NO_SCREEN = { setEffects() {} };

/** Charts are drawn in every frame, which should not search for a package each time. */
const loadedClasses = new Map<string, WidgetClass>();

/** Loading one widget's file takes a fraction of the time that the package's index does. */
function loadClass(file: string): WidgetClass {
  checkOptionalPeers(["blessed-contrib", "blessed"], "Drawing a chart");
  return requireOptionalPeer("blessed-contrib", "Drawing a chart", `lib/widget/${file}.js`);
}

function newWidget(name: keyof typeof WIDGET_FILES, options: object): ContribWidget {
  const Widget = loadedClasses.get(name) ?? loadClass(WIDGET_FILES[name]);
  loadedClasses.set(name, Widget);
  return new Widget({ ...options, screen: NO_SCREEN, width: 8, height: 4 });
}

/** A property that ignores the widget's own assignments. */
const pinned = (value: unknown): PropertyDescriptor => ({ get: () => value, set() {} });

/** Has a widget draw `options.data` on `sketch`, believing it to be `size` pixels large. */
export function drawContrib(
  name: keyof typeof WIDGET_FILES,
  sketch: Sketch,
  size: { readonly width: number; readonly height: number },
  options: object,
): void {
  const widget = newWidget(name, options);
  // On being attached, a widget makes a canvas of its own before it draws. That one is left empty.
  let canvasSize = { width: 0, height: 0 };
  const context = Object.assign(sketch, { _canvas: size });
  Object.defineProperties(widget, {
    calcSize: pinned(() => {}),
    canvasSize: { get: () => canvasSize },
    _canvas: pinned({ getContext: () => context }),
    ctx: {
      get: () => context,
      set() {
        canvasSize = size;
      },
    },
  });
  widget.emit("attach");
}

/** The sparkline widget makes text instead of drawing: a character for each of `levels`, which run from 0 to 7. */
export function contribSparkline(levels: readonly number[]): string {
  const widget = newWidget("sparkline", {});
  let content = "";
  Object.defineProperties(widget, {
    width: pinned(Infinity),
    setContent: pinned((text: string) => {
      content = text;
    }),
  });
  // It scales to the least and the greatest value that it is given, so both ends of the scale go in front.
  widget.setData([""], [[0, 7, ...levels]]);
  return content.replace(/[^▁-█]/g, "").slice(2);
}
