// Turns lifecycle events into an alluvial diagram: time is cut into columns, and each community is a band through them.
// A change of less than a fifth is not reported, so sizes between events are estimates.

import { isBeginning } from "./story.js";

const MAX_BANDS = 60;
const UNREPORTED = 0.2;
const MIN_THICKNESS = 2;

/**
 * Each community's size over time, from the events that name it and from its size now. A life has `before`, its size
 * ahead of its first event, and `events`, oldest first, each with the `size` that it leaves.
 */
export function livesOf(changes, communities) {
  const lives = new Map();
  const lifeOf = (community, before) =>
    lives.get(community) ?? lives.set(community, { community, before, events: [] }).get(community);
  for (const event of changes) lifeOf(event.community, event.previousSize ?? 0).events.push(event);
  for (const { community, size } of communities) lifeOf(community, size).now = size;
  return lives;
}

/**
 * Returns the `columns` (positions on the axis) and the `bands`, top first. A band has a size for each column, and
 * `first` and `last`, the columns between which it lives. Unless the period is `current`, present sizes say nothing of its end.
 */
export function alluvial(lives, { start, end, position, current }, { columnCount, bandsAtOnce, selected }) {
  // Columns lie on round positions, so that the picture does not shimmer as time moves on.
  const step = 2 ** Math.ceil(Math.log2((end - start) / columnCount));
  const inner = d3.range((Math.floor(start / step) + 1) * step, end, step);
  const columns = [start, ...inner.filter((at) => at - start > step / 2 && end - at > step / 2), end];
  const columnOf = (event) => d3.bisectLeft(columns, position(event));

  const candidates = [...lives.values()]
    .map((life) =>
      current ? life : { ...life, now: undefined, events: life.events.filter((event) => position(event) <= end) },
    )
    .map((life) => bandOf(life, columns, columnOf))
    .filter(({ first }) => first >= 0);
  const ranked = d3.sort(candidates, ({ community, peak }) => (community === selected ? -Infinity : -peak));
  return { columns, bands: relativesTogether(choose(ranked, columns.length, bandsAtOnce)), total: candidates.length };
}

function bandOf({ community, before, events, now }, columns, columnOf) {
  const sizes = new Array(columns.length).fill(before);
  let reported = 0;
  for (const event of events) {
    const column = columnOf(event);
    if (event.previousSize !== undefined) drift(sizes, reported, column, event.size);
    sizes.fill(event.size, column);
    reported = column;
  }
  if (now && sizes.at(-1) > 0) {
    drift(sizes, reported, sizes.length - 1, now);
    sizes[sizes.length - 1] = now;
  }
  const beginning = events.find(isBeginning);
  return {
    community,
    sizes,
    peak: Math.max(...sizes),
    first: sizes.findIndex((size) => size > 0),
    last: sizes.findLastIndex((size) => size > 0),
    beginning,
    ending: events.find(({ type }) => type === "died" || type === "merged"),
  };
}

/** Spreads over the columns between two reports as much of a change as could have gone unreported. */
function drift(sizes, from, to, next) {
  const size = sizes[from];
  const change = Math.max(-size * UNREPORTED, Math.min(size * UNREPORTED, next - size));
  for (let column = from + 1; column < to; column++) sizes[column] = size + (change * (column - from)) / (to - from);
}

/** The largest bands that fit, with some room kept for sizeable ones that split off or end, which tell the story. */
function choose(ranked, columnCount, bandsAtOnce) {
  const crowd = new Array(columnCount).fill(0);
  const chosen = new Set();
  const take = (bands, share) => {
    for (const band of bands) {
      if (chosen.size >= MAX_BANDS * share) return;
      const span = d3.range(band.first, band.last + 1);
      if (chosen.has(band) || span.some((column) => crowd[column] >= bandsAtOnce * share)) continue;
      for (const column of span) crowd[column]++;
      chosen.add(band);
    }
  };
  const sizeable = d3.max(ranked, ({ peak }) => peak) / 200;
  take(ranked, 0.6);
  take(
    ranked.filter(({ beginning, ending, peak }) => (ending || beginning?.type === "split") && peak >= sizeable),
    1,
  );
  take(ranked, 1);
  return [...chosen];
}

/** Oldest on top, but a band lies right under the one it split from or merges into, so that flows stay short. */
function relativesTogether(bands) {
  const shown = new Set(bands.map(({ community }) => community));
  const relative = ({ beginning, ending }) => [ending?.into, beginning?.from].find((community) => shown.has(community));
  const byAge = d3.sort(bands, ({ community }) => community);
  const followers = d3.group(byAge, relative);
  const ordered = new Set();
  const place = (band) => {
    if (ordered.has(band)) return;
    ordered.add(band);
    followers.get(band.community)?.toReversed().forEach(place);
  };
  followers.get(undefined)?.forEach(place);
  // Those left are in a cycle, as when a community merges into one that split from it.
  byAge.forEach(place);
  return [...ordered];
}

/**
 * Gives each band `top` and `bottom`, in pixels for each column. Every column fills `[from, to]`, so thickness is a
 * share of the members shown, and a growing graph's early days are as easy to read as its latest.
 */
export function stack(bands, [from, to], gap) {
  for (const band of bands) Object.assign(band, { top: [], bottom: [] });
  for (const column of bands[0]?.sizes.keys() ?? []) {
    const sizes = bands.map((band) => band.sizes[column]).filter((size) => size > 0);
    const unit = (to - from + gap - sizes.length * (gap + MIN_THICKNESS)) / d3.sum(sizes);
    let y = from;
    for (const [index, band] of bands.entries()) {
      const thickness = band.sizes[column] > 0 ? MIN_THICKNESS + band.sizes[column] * unit : 0;
      const unborn = sizes.length > 0 ? y - gap / 2 : from + ((to - from) * (index + 0.5)) / bands.length;
      band.top.push(thickness > 0 ? y : unborn);
      band.bottom.push(band.top.at(-1) + thickness);
      if (thickness > 0) y += thickness + gap;
    }
  }
}
