// A beam's envelopes and deflected shape, with their values under the pointer.

import { svg } from "./dom.js";
import { _, number } from "./words.js";

const PADDING = 17; // px above and below each diagram

/** The value of a curve at `x`. */
function along({ x: xs, y: ys }, x) {
  const i = xs.findIndex((each) => each >= x);
  if (i <= 0) return ys.at(i);
  return ys[i - 1] + ((ys[i] - ys[i - 1]) * (x - xs[i - 1])) / (xs[i] - xs[i - 1]);
}

function described({ view: { curves }, resistance, deflections }) {
  const of = (...names) => names.map((name) => ({ x: curves.x, y: curves[name] }));
  const sag = { x: deflections.flatMap(({ curve }) => curve.x), y: deflections.flatMap(({ curve }) => curve.total) };
  const resisted = [["bottom", 1], ["top", -1]].map(([face, sign]) => ({ x: resistance[face].x, y: resistance[face].MRd.map((m) => sign * m) }));
  return [
    { name: "shear", title: _("Design shear"), unit: "kN", height: 128, down: -1, curves: of("V_max", "V_min"), filled: true },
    { name: "moment", title: _("Design moment, and in red what the bars resist"), unit: "kN·m", height: 178, down: 1, curves: of("M_max", "M_min"), filled: true, over: resisted },
    { name: "deflection", title: _("Total deflection"), unit: "mm", height: 100, down: 1, curves: [sag] },
  ];
}

/** The largest value in each span, once for a peak that two spans share. */
function peaks(curve, axes) {
  const found = new Map();
  const largest = Math.max(...curve.y.map(Math.abs));
  for (const [i, end] of axes.slice(1).entries()) {
    const inside = [...curve.x.keys()].filter((k) => curve.x[k] >= axes[i] - 1e-3 && curve.x[k] <= end + 1e-3);
    const k = inside.reduce((best, each) => (Math.abs(curve.y[each]) > Math.abs(curve.y[best]) ? each : best), inside[0]);
    if (Math.abs(curve.y[k]) > 0.03 * largest && largest >= 0.05) found.set(curve.x[k].toFixed(1), [curve.x[k], curve.y[k]]);
  }
  return [...found.values()];
}

/** The shapes, the height that they reach, and a function that shows the values at an x. */
export function diagrams(result, axes, px, top, width) {
  const readers = [];
  const start = top;
  const shapes = described(result).map(({ name, title, unit, height, down, curves, filled, over = [] }) => {
    const values = [...curves, ...over].flatMap((curve) => curve.y.map((y) => y * down));
    const [low, high] = [values.reduce((a, b) => Math.min(a, b), 0), values.reduce((a, b) => Math.max(a, b), 0)];
    const [scale, from] = [(height - 2 * PADDING - 12) / (high - low || 1), top + PADDING + 12];
    const py = (y) => from + (y * down - low) * scale;
    const points = (curve) => curve.x.map((x, k) => `${px(x).toFixed(1)},${py(curve.y[k]).toFixed(1)}`).join(" ");
    const closed = (curve) => `M${px(curve.x[0])},${py(0)} ${points(curve)} ${px(curve.x.at(-1))},${py(0)}`;
    const readout = svg("text", { x: width, y: top + 11, class: "readout value" });
    readers.push((x) => {
      const shown = x === undefined ? [] : curves.map((curve) => along(curve, x)).filter((y) => Math.abs(y) >= 0.05);
      readout.textContent = x === undefined ? "" : `x = ${number(x, 2)} m:  ${(shown.length ? shown : [0]).map((y) => number(y, 1)).join(" / ")} ${unit}`;
    });
    const group = [
      svg("path", { d: `M${px(0)},${py(0)}H${px(axes.at(-1))}`, class: "axis" }),
      curves.map((curve) => svg("path", { d: filled ? closed(curve) : `M${points(curve)}`, class: name })),
      over.filter((curve) => curve.x.length).map((curve) => svg("path", { d: `M${points(curve)}`, class: "resistance" })),
      axes.length < 16 && curves.flatMap((curve) => peaks(curve, axes)).map(([x, y]) =>
        svg("text", { x: px(x), y: py(y) + (y * down > 0 ? 13 : -5), class: "value" }, number(y, 1))),
      svg("text", { x: 0, y: top + 11, class: "title value" }, `${title} (${unit})`),
      readout,
    ];
    top += height;
    return group;
  });
  const cursor = svg("path", { class: "cursor" });
  const read = (x) => {
    cursor.setAttribute("d", x === undefined ? "" : `M${px(x)},${start}V${top}`);
    for (const reader of readers) reader(x);
  };
  const guides = svg("path", { d: axes.map((axis) => `M${px(axis)},${start}V${top}`).join(""), class: "axis" });
  return [[guides, shapes, cursor], top, read];
}
