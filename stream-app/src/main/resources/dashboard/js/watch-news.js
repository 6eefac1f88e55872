// What has happened to a graph's watch list. It is kept in the browser, where every tab reads it and adds to it.

import { lasting } from "./storage.js";
import { nameOf, watchList } from "./watch-list.js";

const MAX_NOTES = 200;
const EXAMPLES = 3;

const newsKey = (graph) => `watch-news.${graph}`;
const readKey = (graph) => `watch-read.${graph}`;

/**
 * Events up to `seq` have been looked through. `since` has the `seq` at which each entry was added, and `began` the
 * place of the graph's last batch when the list began.
 */
export const newsOf = (graph) => lasting.read(newsKey(graph)) ?? { seq: 0, since: {}, notes: [] };

export const lastRead = (graph) => lasting.read(readKey(graph)) ?? 0;

export function unreadCount(graph) {
  const read = lastRead(graph);
  return newsOf(graph).notes.filter(({ seq }) => seq > read).length;
}

export function markRead(graph) {
  const newest = newsOf(graph).notes.at(-1)?.seq;
  if (newest > lastRead(graph)) lasting.write(readKey(graph), newest);
}

/** Starts the list's new entries at the graph's present `seq`, and forgets the news of those that were taken off. */
export function matchList(graph, history) {
  const { seq } = history;
  const news = newsOf(graph);
  const names = watchList(graph).map(nameOf);
  if (names.length === Object.keys(news.since).length && names.every((name) => name in news.since)) return;
  const since = Object.fromEntries(names.map((name) => [name, news.since[name] ?? seq]));
  const kept = names.some((name) => name in news.since);
  const notes = kept ? news.notes.filter(({ about }) => !about || about.some((entry) => nameOf(entry) in since)) : [];
  lasting.write(newsKey(graph), { ...(kept ? news : beginning(history)), since, notes });
  if (!kept) lasting.write(readKey(graph), 0);
}

const beginning = ({ seq, latest }) => ({ seq, began: { seq: latest.seq, at: latest.at } });

/** Whether a batch has been written since the list began, under a `seq` from before that. */
export function wasReset(graph, { batches: [oldest] }) {
  const { began } = newsOf(graph);
  return oldest.seq <= began?.seq && oldest.recordTime > began.at && watchList(graph).length > 0;
}

/** Adds the news among `events`, which are in order and all that name an entry up to `seq`. Gaps are among them. */
export function addNews(graph, events, seq) {
  const news = newsOf(graph);
  // Another tab may have been quicker.
  if (seq <= news.seq) return;
  const fresh = events.filter((event) => event.seq > news.seq).map((event) => noteOf(event, news.since));
  const notes = [...news.notes, ...fresh.filter(({ about }) => about?.length !== 0)];
  lasting.write(newsKey(graph), { ...news, seq, notes: trimmed(notes) });
}

/** After a reset `seq` counts from the beginning again, so what was noted by it means nothing now. */
export function startOver(graph, history) {
  const { seq } = history;
  const since = Object.fromEntries(watchList(graph).map((entry) => [nameOf(entry), seq]));
  const message = "The graph was reset. Its communities have new numbers, so check those on this list.";
  lasting.write(newsKey(graph), { ...beginning(history), since, notes: [{ type: "gap", seq, message }] });
  lasting.write(readKey(graph), 0);
}

/** An event without its long lists, and with the entries that it is `about`. */
function noteOf(event, since) {
  if (event.type === "gap") return event;
  const { vertices = [], community, from, to, into } = event;
  const named = [
    ...vertices.map((id) => ({ kind: "vertex", id })),
    ...[community, from, to, into].map((id) => ({ kind: "community", id })),
  ];
  const about = named.filter((entry) => event.seq > since[nameOf(entry)]);
  return { ...event, about, vertices: vertices.slice(0, EXAMPLES), newVertices: undefined, total: vertices.length };
}

/** A large community's members come and go all the time, and must not push out the news of an account. */
function trimmed(notes) {
  const isTraffic = ({ type, about }) => type === "moved" && about.every(({ kind }) => kind === "community");
  const dropped = new Set(notes.filter(isTraffic).slice(0, Math.max(0, notes.length - MAX_NOTES)));
  return notes.filter((note) => !dropped.has(note)).slice(-MAX_NOTES);
}
