// The watch list's button in the header, with its count of unread changes, and the list that it opens.

import { byId, html, render } from "./dom.js";
import { count, kindName, plural } from "./format.js";
import { announce } from "./overlays.js";
import { communityLink, inWords, timeOf, vertexLink } from "./pieces.js";
import { linkTo } from "./route.js";
import { WatchFollower } from "./watch-follower.js";
import { idsOf, nameOf, onWatchListChange, unwatch, watch, watchList, whyLeftOut } from "./watch-list.js";
import { lastRead, markRead, newsOf, unreadCount } from "./watch-news.js";
import { WatchStates } from "./watch-states.js";

const NAMES_SHOWN = 5;
const MAX_COUNT = 99;

export class WatchPanel {
  /** The changes that nobody has looked at. */
  unread = 0;
  #panel = byId("watch-list");
  #connection = null;
  #follower = null;
  #states = null;
  /** While the list is open, what was unread at its opening stays marked. */
  #readBefore = 0;

  constructor(redraw) {
    onWatchListChange(redraw);
    this.#panel.addEventListener("beforetoggle", ({ newState }) => {
      if (newState !== "open") return;
      this.#readBefore = lastRead(this.#connection.graph);
      this.#states.outdate();
      render(byId("watch-error"));
    });
    this.#panel.addEventListener("toggle", redraw);
    this.#panel.addEventListener("click", ({ target }) => this.#click(target));
    byId("watch-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#addTyped();
    });
    byId("watch-ids").addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      this.#addTyped();
    });
  }

  /** It goes on while the page is paused or hidden: that is when someone relies on being told. */
  show(connection) {
    if (connection !== this.#connection) this.#switchTo(connection);
    if (connection?.history) this.#follower.follow(connection.history);
    else if (this.#panel.matches(":popover-open")) this.#panel.hidePopover();
    this.#draw();
  }

  #switchTo(connection) {
    this.#follower?.close();
    this.#connection = connection;
    this.#follower = connection && new WatchFollower(connection, () => this.#draw());
    this.#states = connection && new WatchStates(connection.api, () => this.#draw());
  }

  #draw() {
    const graph = this.#connection?.graph;
    const open = this.#panel.matches(":popover-open") && !document.hidden;
    if (open) markRead(graph);
    const unread = graph ? unreadCount(graph) : 0;
    if (unread > 0 && this.unread === 0) announce("The watch list has news.");
    this.unread = unread;
    const problem = this.#follower?.problem;
    const badge = byId("watch-unread");
    badge.hidden = unread === 0 && !problem;
    badge.title = problem ? "The list is not being followed" : plural(unread, "unread change");
    render(badge, unread > MAX_COUNT ? `${MAX_COUNT}+` : String(unread || "!"));
    if (open) this.#drawLists(graph, problem);
  }

  #drawLists(graph, problem) {
    const entries = watchList(graph);
    const { notes } = newsOf(graph);
    this.#states.refresh(entries, notes);
    const linkOf = (id) => html("strong", {}, vertexLink(id, this.#states.of({ kind: "vertex", id })?.answer?.label));
    const catchingUp = this.#follower.catchingUp && "Catching up…";
    render(byId("watch-state"), problem ? `Not up to date; trying again. ${problem}` : catchingUp);
    render(byId("watch-count"), entries.length > 0 && count(entries.length));
    byId("watch-clear").hidden = entries.length < 2;
    render(
      byId("watch-entries"),
      entries.toReversed().map((entry) => entryRow(entry, this.#states.of(entry))),
      entries.length === 0 && hint("Nothing yet. Add ids above, or press Watch on a vertex, community or alert."),
    );
    render(
      byId("watch-news"),
      notes.toReversed().map((note) => noteRow(note, note.seq > this.#readBefore, linkOf)),
      notes.length === 0 && hint("Moves and alerts appear here, also those from while this page was closed."),
    );
  }

  #click(target) {
    const { graph } = this.#connection;
    const removed = target.closest("[data-remove]")?.dataset.remove;
    if (removed) {
      unwatch(graph, idsOf([JSON.parse(removed)]));
    } else if (target.id === "watch-clear") {
      const entries = watchList(graph);
      if (confirm(`Take all ${entries.length} off the watch list?`)) unwatch(graph, idsOf(entries));
    } else if (target.closest("a")) {
      this.#panel.hidePopover();
    }
  }

  /** An id a line, since ids may hold commas and spaces. What could not be added stays in the field. */
  #addTyped() {
    const field = byId("watch-ids");
    const kind = byId("watch-kind").value;
    const lines = field.value
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
    const [ids, wrong] = [true, false].map((valid) =>
      lines.filter((line) => (kind === "vertex" || /^#?\d{1,15}$/.test(line)) === valid),
    );
    const entries = ids.map((id) => ({ kind, id: kind === "vertex" ? id : id.replace("#", "") }));
    const leftOut = watch(this.#connection.graph, idsOf(entries));
    field.value = [...wrong, ...leftOut.map(({ id }) => id)].join("\n");
    render(
      byId("watch-error"),
      wrong.length > 0 && "A community is a number, one on each line. ",
      leftOut.length > 0 && whyLeftOut(leftOut),
    );
  }
}

const hint = (text) => html("li", { class: "muted" }, text);

function entryRow(entry, state) {
  const { kind, id } = entry;
  const label = state?.answer?.label;
  return html(
    "li",
    { "data-key": nameOf(entry) },
    html(
      "span",
      {},
      kind === "vertex" ? vertexLink(id) : communityLink(id),
      label && [" ", html("bdi", { class: "muted" }, label)],
    ),
    html("span", { class: "where" }, whereabouts(kind, state)),
    html(
      "button",
      { type: "button", "data-remove": JSON.stringify(entry), "aria-label": `Stop watching ${kind} ${id}` },
      "×",
    ),
  );
}

function whereabouts(kind, state) {
  if (!state) return "…";
  if (state.error) return html("span", { title: state.error.message }, "unknown");
  if (kind === "community") return state.answer ? plural(state.answer.size, "member") : "no members";
  return state.answer ? ["in ", communityLink(state.answer.community)] : "not in the graph";
}

const noteRow = (note, unread, linkOf) =>
  html(
    "li",
    { "data-key": note.seq, "data-type": note.type, class: unread && "fresh" },
    html("span", {}, noteInWords(note, linkOf)),
    note.recordTime !== undefined && timeOf(note),
  );

/** `linkOf` names a watched vertex, so that it stands out from the members of a watched community. */
function noteInWords(note, linkOf) {
  const watched = note.about?.filter(({ kind }) => kind === "vertex").map(({ id }) => linkOf(id));
  switch (note.type) {
    case "gap":
      return note.message;
    case "moved":
      return [
        watched.length > 0
          ? names(watched, watched.length)
          : names(
              note.vertices.map((id) => vertexLink(id)),
              note.total,
            ),
        moveInWords(note),
      ];
    case "alert":
      return [
        html("a", { class: "danger", href: linkTo("alert", note.seq) }, `${kindName(note.kind)} alert`),
        note.update && ", updated,",
        watched.length > 0 ? [" names ", names(watched, watched.length)] : [" in ", communityLink(note.community)],
        html("p", { class: "muted" }, note.reason),
      ];
    case "confirmed":
      return ["Confirmed: ", inWords({ ...note, type: note.change }, communityLink)];
    default:
      return inWords(note, communityLink);
  }
}

function names(links, total) {
  const shown = links.slice(0, NAMES_SHOWN);
  return [
    shown.map((link, index) => [index > 0 && ", ", link]),
    total > shown.length && ` and ${count(total - shown.length)} more`,
  ];
}

function moveInWords({ from = null, to = null }) {
  if (from === null) return [" arrived in ", communityLink(to)];
  if (to === null) return [" left the graph from ", communityLink(from)];
  return [" moved from ", communityLink(from), " to ", communityLink(to)];
}
