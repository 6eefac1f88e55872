// Brings a graph's watch news up to date, from the event stream with the list as its filter.
// A browser allows six connections to a server, so only the tab that has the focus holds one for this. Other tabs
// connect when the graph has moved on, and let go once they have caught up.

import { optional } from "./api.js";
import { idsOf, watchList } from "./watch-list.js";
import { addNews, matchList, newsOf, startOver, wasReset } from "./watch-news.js";

const REST_MILLIS = 4000;
const SILENCE_MILLIS = 20_000;
/** Further behind than this, asking for each id's history is quicker than having the server read all since. */
const FAR_BEHIND_EVENTS = 50_000;
const HISTORY_LIMIT = 20;

export class WatchFollower {
  /** Why the list is not being followed, if it is not. */
  problem = null;
  #graph;
  #api;
  #onNews;
  #attempt = null;
  #restUntil = 0;

  constructor({ graph, api }, onNews) {
    this.#graph = graph;
    this.#api = api;
    this.#onNews = onNews;
  }

  get catchingUp() {
    return Boolean(this.#attempt) && newsOf(this.#graph).seq < this.#attempt.goal;
  }

  /** Call often, with the graph's history as it is now. */
  follow(history) {
    const { seq } = history;
    matchList(this.#graph, history);
    if (wasReset(this.#graph, history)) {
      this.close();
      startOver(this.#graph, history);
    }
    const list = this.#list();
    if (this.#attempt && this.#attempt.list !== list) this.close();
    if (this.#attempt) {
      if (performance.now() - this.#attempt.heard > SILENCE_MILLIS) this.close();
    } else if (list === "[]") {
      this.problem = null;
    } else if (performance.now() >= this.#restUntil && (document.hasFocus() || newsOf(this.#graph).seq < seq)) {
      this.#run({ list, history, goal: seq, stop: new AbortController(), heard: performance.now() });
    }
  }

  close() {
    this.#attempt?.stop.abort();
    this.#attempt = null;
  }

  #list() {
    return JSON.stringify(watchList(this.#graph));
  }

  async #run(attempt) {
    this.#attempt = attempt;
    const ids = idsOf(watchList(this.#graph));
    try {
      if (attempt.goal - newsOf(this.#graph).seq > FAR_BEHIND_EVENTS) await this.#leap(ids, attempt);
      await this.#stream(ids, attempt);
    } catch (error) {
      if (!attempt.stop.signal.aborted) this.problem = error.message;
    }
    attempt.stop.abort();
    if (this.#attempt === attempt) {
      this.#attempt = null;
      this.#restUntil = performance.now() + REST_MILLIS;
    }
  }

  #stream(ids, attempt) {
    const after = newsOf(this.#graph).seq;
    const events = [];
    let beats = 0;
    return this.#api.eventsNaming(ids, after, attempt.stop.signal, {
      onBytes: () => {
        attempt.heard = performance.now();
        this.problem = null;
      },
      onEvent: (event) => events.push(event),
      onGap: (gap) => {
        if (gap.next > gap.after) {
          const message = "Some changes may be missing here: Kafka no longer had them.";
          events.push({ type: "gap", seq: gap.next - 1, message });
        } else {
          startOver(this.#graph, attempt.history);
          attempt.stop.abort();
        }
      },
      onProgress: (seq) => {
        this.#add(attempt, events.splice(0), seq);
        // The first id only repeats the question.
        if (beats++ > 0 && seq >= attempt.goal && !document.hasFocus()) attempt.stop.abort();
      },
    });
  }

  /** Takes what happened up to the goal from the ids' histories. Where those fall short, the stream has to do it all. */
  async #leap({ vertices, communities }, attempt) {
    const events = new Map();
    const add = (event) => event.seq <= attempt.goal && events.set(event.seq, event);
    const ask = (answer) => {
      attempt.stop.signal.throwIfAborted();
      attempt.heard = performance.now();
      return optional(answer());
    };
    try {
      for (const id of vertices) {
        const history = await ask(() => this.#api.vertexHistory(id, { limit: HISTORY_LIMIT }));
        if (history?.note) return;
        const moves = history?.moves.map((move) => ({ ...move, type: "moved" })) ?? [];
        for (const event of [...moves, ...(history?.alerts ?? [])]) {
          add({ ...event, vertices: [...(events.get(event.seq)?.vertices ?? []), id] });
        }
      }
    } catch (error) {
      if (error.status === 501 || error.status === 503) return;
      throw error;
    }
    for (const id of communities) {
      const history = await ask(() => this.#api.communityHistory(id));
      for (const event of history ? [...history.events, ...history.confirmed, ...history.alerts] : []) {
        if (!events.has(event.seq)) add(event);
      }
    }
    const message =
      `Much happened while this page was away. Above are up to ${HISTORY_LIMIT} moves and alerts of each vertex` +
      (communities.length > 0 ? ", and the communities' recent changes without their members' moves." : ".");
    const gap = { type: "gap", seq: newsOf(this.#graph).seq + 0.5, message };
    this.#add(attempt, [gap, ...d3.sort(events.values(), ({ seq }) => seq)], attempt.goal);
  }

  #add(attempt, events, seq) {
    // With another list by now, these are not all the events up to there.
    if (attempt.stop.signal.aborted || attempt.list !== this.#list()) return;
    addNews(this.#graph, events, seq);
    if (events.length > 0) this.#onNews();
  }
}
