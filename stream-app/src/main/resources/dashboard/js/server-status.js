// Keeps asking how the whole application is doing, and judges whether its lag is worth a word.

import { serverStatus } from "./api.js";
import { setServerTime } from "./clock.js";

const POLL_MILLIS = 2000;
const HIDDEN_MILLIS = 15_000;
/** A stream that keeps up always has some records on their way, but they are few and never the same ones for long. */
const BEHIND = { records: 25_000, seconds: 3 };
/** Far enough from those that a stream on the edge does not make the light blink. */
const CAUGHT_UP = { records: 10_000, seconds: 1 };

export class ServerStatus {
  /** The last answer; null before the first, and after a request that failed. */
  report = null;
  /** Why there is none. */
  failure = null;
  behind = false;
  #wake = () => {};

  constructor(onChange) {
    this.#run(onChange);
  }

  retry() {
    this.#wake();
  }

  async #run(onChange) {
    for (;;) {
      try {
        this.report = await serverStatus();
        this.failure = null;
        setServerTime(this.report.time);
        const { records, seconds } = this.behind ? CAUGHT_UP : BEHIND;
        this.behind = this.report.lag >= records || this.report.lagSeconds >= seconds;
      } catch (error) {
        this.report = null;
        this.failure = error;
        this.behind = false;
      }
      // In a task of its own, so that a fault in drawing does not end the asking.
      setTimeout(onChange);
      await new Promise((resolve) => {
        this.#wake = resolve;
        setTimeout(resolve, document.hidden ? HIDDEN_MILLIS : POLL_MILLIS);
      });
    }
  }
}
