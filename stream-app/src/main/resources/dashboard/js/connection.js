// Follows one graph: loads its history, streams what comes after, and starts again by itself whatever goes wrong.

import { graphApi } from "./api.js";
import { GraphHistory } from "./history.js";

const CHECK_MILLIS = 4000;
/** The server sends a heartbeat every few seconds, so a stream this quiet has died, as after a laptop's sleep. */
const SILENCE_MILLIS = 20_000;
const HIDDEN_MILLIS = 15_000;
const FIRST_RETRY_MILLIS = 500;
const LAST_RETRY_MILLIS = 4000;

const STATES = { 401: "locked", 404: "missing", 503: "restoring" };

/** The page's state after a failed request. */
export const stateAfter = (error) => ({ name: STATES[error.status] ?? "disconnected", message: error.message });

export class Connection {
  /** `name` is connecting, live, missing, restoring, locked or disconnected. */
  state = { name: "connecting" };
  /** Null until it has been loaded; kept while the connection is down. */
  history = null;
  /** Whether events are known to arrive as they happen. */
  streaming = false;
  #closed = false;
  #wake = () => {};
  #onChange;

  /** `onChange` is called when the state changes or the history is replaced, but not for each event. */
  constructor(graph, onChange) {
    this.graph = graph;
    this.api = graphApi(graph);
    this.#onChange = onChange;
    this.#run();
  }

  close() {
    this.#closed = true;
    this.#wake();
  }

  /** Cuts short whatever wait is under way. */
  retry() {
    this.#wake();
  }

  async #run() {
    let delay = FIRST_RETRY_MILLIS;
    while (!this.#closed) {
      try {
        await this.#load();
        // A browser allows six connections to a server, so a hidden tab polls instead of holding one.
        if (document.hidden) await this.#rest();
        else await this.#stream();
        delay = FIRST_RETRY_MILLIS;
      } catch (error) {
        if (error.status === 404) this.history = null;
        this.#enter(stateAfter(error));
        await this.#wait(delay);
        delay = Math.min(LAST_RETRY_MILLIS, delay * 2);
      }
    }
  }

  async #load() {
    this.history = new GraphHistory(await this.api.history(), this.history);
    this.#enter(this.state);
  }

  async #rest() {
    this.#enter({ name: "live" });
    await this.#wait(HIDDEN_MILLIS);
  }

  /** Returns when the history needs loading again, and throws when the graph or its stream cannot be had. */
  async #stream() {
    const stop = new AbortController();
    const stream = { heard: performance.now(), opened: false, ended: false, error: null };
    const onBytes = () => {
      stream.heard = performance.now();
      this.streaming = true;
      if (!stream.opened) this.#enter({ name: "live" });
      stream.opened = true;
    };
    this.api
      .events(this.history.seq, stop.signal, { onBytes, onEvent: (event) => this.history.add(event) })
      .catch((error) => (stream.error = error))
      .finally(() => {
        stream.ended = true;
        if (!stop.signal.aborted) this.#wake();
      });
    const over = () => stream.ended || this.#closed || document.hidden;
    try {
      while (!over() && performance.now() - stream.heard < SILENCE_MILLIS) {
        await this.#wait(CHECK_MILLIS);
        if (!over() && stream.opened) await this.#check();
      }
    } finally {
      stop.abort();
      this.streaming = false;
    }
    if (!stream.opened && !document.hidden) throw stream.error ?? new Error("The event stream does not start.");
    await this.#wait(FIRST_RETRY_MILLIS);
  }

  /** The stream does not say when its graph is removed or is being restored. Passing trouble leaves it open. */
  async #check() {
    try {
      await this.api.summary();
      if (this.state.name !== "live") this.#enter({ name: "live" });
    } catch (error) {
      if (error.status === 401 || error.status === 404) throw error;
      this.#enter(stateAfter(error));
    }
  }

  #wait(millis) {
    return new Promise((resolve) => {
      this.#wake = resolve;
      setTimeout(resolve, this.#closed ? 0 : millis);
    });
  }

  #enter(state) {
    this.state = state;
    if (!this.#closed) this.#onChange();
  }
}
