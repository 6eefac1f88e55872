// The row of charts. Each heading gives the last figure, or the one under the pointer.

import { byId, html, onResize, render, roomFor } from "./dom.js";
import { amount, compact, count, moment, timeTicks } from "./format.js";
import { MIN_SPAN_MILLIS } from "./period.js";
import { themeColour } from "./theme.js";

const RATE_MILLIS = 2000;
const IDLE_MILLIS = 5000;
const FONT = '10px system-ui, "Liberation Sans", sans-serif';

const fromZero = (_, low, high) => [0, high > 0 ? high * 1.1 : 1];
/** Near enough to show a drop, but not so near that noise looks like one. */
const closeUp = (_, low, high) => [Math.floor(low * 10) / 10, Math.min(1, Math.floor(high * 10 + 1.2) / 10)];

/** Always with 0 in sight, which is where chance lies. */
const aroundZero = (_, low, high) => [Math.min(0, low * 1.1), high > 0 ? high * 1.1 : 0.1];

const CHARTS = [
  {
    title: "Modularity",
    fields: ["modularity"],
    value: ({ modularity }) => modularity.toFixed(3),
    tick: amount,
    range: closeUp,
  },
  {
    title: "Evidence",
    hint: "How much better than chance the communities explain the graph, in nats a vertex",
    fields: ["evidence"],
    value: ({ evidence }) => evidence?.toFixed(2) ?? "–",
    remark: ({ resolution }) => resolution !== undefined && `resolution ${amount(resolution)}`,
    tick: amount,
    range: aroundZero,
  },
  {
    title: "Vertices",
    fields: ["vertices", "edges"],
    value: ({ vertices }) => count(vertices),
    remark: ({ edges }) => html("span", { class: "second" }, `${count(edges)} edges`),
  },
  { title: "Communities", fields: ["communities"], value: ({ communities }) => count(communities) },
  {
    title: "Events/s",
    fields: ["rate"],
    // A rate holds for the time before its batch, so a lull is drawn flat and not as a slope.
    paths: uPlot.paths.stepped({ align: -1 }),
    value: ({ rate }) => (rate === null ? "–" : amount(rate)),
    remark: ({ events }) => `${count(events)} in all`,
  },
];

export class Charts {
  #charts = CHARTS.map((definition) => new Chart(definition));

