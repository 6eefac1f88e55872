// One page of the incidents that the alerts topic keeps, of one kind or of all, joined with those that arrive live.

import { Answer, POLLED } from "./answer.js";
import { incidentsOf, joinIncidents } from "./incidents.js";
import { Pager } from "./pager.js";

const PAGE = 100;

export class KeptAlerts {
  pager = new Pager();
  /** Its value has `incidents`, `more`, the `oldest` seq among its alerts, and perhaps a `note`. */
  page;
  #api;
  #shown = [];

  constructor(api, kind, onAnswer) {
    this.#api = api;
    this.kind = kind;
    this.page = new Answer(onAnswer);
  }

  /** The page's incidents, oldest first. Each is on the page that has its latest alert. */
  incidents(history) {
    const { page, kind } = this;
    // The newest page ends where the history does, so that it stands still in a pause.
    const { before = history.seq + 1, listed = [] } = this.pager.place ?? {};
    const version = page.value?.note ? POLLED : before;
    page.follow({ question: this.pager.place, version }, () => this.#read(before, page.current && page.value));
    if (!page.current && page.value) return [];

    const kept = page.value?.incidents ?? [];
    const oldest = page.value?.more ? page.value.oldest : 0;
    const live = history.incidents.filter(
      (it) => (!kind || it.kind === kind) && it.latest.seq >= oldest && it.latest.seq < before,
    );
    // While the server cannot be asked, live ones could otherwise pass for the whole of an older page.
    const joined = page.value || !this.pager.place ? joinIncidents(kept, live) : [];
    this.#shown = joined.filter(({ incident }) => !listed.includes(incident));
    return this.#shown;
  }

  /** Follows one of the pager's buttons, and says whether `action` was one. */
  turn(action) {
    if (action === "older" && !(this.page.current && this.page.value)) return false;
    const before = this.page.value?.oldest;
    const listed = [...(this.pager.place?.listed ?? []), ...this.#shown.map(({ incident }) => incident)];
    return this.pager.turn(action, { before, listed: listed.filter((incident) => incident < before) });
  }

  async #read(before, previous) {
    const query = { before, ...(this.kind && { kind: this.kind }) };
    // A page can be megabytes, and most batches raise no alert.
    if (previous && !previous.note) {
      const { alerts, note } = await this.#api.alerts({ ...query, limit: 1 });
      if (!note && identify(alerts[0]) === previous.newest) return previous;
    }
    const { alerts, more, note } = await this.#api.alerts({ ...query, limit: PAGE });
    const brief = alerts.map((alert) => ({ ...alert, vertices: alert.vertices?.slice(0, 1), newVertices: [] }));
    return {
      incidents: incidentsOf(brief.reverse()),
      newest: identify(alerts[0]),
      oldest: alerts.at(-1)?.seq,
      more,
      note,
    };
  }
}

/** `seq` alone would not do: it starts again after a reset. */
const identify = (alert) => `${alert?.seq} ${alert?.recordTime}`;
