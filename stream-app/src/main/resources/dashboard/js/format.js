// Numbers, times and names as people read them.

const whole = new Intl.NumberFormat("en");
const short = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const precise = new Intl.NumberFormat("en", {
  maximumSignificantDigits: 3,
  roundingPriority: "morePrecision",
  maximumFractionDigits: 0,
});
const timeOfDay = d3.timeFormat("%H:%M:%S");
const day = d3.timeFormat("%Y-%m-%d");

export const count = (value) => whole.format(value);

export const compact = (value) => short.format(value);

export const plural = (value, one, many = `${one}s`) => `${count(value)} ${value === 1 ? one : many}`;

/** A weight or a score, which may be anything from 1e-300 to 1e100. */
export function amount(value) {
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-3 || size >= 1e12) ? value.toExponential(2) : precise.format(value);
}

/** A share from 0 to 1. Only all is 100%, and only none is 0%. */
export function percent(share) {
  if (share > 0 && share < 0.005) return "<1%";
  return share >= 0.995 && share < 1 - 1e-9 ? ">99%" : `${Math.round(100 * share)}%`;
}

/** Whether a text from the address can be a community's id or a `seq`. */
export const isNumber = (text) => /^\d{1,16}$/.test(text);

export const dateTime = (millis) => `${day(millis)} ${timeOfDay(millis)}`;

/** From one time to another, without saying the same day or second twice. */
export function period(from, to) {
  if (dateTime(from) === dateTime(to)) return dateTime(to);
  return `${dateTime(from)} to ${day(from) === day(to) ? timeOfDay(to) : dateTime(to)}`;
}

/** The time of day for today, and the date as well for any other. */
export const moment = (millis) => (day(millis) === day(Date.now()) ? timeOfDay(millis) : dateTime(millis).slice(0, -3));

/** Cuts an id to fit in a drawing, never within a character. */
export function clip(text, length) {
  const characters = [...text];
  return characters.length <= length ? text : `${characters.slice(0, Math.max(1, length - 1)).join("")}…`;
}

/** A vertex's label and id as one text, for a tooltip. */
export const fullName = (id, label = id) => (label === id ? clip(id, 200) : `${label} (id ${clip(id, 200)})`);

/** "dense-group" as "Dense group". */
export const kindName = (kind) => kind.charAt(0).toUpperCase() + kind.slice(1).replaceAll("-", " ");

const DAY_TICK = "%b %-d";
const TICK_FORMATS = [
  [d3.timeYear, "%Y"],
  [d3.timeMonth, "%b %Y"],
  [d3.timeDay, DAY_TICK],
  [d3.timeMinute, "%H:%M"],
  [d3.timeSecond, "%H:%M:%S"],
];

/** Round moments along a d3 time scale, as many as its width has room for, each with a label. */
export function timeTicks(scale) {
  const room = Math.max(1, Math.floor((scale.range()[1] - scale.range()[0]) / 60));
  let ticks = scale.ticks(Math.min(8, room)).filter((tick) => tick.getMilliseconds() === 0);
  if (ticks.length > room) ticks = scale.ticks(room / 2).filter((tick) => tick.getMilliseconds() === 0);
  const [, pattern] = TICK_FORMATS.find(([interval]) => ticks.every((tick) => +interval(tick) === +tick));
  // Among times of day, midnight tells which day begins.
  const patternAt = (tick) => (pattern.startsWith("%H") && +d3.timeDay(tick) === +tick ? DAY_TICK : pattern);
  return ticks.map((tick) => ({ value: +tick, label: d3.timeFormat(patternAt(tick))(tick) }));
}
