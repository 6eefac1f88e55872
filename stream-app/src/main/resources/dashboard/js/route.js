// What the page shows is all in the address after "#", so that any view can be shared, reloaded or gone back to.

const SELECTIONS = ["community", "vertex", "alert", "search"];

const parameters = () => new URLSearchParams(location.hash.slice(1));

/** The view that the address asks for. `selection` is null or a `kind` with an `id`, as text. */
export function currentRoute() {
  const given = parameters();
  const kind = SELECTIONS.find((name) => given.get(name));
  return {
    graph: given.get("graph") || null,
    selection: kind ? { kind, id: given.get(kind) } : null,
    cluster: given.get("cluster") ?? "",
    map: given.get("map") ?? "",
    raw: given.get("events") === "raw",
    range: given.get("range") ?? "",
    axis: given.get("axis") ?? "",
    ownRange: rangeIn(given),
  };
}

/** Null unless `from` and `to` are epoch milliseconds, in that order. */
function rangeIn(given) {
  const [from, to] = ["from", "to"].map((name) =>
    /^-?\d{1,15}$/.test(given.get(name)) ? Number(given.get(name)) : NaN,
  );
  return from < to ? { from, to } : null;
}

/** The current address with some parameters changed; an empty value removes one. */
export function linkWith(changes) {
  const next = parameters();
  for (const [name, value] of Object.entries(changes)) {
    if (value === "") next.delete(name);
    else next.set(name, value);
  }
  return `#${next}`;
}

const NOTHING_SELECTED = Object.fromEntries(SELECTIONS.map((kind) => [kind, ""]));

export const linkTo = (kind, id) => linkWith({ ...NOTHING_SELECTED, [kind]: id });

export const linkToCluster = (community) => linkWith({ cluster: community });

/** With null, back to the period that was shown before. `changes` are further parameters to change. */
export const linkToRange = (range, changes) => linkWith({ from: range?.from ?? "", to: range?.to ?? "", ...changes });

export const linkToOverview = () => linkWith(NOTHING_SELECTED);

export function go(link) {
  location.hash = link;
}

/** Changes the address without a step in the browser's history or a `hashchange` event. */
export const amend = (changes) => history.replaceState(null, "", linkWith(changes));

/** Takes the token out of the address, so that it is never part of a shared link. */
export function takeToken() {
  // Read by hand: in a token "+" is itself, where URLSearchParams would make it a space.
  const token = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")).get("token");
  if (token !== null) amend({ token: "" });
  return token;
}
