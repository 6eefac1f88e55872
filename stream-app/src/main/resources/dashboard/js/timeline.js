// Draws the alluvial view: bands that begin, split, merge and end, with a flag for each incident above them.

import { alluvial, livesOf, stack } from "./alluvial.js";
import { colourOf } from "./colour.js";
import { byId, html, render, roomFor, svg } from "./dom.js";
import { count, kindName, moment, plural, timeTicks } from "./format.js";
import { MIN_SPAN_MILLIS } from "./period.js";
import { glyph, inWords, mark } from "./pieces.js";
import { linkTo } from "./route.js";
import { nothingConfirmed } from "./story.js";

const MARGIN = { top: 20, right: 58, bottom: 22, left: 14 };
const PIXELS_PER_COLUMN = 20;
const PIXELS_PER_BAND = 11;
const GAP = 4;
const BAR_HEIGHT = 12;
const LEGEND = { born: "birth", split: "split", merged: "merge", died: "death", alert: "alert" };

const ribbon = d3
  .area()
  .curve(d3.curveBumpX)
  .x(([x]) => x)
  .y0(([, top]) => top)
  .y1(([, , bottom]) => bottom)
  .digits(1);

/** Returns the scale that it has drawn on, or null if it has drawn nothing. */
export function showTimeline({ story, incidents, period, selected }) {
  const figure = byId("timeline");
  const { width, height } = roomFor(figure);
  if (width === 0) return null;
  const { position, current } = period;
  const end = Math.min(period.end, period.present);
  // Nothing is known of the communities before the oldest change that is still held.
  const known = story.earliest ? position(story.earliest) : position(period.batches[0]);
  if (end < Math.max(period.start, known)) {
    render(figure);
    showWords(story, null, "No changes are held from this range.");
    return null;
  }
  const start = Math.min(period.whole ? known : Math.max(period.start, known), end - MIN_SPAN_MILLIS);
  const range = [MARGIN.top, height - MARGIN.bottom];
  const { columns, bands, total } = alluvial(
    livesOf(story.changes, story.communities),
    { start, end, position, current },
    {
      columnCount: width / PIXELS_PER_COLUMN,
      bandsAtOnce: Math.floor((range[1] - range[0]) / PIXELS_PER_BAND),
      selected,
    },
  );
  const partial = bands.length < total;
  stack(bands, [range[0], range[1] - (partial ? BAR_HEIGHT + GAP : 0)], GAP);
  const x = d3.scaleTime([start, end], [MARGIN.left, width - MARGIN.right]);
  const scene = { xs: columns.map(x), bands: d3.index(bands, ({ community }) => community), position, start, end };

  figure.classList.toggle("has-focus", scene.bands.has(selected));
  render(
    figure,
    svg(
      "g",
      {},
      timeTicks(x).map((tick) => gridLine(x(tick.value), tick.label, range)),
    ),
    svg(
      "g",
      {},
      bands.map((band) => drawRibbons(band, outline(band, scene).flows, selected)),
    ),
    svg(
      "g",
      {},
      bands.map((band) => drawRibbons(band, [outline(band, scene).body], selected)),
    ),
    svg(
      "g",
      {},
      bands.map((band) => drawMarks(band, scene)),
    ),
    svg("g", {}, endLabels(bands, scene)),
    svg("g", {}, partial && activityBars(story, columns, scene, range[1])),
    svg(
      "g",
      {},
      incidents
        .filter((alert) => position(alert) >= start && position(alert) <= end)
        .map((alert) => drawAlert(alert, x, position)),
    ),
  );
  const late = !period.whole && known > period.start + (end - period.start) / 10;
  const remark = partial
    ? `${bands.length} of the largest; bars count all recent changes`
    : late && `none held before ${moment(known)}`;
  showWords(story, remark, story.unconfirmed && nothingConfirmed());
  return x;
}

function showWords({ raw }, remark, whyEmpty) {
  const caption = byId("timeline-caption");
  render(caption, raw ? "Raw events" : "Confirmed changes", remark && ` · ${remark}`);
  caption.title = caption.textContent;
  byId("timeline-empty").hidden = !whyEmpty;
  render(byId("timeline-empty"), html("span", {}, whyEmpty));
  render(
    byId("timeline-legend"),
    Object.entries(LEGEND).map(([type, name]) => html("span", {}, glyph(type), ` ${name}`)),
  );
}

const gridLine = (x, label, [top, bottom]) => [
  svg("line", { class: "grid", x1: x, x2: x, y1: top - 4, y2: bottom + 2 }),
  x > 28 && svg("text", { class: "tick", x, y: bottom + 15 }, label),
];

