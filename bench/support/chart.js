import { parse, View } from "vega";
import { compile } from "vega-lite";

/** An SVG with a panel for each title. `bars` are { title, name, speed }, where typeglass's speed is 1. */
export function speedChart(bars) {
  const encoding = {
    y: { field: "name", type: "nominal", sort: null, title: null, axis: { ticks: false, domain: false } },
    x: { field: "speed", type: "quantitative", axis: null },
  };
  const colour = { condition: { test: "datum.name === 'typeglass'", value: "#1f6feb" }, value: "#aab2bd" };
  const panel = (title) => ({
    title: { text: title, anchor: "start", frame: "group", fontSize: 12 },
    data: { values: bars.filter((bar) => bar.title === title).sort((a, b) => b.speed - a.speed) },
    width: 520,
    height: { step: 18 },
    encoding,
    layer: [
      { mark: "bar", encoding: { color: colour } },
      { mark: { type: "text", align: "left", dx: 4 }, encoding: { text: { field: "speed", format: ".2f" } } },
    ],
  });
  const { spec } = compile({
    title: { text: "Speed on valid input, relative to typeglass (longer is faster)", anchor: "start" },
    background: "white",
    padding: 16,
    config: { view: { stroke: null } },
    resolve: { scale: { x: "shared" } },
    vconcat: [...new Set(bars.map(({ title }) => title))].map(panel),
  });
  return new View(parse(spec), { renderer: "none" }).toSVG();
}
