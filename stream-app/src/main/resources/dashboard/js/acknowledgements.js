// Who has acknowledged some incidents. An acknowledgement is no event of the graph, so it is polled.

import { Answer, POLLED } from "./answer.js";

/** Counts this page's own changes, after which whatever was asked before is out of date. */
let writes = 0;

/** Whether an incident has had no alert since it was acknowledged. */
export const covers = (acknowledgement, { latest }) => acknowledgement?.seq >= latest.seq;

export class Acknowledgements extends Answer {
  #api;

  constructor(api, onAnswer) {
    super(onAnswer);
    this.#api = api;
  }

  of(incident) {
    return this.value?.found.get(incident);
  }

  /** Why an incident may have an acknowledgement that is not shown. */
  get doubt() {
    return this.error?.message ?? this.value?.note;
  }

  refresh(incidents) {
    this.follow({ question: `${writes} ${incidents}`, version: POLLED }, () => this.#read(incidents));
  }

  async write(incident, acknowledgement) {
    this.value = { found: new Map([[incident, await this.#api.acknowledge(incident, acknowledgement)]]) };
    writes++;
  }

  async withdraw(incident) {
    await this.#api.withdrawAcknowledgement(incident);
    this.value = { found: new Map() };
    writes++;
  }

  async #read(incidents) {
    const found = new Map();
    let note;
    let wanted = incidents;
    while (wanted.length > 0) {
      const page = await this.#api.acknowledgements({ before: d3.max(wanted) + 1, limit: wanted.length });
      const relevant = page.acknowledgements.filter(({ incident }) => incidents.includes(incident));
      for (const acknowledgement of relevant) found.set(acknowledgement.incident, acknowledgement);
      note ??= page.note;
      const reached = page.acknowledgements.at(-1)?.incident;
      wanted = page.more ? wanted.filter((incident) => incident < reached) : [];
    }
    return { found, note };
  }
}
