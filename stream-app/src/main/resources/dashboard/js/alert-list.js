// The list of one graph's incidents: which are unread, and which are acknowledged.

import { acknowledgedBy } from "./acknowledgement-form.js";
import { Acknowledgements, covers } from "./acknowledgements.js";
import { centreOf, kindIcon } from "./alert-kinds.js";
import { html } from "./dom.js";
import { amount, count, kindName } from "./format.js";
import { findIncident } from "./incidents.js";
import { KeptAlerts } from "./kept-alerts.js";
import { Labels } from "./labels.js";
import { around, empty, idText, timeOf, tools } from "./pieces.js";
import { linkTo } from "./route.js";
import { thisTab } from "./storage.js";

const OPENED_REMEMBERED = 400;

/** That of the latest alert, so that an update is news again. `seq` alone would not do: it starts again after a reset. */
export const identity = ({ graph, latest }) => `${graph} ${latest.seq} ${latest.time}`;

export class AlertList {
  #redraw;
  #kept = null;
  #acknowledgements;
  #labels;
  #opened = new Set(thisTab.read("opened") ?? []);

  constructor(api, redraw) {
    this.api = api;
    this.#redraw = redraw;
    this.#acknowledgements = new Acknowledgements(api, redraw);
    this.#labels = new Labels(api, redraw);
  }

  /** Follows a button to another page, and says whether `action` was one. */
  turn(action) {
    return this.#kept.turn(action);
  }

  /** The list's `items`, and a `caption` that counts them. */
  content({ history, kind, selection }) {
    if (kind !== this.#kept?.kind) this.#kept = new KeptAlerts(this.api, kind, this.#redraw);
    const incidents = this.#kept.incidents(history).toReversed();
    this.#acknowledgements.refresh(incidents.map(({ incident }) => incident));
    this.#labels.refresh(incidents.map(centreOf).filter((centre) => centre !== undefined));
    const selected = selection?.kind === "alert" && findIncident(incidents, selection.id);
    if (selected && !this.#opened.has(identity(selected))) {
      thisTab.write("opened", [...this.#opened.add(identity(selected))].slice(-OPENED_REMEMBERED));
    }

    const { pager, page } = this.#kept;
    const more = page.current && page.value?.more;
    const item = (key, content) => content && html("li", { class: "paging", "data-key": key }, content);
    const back = pager.backButtons();
    const items = [
      item("back", back && tools(back)),
      this.#remarks(incidents.length).map((remark) => empty(remark, "li")),
      incidents.map((incident) => this.#entry(incident, incident === selected)),
      incidents.length > 0 && !page.current && empty("Loading older ones…", "li"),
      item("on", incidents.length > 0 || more ? pager.buttons(more) : null),
    ];
    const caption = pager.place ? `${count(incidents.length)} older` : `${count(incidents.length)}${more ? "+" : ""}`;
    return { items, caption: incidents.length > 0 && caption };
  }

  /** What the list may be missing. Only a whole answer allows it to say that there are no alerts. */
  #remarks(listed) {
    const { page, pager, kind } = this.#kept;
    if (page.error)
      return [`${listed > 0 ? "Alerts may be missing" : "Alerts cannot be listed"}: ${page.error.message}`];
    if (page.value?.note) return [page.value.note];
    if (listed > 0) {
      const { error, doubt } = this.#acknowledgements;
      // Where they are off, each incident's view says so.
      return doubt && error?.status !== 501 ? [`Acknowledgements may be missing: ${doubt}`] : [];
    }
    if (!page.value || !page.current) return ["Loading…"];
    if (pager.place || page.value.more) return ["No further incident is on this page."];
    if (kind) return ["No alerts of this kind."];
    return ["No alerts. Dense groups, floods, fans and other unusual activity appear here."];
  }

  #entry(incident, selected) {
    const centre = centreOf(incident);
    const acknowledgement = this.#acknowledgements.of(incident.incident);
    const settled = covers(acknowledgement, incident);
    const state = settled ? "acknowledged" : this.#opened.has(identity(incident)) ? "read" : "unread";
    return html(
      "li",
      { "data-key": incident.incident },
      html(
        "a",
        { class: `alert ${state}`, href: linkTo("alert", incident.incident), "aria-current": selected && "true" },
        html("strong", { class: "kind-name" }, kindIcon(incident), kindName(incident.kind)),
        html("span", { class: "muted" }, `score ${amount(incident.score)}`),
        timeOf(incident),
        centre !== undefined && html("div", { class: "centre" }, around(centre, this.#labels.of(centre))),
        html("p", {}, incident.reason),
        incident.update &&
          html(
            "div",
            { class: "updated muted" },
            "Updated ",
            timeOf(incident.latest),
            acknowledgement && !settled && html("span", { class: "warning" }, ", after it was acknowledged"),
          ),
        settled &&
          html(
            "div",
            { class: "settled" },
            acknowledgedBy(acknowledgement.by),
            acknowledgement.note && [": ", idText(acknowledgement.note)],
          ),
      ),
    );
  }
}
