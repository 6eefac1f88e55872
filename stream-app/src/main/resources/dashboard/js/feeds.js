// The two lists that grow at the top: incidents, and births, splits, merges and deaths.

import { AlertList, identity } from "./alert-list.js";
import { byId, render } from "./dom.js";
import { announce } from "./overlays.js";
import { changeRow, empty } from "./pieces.js";
import { isResize, nothingConfirmed } from "./story.js";

const CHANGES_SHOWN = 60;
const AIMING_MILLIS = 2000;

export class Feeds {
  #aimedAt = { list: null, when: 0 };
  #alerts = null;
  #announced = null;
  #revealed = null;
  #redraw;

  constructor(redraw) {
    this.#redraw = redraw;
    for (const list of [byId("alerts"), byId("changes")]) {
      list.addEventListener("pointermove", () => (this.#aimedAt = { list, when: performance.now() }));
      for (const type of ["pointerleave", "click"]) list.addEventListener(type, () => (this.#aimedAt.list = null));
    }
    byId("alerts").addEventListener("click", ({ target, currentTarget: list }) => {
      if (!this.#alerts.turn(target.dataset.action)) return;
      list.scrollTop = 0;
      redraw();
      list.querySelector("a, button")?.focus();
    });
  }

  show({ api, history, story: { changes, unconfirmed }, selection }) {
    if (api !== this.#alerts?.api) this.#alerts = new AlertList(api, this.#redraw);
    const { items, caption } = this.#alerts.content({ history, kind: byId("alert-kind").value, selection });
    this.#fill("alerts", items);
    this.#reveal(byId("alerts").querySelector("[aria-current]"));
    render(byId("alerts-caption"), caption);
    this.#announce(history.incidents);

    const recent = turningPoints(changes, Number(byId("change-size").value))
      .slice(-CHANGES_SHOWN)
      .reverse();
    const whenEmpty = unconfirmed
      ? nothingConfirmed()
      : "No such community has formed, split, merged or dissolved in this period.";
    this.#fill("changes", recent.length > 0 ? recent.map(changeRow) : empty(whenEmpty, "li"));
  }

  /** Scrolls the list, and only the list, to an entry that a link has opened. */
  #reveal(entry) {
    if (entry && entry !== this.#revealed) {
      const list = byId("alerts");
      const [frame, box] = [list, entry].map((it) => it.getBoundingClientRect());
      if (box.bottom <= frame.top || box.top >= frame.bottom) list.scrollTop += box.top - frame.top;
    }
    this.#revealed = entry;
  }

  #announce(incidents) {
    const newest = d3.greatest(incidents, ({ latest }) => latest.seq);
    if (newest && this.#announced !== null && identity(newest) !== this.#announced) {
      announce(`${newest.update ? "Alert updated" : "Alert"}: ${newest.reason}`);
    }
    this.#announced = newest ? identity(newest) : "";
  }

  /** A list holds still while the pointer moves over its links, so that a click lands on what it was aimed at. */
  #fill(id, items) {
    const list = byId(id);
    const aimed = this.#aimedAt.list === list && performance.now() - this.#aimedAt.when < AIMING_MILLIS;
    if (!aimed || !list.querySelector("a")) render(list, items);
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
