// Keeps one graph's map and its flags fresh: at once when the viewer asks for another view, and else as the graph changes.

import { flaggedCommunities } from "./flags.js";
import { loadMap } from "./map-source.js";

const MIN_REST_MILLIS = 500;
const MAX_REST_MILLIS = 10_000;
/** Clusters are hard work for the server, so the page rests this many times as long as they took. */
const REST_PER_WAIT = 4;

export class MapRefresher {
  map = null;
  flagged = new Set();
  #api;
  #onAnswer;
  #wanted;
  #loaded = { view: null, seq: null };
  #loading = false;
  #failed = false;
  #due = 0;

  /** `onAnswer` is called for a map that cannot wait for the next tick. */
  constructor(api, onAnswer) {
    this.#api = api;
    this.#onAnswer = onAnswer;
  }

  /** Starts to load the map if it needs that. A paused page loads only what the viewer asks for. */
  refresh(wanted) {
    this.#wanted = wanted;
    const asked = this.#viewOf(wanted) !== this.#loaded.view;
    const stale = !wanted.paused && wanted.history.seq !== this.#loaded.seq;
    const rested = performance.now() >= this.#due;
    if (!this.#loading && (asked ? rested || !this.#failed : stale && rested)) this.#load(wanted, asked);
  }

  /** Whether the map is not yet the one that the viewer has asked for. */
  get pending() {
    return this.map !== null && this.#viewOf(this.#wanted) !== this.#loaded.view;
  }

  /** Only the server knows which cluster has the selected community. */
  #viewOf({ route, selected }) {
    return JSON.stringify([route.map, route.cluster, this.map?.level === "clusters" && selected]);
  }

  async #load(wanted, asked) {
    const { history, route, selected } = wanted;
    const began = performance.now();
    this.#loading = true;
    const flags = flaggedCommunities(this.#api, history);
    const marked = flags.then((flagged) => [...flagged, selected].filter(Number.isInteger));
    // A failure leaves the old map in place: a later tick tries again, and the connection reports an outage.
    const map = await loadMap({ api: this.#api, history, route, marked, previous: this.map }).catch(() => null);
    const flagged = await flags;
    this.#loading = false;
    this.#failed = !map;
    const rest = map?.clustered ? Math.min(MAX_REST_MILLIS, REST_PER_WAIT * (performance.now() - began)) : 0;
    this.#due = Math.max(began + MIN_REST_MILLIS, performance.now() + rest);
    if (!map || (this.#wanted.paused && !asked)) return;

    const { route: now } = this.#wanted;
    if (now.map !== route.map || now.cluster !== route.cluster) {
      this.refresh(this.#wanted);
      return;
    }
    Object.assign(this, { map, flagged });
    const view = this.#viewOf({ route: { ...route, cluster: map.opened ?? route.cluster }, selected });
    this.#loaded = { view, seq: Math.min(history.seq, map.seq) };
    if (asked || map.replaces) this.#onAnswer();
  }
}
