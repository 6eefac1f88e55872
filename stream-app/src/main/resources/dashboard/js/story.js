// The changes that the timeline and the list of recent changes tell: the confirmed ones, or on request the raw ones.

import { html } from "./dom.js";
import { linkWith } from "./route.js";

export const isResize = ({ type }) => type === "grew" || type === "shrank";

export const isBeginning = ({ type }) => type === "born" || type === "split";

/**
 * Returns the `changes`, oldest first, the `earliest` event to show, and the living `communities` whose sizes now belong
 * with them. From `wholeFrom` on, no change is missing. `unconfirmed` says that confirmed ones are wanted and there are none.
 */
export function storyOf({ changes, confirmed, incidents, wholeFrom }, living, raw) {
  if (raw) return { raw, changes, earliest: changes[0], communities: living, wholeFrom, unconfirmed: false };

  const firstSeq = new Map(confirmed.filter(isBeginning).map(({ community, seq }) => [community, seq]));
  const seenBorn = new Set(changes.filter(isBeginning).map(({ community }) => community));
  // One that began before all that is held has lasted, though its confirmation may be gone too.
  for (const { community } of confirmed.length > 0 ? [...living, ...confirmed] : []) {
    if (!firstSeq.has(community) && !seenBorn.has(community)) firstSeq.set(community, 0);
  }
  // Only raw events tell a community's size between its beginning and its end.
  const resizes = changes.filter((event) => isResize(event) && event.seq > firstSeq.get(event.community));
  const told = d3.sort([...confirmed, ...resizes], ({ seq }) => seq);
  // An alert may come before anything is confirmed, and must not fall off the timeline for that.
  const firstAlert = incidents.find(({ seq }) => seq > changes[0]?.seq && seq < told[0]?.seq);
  return {
    raw,
    changes: told,
    earliest: firstAlert ?? told[0],
    communities: living.filter(({ community }) => firstSeq.has(community)),
    wholeFrom: 0,
    unconfirmed: confirmed.length === 0,
  };
}

/** The story for a list of the changes in a range. Earlier ones stay as resizes, which tell sizes and are not listed. */
export function storyWithin(story, { start, end, position }) {
  const changes = story.changes
    .filter((change) => position(change) <= end)
    .map((change) => (position(change) < start ? { ...change, type: "grew" } : change));
  return { ...story, changes };
}

/** Why there is nothing to tell, and the way to the raw events. */
export const nothingConfirmed = () => [
  "No change has been confirmed lately. A community counts once it is large enough and has lasted: by default, " +
    "10 members for 5,000 events or 10 minutes of event time. ",
  html("a", { href: linkWith({ events: "raw" }) }, "Show the raw events"),
];
