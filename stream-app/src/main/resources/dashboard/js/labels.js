// The labels of a few vertices that events name, since events have ids alone.

import { Answer, POLLED } from "./answer.js";

/** Labels seldom change, and with shards each question fetches the vertices' edges. */
const FRESH_MILLIS = 5 * 60_000;

export class Labels {
  #api;
  #answer;
  #known = new Map();

  constructor(api, onAnswer) {
    this.#api = api;
    this.#answer = new Answer(onAnswer);
  }

  of(vertex) {
    return this.#known.get(vertex)?.label;
  }

  /** Asks for those that are not known, and forgets all others. */
  refresh(vertices) {
    const wanted = new Set(vertices);
    for (const vertex of this.#known.keys()) if (!wanted.has(vertex)) this.#known.delete(vertex);
    const missing = [...wanted].filter((vertex) => !(this.#known.get(vertex)?.until > performance.now()));
    if (missing.length === 0) return;
    this.#answer.follow({ question: JSON.stringify(missing), version: POLLED }, async () => {
      const found = d3.index((await this.#api.subgraph(missing)).vertices, ({ vertex }) => vertex);
      const until = performance.now() + FRESH_MILLIS;
      for (const vertex of missing) this.#known.set(vertex, { label: found.get(vertex)?.label, until });
    });
  }
}
