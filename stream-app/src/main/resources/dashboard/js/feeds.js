// The two lists that grow at the top: incidents, and births, splits, merges and deaths.

import { centreOf, kindIcon } from "./alert-kinds.js";
import { byId, html, render } from "./dom.js";
import { amount, kindName } from "./format.js";
import { findIncident } from "./incidents.js";
import { announce } from "./overlays.js";
import { around, changeRow, empty, timeOf } from "./pieces.js";
import { linkTo } from "./route.js";
import { thisTab } from "./storage.js";
import { isResize, nothingConfirmed } from "./story.js";

const CHANGES_SHOWN = 60;
const OPENED_REMEMBERED = 400;
const AIMING_MILLIS = 2000;

export class Feeds {
  #aimedAt = { list: null, when: 0 };
  #opened = new Set(thisTab.read("opened") ?? []);
  #announced = null;

  constructor() {
    for (const list of [byId("alerts"), byId("changes")]) {
      list.addEventListener("pointermove", () => (this.#aimedAt = { list, when: performance.now() }));
      for (const type of ["pointerleave", "click"]) list.addEventListener(type, () => (this.#aimedAt.list = null));
    }
  }

  show({ history, story: { changes, unconfirmed }, selection }) {
    this.#showIncidents(history.incidents, selection);
    const recent = turningPoints(changes, Number(byId("change-size").value))
      .slice(-CHANGES_SHOWN)
      .reverse();
    const whenEmpty = unconfirmed
      ? nothingConfirmed()
      : "No such community has formed, split, merged or dissolved lately.";
    this.#fill("changes", recent.map(changeRow), whenEmpty);
  }

  #showIncidents(incidents, selection) {
    const selected = selection?.kind === "alert" && findIncident(incidents, selection.id);
    if (selected && !this.#opened.has(identity(selected))) {
      thisTab.write("opened", [...this.#opened.add(identity(selected))].slice(-OPENED_REMEMBERED));
    }
    const kind = byId("alert-kind").value;
    const shown = incidents.filter((incident) => !kind || incident.kind === kind).reverse();
    const rows = shown.map((it) => incidentRow(it, it === selected, !this.#opened.has(identity(it))));
    this.#fill(
      "alerts",
      rows,
      kind
        ? "No alerts of this kind."
        : "No alerts. Dense groups, floods, fans and other unusual activity appear here.",
    );
    render(byId("alerts-caption"), shown.length > 0 && String(shown.length));

    const newest = d3.greatest(incidents, ({ latest }) => latest.seq);
    if (newest && this.#announced !== null && identity(newest) !== this.#announced) {
      announce(`${newest.update ? "Alert updated" : "Alert"}: ${newest.reason}`);
    }
    this.#announced = newest ? identity(newest) : "";
  }

  /** A list holds still while the pointer moves over it, so that a click lands on what it was aimed at. */
  #fill(id, rows, whenEmpty) {
    const list = byId(id);
    if (this.#aimedAt.list === list && performance.now() - this.#aimedAt.when < AIMING_MILLIS) return;
    render(list, rows.length > 0 ? rows : empty(whenEmpty, "li"));
  }
}

/** Births, splits, merges and deaths of communities of some size; one that ends counts as it was last reported. */
function turningPoints(changes, leastSize) {
  const sizes = new Map();
  return changes.filter((event) => {
    const { community, size } = event;
    if (size > 0) sizes.set(community, size);
    return !isResize(event) && (sizes.get(community) ?? 0) >= leastSize;
  });
}

/** That of the latest alert, so that an update is news again. `seq` alone would not do: it starts again after a reset. */
const identity = ({ graph, latest }) => `${graph} ${latest.seq} ${latest.time}`;

function incidentRow(incident, selected, unread) {
  const centre = centreOf(incident);
  return html(
    "li",
    { "data-key": incident.incident },
    html(
      "a",
      {
        class: unread ? "alert unread" : "alert",
        href: linkTo("alert", incident.incident),
        "aria-current": selected && "true",
      },
      html("strong", {}, kindIcon(incident), kindName(incident.kind)),
      html("span", { class: "muted" }, `score ${amount(incident.score)}`),
      timeOf(incident),
      centre !== undefined && html("div", { class: "centre" }, around(centre)),
      html("p", {}, incident.reason),
      incident.update && html("div", { class: "updated muted" }, "Updated ", timeOf(incident.latest)),
    ),
  );
}