const slice = (band, column, xs) => [xs[column], band.top[column], band.bottom[column]];

/** Where a flow of some thickness meets a relative's band: on the side that faces the flow's own band. */
function junction(band, relative, column, thickness, xs) {
  const [x, top, bottom] = slice(relative, column, xs);
  const part = Math.min(thickness, bottom - top);
  return band.top[column] > top ? [x, bottom - part, bottom] : [x, top, top + part];
}

/** A band's own stretch, which tapers where it is born or dies, and the flows that join it to its relatives. */
function outline(band, { xs, bands }) {
  const { first, last, beginning, ending, top, bottom } = band;
  const body = d3.range(first, last + 1).map((column) => slice(band, column, xs));
  const flows = [];
  const parent = bands.get(beginning?.from);
  if (first > 0 && parent?.sizes[first - 1] > 0) {
    flows.push([junction(band, parent, first - 1, bottom[first] - top[first], xs), body[0]]);
  } else if (first > 0) {
    body.unshift(slice(band, first - 1, xs));
  }
  const heir = bands.get(ending?.into);
  if (heir?.sizes[last + 1] > 0) {
    flows.push([body.at(-1), junction(band, heir, last + 1, bottom[last] - top[last], xs)]);
  } else if (last + 1 < xs.length) {
    body.push(slice(band, last + 1, xs));
  }
  return { body, flows };
}

function drawRibbons({ community, sizes, peak }, ribbons, selected) {
  const size =
    sizes.at(-1) > 0 ? plural(Math.round(sizes.at(-1)), "member") : `about ${count(Math.round(peak))} at its largest`;
  return svg(
    "a",
    {
      class: "band coloured",
      style: colourOf(community),
      href: linkTo("community", community),
      tabindex: -1,
      "aria-current": community === selected && "true",
      "data-key": community,
      "data-tip": `Community ${community}: ${size}`,
    },
    ribbons.map((points) => svg("path", { d: ribbon(points) })),
  );
}

function drawMarks(band, { xs, position, start }) {
  const at = (event, column) =>
    svg(
      "a",
      {
        href: linkTo("community", band.community),
        tabindex: -1,
        "data-tip": `${moment(position(event))}: ${inWords(event, (community) => `#${community}`).join("")}`,
      },
      mark(event.type, {
        transform: `translate(${xs[column]},${(band.top[column] + band.bottom[column]) / 2}) scale(0.85)`,
      }),
    );
  return [
    band.beginning && position(band.beginning) >= start && at(band.beginning, band.first),
    band.ending && at(band.ending, band.ending.type === "died" ? band.last + 1 : band.last),
  ];
}

/** Names the living bands at the right edge, but for those that would run into the name above. */
function endLabels(bands, { xs }) {
  const column = xs.length - 1;
  let free = -Infinity;
  return bands.map(({ community, last, top, bottom }) => {
    const y = (top[column] + bottom[column]) / 2;
    if (last < column || y < free) return null;
    free = y + 10;
    return svg("text", { class: "end", x: xs[column] + 7, y: y + 3.5 }, `#${community}`);
  });
}

/** A bar between each two columns for the births, splits, merges and deaths of all communities, drawn or not. */
function activityBars({ changes, wholeFrom }, columns, { xs, position, start, end }, floor) {
  const counted = changes.filter(
    (event) => event.type in LEGEND && event.seq >= wholeFrom && position(event) >= start && position(event) <= end,
  );
  const byColumn = d3.group(counted, (event) => d3.bisectLeft(columns, position(event), 1, columns.length - 1));
  const height = d3.scaleSqrt([0, d3.max(byColumn.values(), ({ length }) => length)], [1, BAR_HEIGHT]);
  return [...byColumn].map(([column, events]) =>
    svg("rect", {
      class: "activity",
      x: xs[column - 1] + 1,
      y: floor - height(events.length),
      width: Math.max(1, xs[column] - xs[column - 1] - 2),
      height: height(events.length),
      "data-tip": d3
        .groups(events, ({ type }) => type)
        .map(([type, { length }]) => plural(length, LEGEND[type]))
        .join(", "),
    }),
  );
}

const drawAlert = (alert, x, position) =>
  svg(
    "a",
    {
      href: linkTo("alert", alert.incident),
      tabindex: -1,
      "data-tip": `${kindName(alert.kind)}${alert.update ? ", updated" : ""}: ${alert.reason}`,
    },
    mark("alert", { transform: `translate(${x(position(alert))},10)` }),
  );