  show(period) {
    const { batches, clock, position, current } = period;
    const held = onePerPosition(withLulls(withRates(batches)), position);
    const now = figuresAt(clock, held.at(-1));
    const points = within(position(now) > position(held.at(-1)) ? [...held, now] : held, period);
    for (const chart of this.#charts) chart.show({ points, last: current ? now : points.at(-1), period }, now);
  }

  /** A canvas does not follow the style sheet, so a change of theme needs this. */
  repaint() {
    for (const chart of this.#charts) chart.repaint();
  }
}

/** Each batch with the rate over the seconds before it; single batches come too unevenly to be read. */
function withRates(batches) {
  let from = 0;
  const points = batches.map((batch, index) => {
    while (from + 1 < index && batch.at - batches[from + 1].at >= RATE_MILLIS) from++;
    const millis = batch.at - batches[from].at;
    return {
      ...batch,
      rate: millis < RATE_MILLIS / 4 ? null : ((batch.events - batches[from].events) * 1000) / millis,
    };
  });
  // The first rate that can be worked out covers the batches before it too.
  const first = points.find(({ rate }) => rate !== null)?.rate ?? null;
  return points.map((point) => (point.rate === null ? { ...point, rate: first } : point));
}

/** Holds the figures level through a lull. A long gap among other long ones is only where batches were thinned out. */
const withLulls = (points) =>
  points.flatMap((point, index) => {
    const gap = point.at - points[index - 1]?.at;
    const pace = (points[index + 1] ?? point).at - point.at;
    const lull = gap > IDLE_MILLIS && gap > 8 * pace;
    return lull ? [{ ...points[index - 1], at: point.at - 1, rate: point.rate }, point] : [point];
  });

/** No batch tells that the input has stopped, so the clock does: the figures hold, and the rate falls to 0. */
const figuresAt = (clock, last) => ({ ...last, at: clock, rate: clock - last.at > IDLE_MILLIS ? 0 : last.rate });

/** The points of a period, each with its place `x`, and one on either edge for the figures that held there. */
function within(points, { start, end, position }) {
  const placed = points.map((point) => ({ ...point, x: position(point) }));
  const edge = (x) => {
    const next = placed.findIndex((point) => point.x >= x);
    if (placed[next]?.x === x) return [placed[next]];
    return next > 0 ? [{ ...placed[next - 1], x, rate: placed[next].rate }] : [];
  };
  return [...(start < end ? edge(start) : []), ...placed.filter(({ x }) => x > start && x < end), ...edge(end)];
}

const onePerPosition = (points, position) =>
  points.filter((point, index) => index === points.length - 1 || position(points[index + 1]) > position(point));

class Chart {
  #definition;
  #value = html("span", { class: "value" });
  #remark = html("span", { class: "caption" });
  #panel;
  #plot;
  #shown = null;

  constructor(definition) {
    this.#definition = definition;
    const canvas = html("div", { "aria-hidden": "true" });
    const header = html(
      "header",
      {},
      html("h2", { title: definition.hint }, definition.title),
      this.#value,
      this.#remark,
    );
    const attributes = { class: "panel chart", "data-chart": definition.fields[0] };
    this.#panel = html("div", attributes, header, html("div", { class: "figure" }, canvas));
    byId("charts").append(this.#panel);
    this.#plot = new uPlot(
      options(
        definition,
        () => this.#span(),
        () => this.#showFigures(),
      ),
      [[], ...definition.fields.map(() => [])],
      canvas,
    );
    onResize(canvas, () => roomFor(canvas).width > 0 && this.#plot.setSize(roomFor(canvas)));
  }

  show(shown, now) {
    // Only a graph that chooses its own resolution has evidence.
    this.#panel.hidden = now[this.#definition.fields[0]] === undefined;
    if (this.#panel.hidden) return;
    this.#shown = shown;
    const { points } = shown;
    const columns = this.#definition.fields.map((field) => points.map((point) => point[field] ?? null));
    this.#plot.setData([points.map(({ x }) => x), ...columns]);
    this.#showFigures();
  }

  repaint() {
    this.#plot.redraw(false);
  }

  #span() {
    const { start = 0, end = 0 } = this.#shown?.period ?? {};
    return [Math.min(start, end - MIN_SPAN_MILLIS), end];
  }

  #showFigures() {
    if (!this.#shown) return;
    const { points, last } = this.#shown;
    const { value, remark } = this.#definition;
    const pointed = points[this.#plot.cursor.idx];
    const point = pointed ?? last;
    render(this.#value, point ? value(point) : "–");
    render(this.#remark, remark ? point && remark(point) : pointed && moment(pointed.x));
  }
}

function options({ fields, tick = compact, range = fromZero, paths }, span, onCursor) {
  const colours = ["accent", "second"];
  const axis = { font: FONT, stroke: () => themeColour("muted"), ticks: { show: false }, gap: 3 };
  const timeScale = ({ scales, bbox }) =>
    d3.scaleTime([scales.x.min, scales.x.max], [0, bbox.width / devicePixelRatio]);
  return {
    width: 200,
    height: 80,
    pxAlign: false,
    padding: [8, 22, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, sync: { key: "charts" }, points: { show: false } },
    hooks: { setCursor: [onCursor] },
    scales: {
      x: { time: false, range: span },
      y: { range },
    },
    series: [
      {},
      ...fields.map((_, index) => ({
        width: 1.5,
        paths,
        stroke: () => themeColour(colours[index]),
        fill: index === 0 ? () => themeColour(colours[index], 0.1) : undefined,
        points: { show: (plot) => plot.data[0].length === 1, fill: () => themeColour(colours[index]) },
      })),
    ],
    axes: [
      {
        ...axis,
        size: 20,
        gap: 6,
        grid: { show: false },
        splits: (plot) => timeTicks(timeScale(plot)).map(({ value }) => value),
        values: (plot) => timeTicks(timeScale(plot)).map(({ label }) => label),
      },
      {
        ...axis,
        size: 40,
        space: 16,
        grid: { width: 1, stroke: () => themeColour("border") },
        values: (_, values) => values.map((value) => tick(value)),
      },
    ],
  };
}
