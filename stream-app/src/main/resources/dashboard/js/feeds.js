// The two lists that grow at the top: alerts, and births, splits, merges and deaths.

import { byId, html, render } from "./dom.js";
import { amount, kindName } from "./format.js";
import { announce } from "./overlays.js";
import { changeRow, empty, timeOf } from "./pieces.js";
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

  show(alerts, { changes, unconfirmed }, selection) {
    this.#showAlerts(alerts, selection);
    const recent = turningPoints(changes, Number(byId("change-size").value))
      .slice(-CHANGES_SHOWN)
      .reverse();
    const whenEmpty = unconfirmed
      ? nothingConfirmed()
      : "No such community has formed, split, merged or dissolved lately.";
    this.#fill("changes", recent.map(changeRow), whenEmpty);
  }

  #showAlerts(alerts, selection) {
    const selected = alerts.find(({ seq }) => selection?.kind === "alert" && selection.id === String(seq));
    if (selected && !this.#opened.has(identity(selected))) {
      thisTab.write("opened", [...this.#opened.add(identity(selected))].slice(-OPENED_REMEMBERED));
    }
    const kind = byId("alert-kind").value;
    const shown = alerts.filter((alert) => !kind || alert.kind === kind).reverse();
    const rows = shown.map((alert) => alertRow(alert, alert === selected, !this.#opened.has(identity(alert))));
    this.#fill(
      "alerts",
      rows,
      kind ? "No alerts of this kind." : "No alerts. Dense groups, surges and drops in modularity appear here.",
    );
    render(byId("alerts-caption"), shown.length > 0 && String(shown.length));

    const newest = alerts.at(-1);
    if (newest && this.#announced !== null && identity(newest) !== this.#announced) announce(`Alert: ${newest.reason}`);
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

/** `seq` alone would not do: it starts again after a reset. */
const identity = ({ graph, seq, time }) => `${graph} ${seq} ${time}`;

const alertRow = (alert, selected, unread) =>
  html(
    "li",
    { "data-key": alert.seq },
    html(
      "a",
      {
        class: unread ? "alert unread" : "alert",
        href: linkTo("alert", alert.seq),
        "aria-current": selected && "true",
      },
      html("strong", {}, kindName(alert.kind)),
      html("span", { class: "muted" }, `score ${amount(alert.score)}`),
      timeOf(alert),
      html("p", {}, alert.reason),
    ),
  );
