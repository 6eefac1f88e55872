// The vertices and communities that this browser watches in each graph, and the button that puts them on that list.

import { html } from "./dom.js";
import { count } from "./format.js";
import { toast } from "./overlays.js";
import { currentRoute } from "./route.js";
import { lasting } from "./storage.js";

/** As many as the server's filter takes. */
const MAX_ENTRIES = 200;
/** The list travels in an address. The server takes 16 KiB with the headers, and many proxies half of that. */
const MAX_QUERY_BYTES = 7500;

const listeners = [];

const keyOf = (graph) => `watch.${graph}`;

const entriesOf = ({ vertices = [], communities = [] }) => [
  ...vertices.map((id) => ({ kind: "vertex", id })),
  ...communities.map((id) => ({ kind: "community", id: Number(id) })),
];

/** The other way round: some entries as `vertices` and `communities`. */
export function idsOf(entries) {
  const ids = (wanted) => entries.filter(({ kind }) => kind === wanted).map(({ id }) => id);
  return { vertices: ids("vertex"), communities: ids("community") };
}

export const nameOf = ({ kind, id }) => `${kind} ${id}`;

/** A graph's entries, oldest first. Each has a `kind`, vertex or community, and an `id`. */
export const watchList = (graph) => lasting.read(keyOf(graph)) ?? [];

export const onWatchListChange = (listener) => listeners.push(listener);

const queryBytes = ({ kind, id }) => `&${new URLSearchParams({ [kind]: id })}`.length;

/** Adds as many as there is room for, and returns those that were left out. */
export function watch(graph, ids) {
  const list = watchList(graph);
  const names = new Set(list.map(nameOf));
  let bytes = d3.sum(list, queryBytes);
  const leftOut = [];
  for (const entry of entriesOf(ids)) {
    if (names.has(nameOf(entry))) continue;
    names.add(nameOf(entry));
    if (list.length < MAX_ENTRIES && bytes + queryBytes(entry) <= MAX_QUERY_BYTES) {
      list.push(entry);
      bytes += queryBytes(entry);
    } else {
      leftOut.push(entry);
    }
  }
  store(graph, list);
  return leftOut;
}

export function unwatch(graph, ids) {
  const names = new Set(entriesOf(ids).map(nameOf));
  store(
    graph,
    watchList(graph).filter((entry) => !names.has(nameOf(entry))),
  );
}

export const whyLeftOut = ({ length }) =>
  `The watch list is full, so ${count(length)} could not be added. It holds ${MAX_ENTRIES} ids, or fewer if they are long.`;

function store(graph, list) {
  lasting.write(keyOf(graph), list);
  changed();
}

function changed() {
  for (const button of document.querySelectorAll("[data-watch]")) dress(button);
  for (const listener of listeners) listener();
}

/** A button that adds `vertices` or `communities` to the current graph's list, or takes them off if they are on it. */
export const watchButton = (ids) => dress(html("button", { type: "button", "data-watch": JSON.stringify(ids) }));

function dress(button) {
  const list = watchList(currentRoute().graph);
  const names = new Set(list.map(nameOf));
  const entries = entriesOf(JSON.parse(button.dataset.watch));
  const missing = entries.filter((entry) => !names.has(nameOf(entry)));
  const watched = entries.length - missing.length;
  // A group that is larger than the list could otherwise never be taken off again.
  const full = list.length >= MAX_ENTRIES || d3.sum(list, queryBytes) + d3.min(missing, queryBytes) > MAX_QUERY_BYTES;
  const pressed = watched > 0 && (missing.length === 0 || full);
  button.setAttribute("aria-pressed", pressed);
  button.title = pressed ? "Take off the watch list" : "Add to the watch list, which tells of every change";
  if (!pressed) button.textContent = entries.length > 1 ? "Watch all" : "Watch";
  else button.textContent = missing.length > 0 ? `Watching ${count(watched)} of ${count(entries.length)}` : "Watching";
  return button;
}

// One listener for all buttons, since `render` keeps the elements that it has and copies only their attributes.
document.addEventListener("click", ({ target }) => {
  const button = target.closest?.("[data-watch]");
  if (!button) return;
  const { graph } = currentRoute();
  const ids = JSON.parse(button.dataset.watch);
  if (button.getAttribute("aria-pressed") === "true") {
    unwatch(graph, ids);
  } else {
    const leftOut = watch(graph, ids);
    if (leftOut.length > 0) toast(whyLeftOut(leftOut));
  }
});

// Another tab has changed a list, or has cleared the storage.
addEventListener("storage", ({ key }) => (key === null || key.includes(`.${keyOf("")}`)) && changed());
