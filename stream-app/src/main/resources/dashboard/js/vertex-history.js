// Where a vertex has been: its moves and the alerts that named it, newest first, a page at a time.

import { kindIcon } from "./alert-kinds.js";
import { Answer, POLLED } from "./answer.js";
import { html } from "./dom.js";
import { dateTime, moment } from "./format.js";
import { Pager } from "./pager.js";
import { communityLink, glyph, inWords, note, outdated, section, waiting } from "./pieces.js";

const PAGE = 20;

export class VertexHistory {
  /** The vertex's latest move, once that is known. */
  lastMove = null;
  #id;
  #api;
  #page;
  #pager = new Pager();

  constructor({ id, api, redraw }) {
    this.#id = id;
    this.#api = api;
    this.#page = new Answer(redraw);
  }

  act(action) {
    if (this.#page.current) this.#pager.turn(action, entriesOf(this.#page.value).at(-1)?.seq);
  }

  refresh(seq) {
    const page = this.#page;
    const before = this.#pager.place;
    const version = page.value?.note ? POLLED : (before ?? seq);
    page.follow({ question: before, version }, () =>
      this.#api.vertexHistory(this.#id, { limit: PAGE, ...(before && { before }) }),
    );
    // While the store is being rebuilt, its latest move need not be the vertex's.
    if (!before && page.current) this.lastMove = page.value?.note ? null : (page.value?.moves[0] ?? null);
  }

  content() {
    const page = this.#page.value;
    const entries = entriesOf(page);
    const rows = entries.map((entry) => (entry.type === "alert" ? alertRow(entry) : moveRow(entry)));
    return section(
      "Moves and alerts",
      rows.length > 0 ? "newest first, in event time" : "",
      rows,
      waiting(this.#page) ?? note(page?.note ?? (page?.more ? null : ending(entries, page?.keptSince))),
      outdated(this.#page),
      this.#pager.buttons(page?.more),
    );
  }
}

const entriesOf = (page) => d3.sort([...(page?.moves ?? []), ...(page?.alerts ?? [])], ({ seq }) => -seq);

function ending(entries, keptSince) {
  if (keptSince !== undefined) return `What Shoal wrote before ${dateTime(keptSince)} is no longer kept.`;
  return entries.length === 0 ? "No move or alert is on record for this id." : null;
}

const eventTime = ({ time, recordTime }) =>
  html("time", { title: `Event time ${dateTime(time)}; applied at ${dateTime(recordTime)}` }, moment(time));

function moveRow(move) {
  const { seq, from, to } = move;
  const [type, ...words] =
    from === null
      ? ["born", "Arrived in ", communityLink(to)]
      : to === null
        ? ["died", "Left the graph from ", communityLink(from)]
        : ["moved", "Moved from ", communityLink(from), " to ", communityLink(to)];
  return html(
    "li",
    { class: "change", "data-key": seq, "data-type": "moved" },
    glyph(type),
    html("span", {}, words),
    eventTime(move),
  );
}

const alertRow = (alert) =>
  html(
    "li",
    { class: "change", "data-key": alert.seq, "data-type": "alert" },
    html("i", { class: "danger" }, kindIcon(alert)),
    html("span", {}, inWords(alert, communityLink)),
    eventTime(alert),
    html("p", { class: "muted" }, alert.reason),
  );
