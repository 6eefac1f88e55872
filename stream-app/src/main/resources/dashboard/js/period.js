// The stretch of time that the charts, the timeline and the list of changes show.

/** No axis is shorter. */
export const MIN_SPAN_MILLIS = 1000;

/**
 * What the route's range and axis ask of `history`, whose `now` is the server's clock if that is known. `position` puts
 * an event on the axis. A period is `whole` if it has all that is held, and `current` if it reaches the present.
 */
export function periodOf({ batches, latest, now }, { range, axis, ownRange }) {
  const byClock = axis !== "time";
  const position = byClock ? ({ at }) => at : ({ time }) => time;
  // Event time passes only with events, but the clock runs on without them.
  const clock = Math.max(latest.at, now ?? 0);
  const present = byClock ? clock : latest.time;
  const first = position(batches[0]);
  const period = { position, batches, clock, present, start: first, end: present, whole: true, current: true };
  if (ownRange) {
    const { from, to } = ownRange;
    return { ...period, start: from, end: to, whole: false, current: from <= present && to >= present };
  }
  const since = clock - Number(range) * 60_000;
  if (!(since < clock && since > batches[0].at)) return period;
  const start = byClock ? since : batches.findLast(({ at }) => at <= since).time;
  return { ...period, start, whole: false };
}
