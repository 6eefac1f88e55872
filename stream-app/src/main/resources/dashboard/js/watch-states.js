// Where the watch list's entries are now. They are asked for one at a time, and again only when there is news of them.

import { optional } from "./api.js";
import { nameOf } from "./watch-list.js";

const RETRY_MILLIS = 5000;

export class WatchStates {
  #api;
  #onAnswer;
  #known = new Map();
  #asking = false;

  constructor(api, onAnswer) {
    this.#api = api;
    this.#onAnswer = onAnswer;
  }

  /** Has the server's `answer`, which is null for an id that is not there, or an `error`. Undefined until asked. */
  of(entry) {
    return this.#known.get(nameOf(entry));
  }

  /** Labels change without an event, so each opening of the list asks afresh. */
  outdate() {
    for (const state of this.#known.values()) state.seq = -1;
  }

  /** Asks for the entry that has waited longest, if any is older than its last note. */
  async refresh(entries, notes) {
    if (this.#asking) return;
    const lastNews = new Map(notes.flatMap(({ about = [], seq }) => about.map((entry) => [nameOf(entry), seq])));
    const isDue = (entry) => {
      const { seq = -1, error, askedAt } = this.of(entry) ?? {};
      const age = performance.now() - askedAt;
      if (error) return age > RETRY_MILLIS;
      return seq < 0 || (seq < lastNews.get(nameOf(entry)) && age > 1000);
    };
    const entry = d3.least(entries.filter(isDue), (due) => this.of(due)?.askedAt ?? 0);
    if (!entry) return;
    this.#asking = true;
    const state = { seq: lastNews.get(nameOf(entry)) ?? 0, askedAt: performance.now() };
    try {
      state.answer = await optional(this.#api[entry.kind](entry.id, { limit: 1 }));
    } catch (error) {
      state.error = error;
    }
    this.#known.set(nameOf(entry), state);
    this.#asking = false;
    this.#onAnswer();
  }
}
