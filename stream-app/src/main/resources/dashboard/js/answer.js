// Keeps the answer to one question fresh, so that a slow or failing part of a view holds up no other.

const REST_MILLIS = 2000;
/** An answer that was hard work for the server is asked for less often. */
const REST_PER_WAIT = 5;
/** A part that is off, or too large, stays so for a while. */
const REFUSED_REST_MILLIS = 20_000;

/** A version that equals no other, for an answer that can change while the graph is idle. */
export const POLLED = NaN;

export class Answer {
  /** Undefined until there is an answer, and null if there is no such thing. It outlasts a failure that may pass. */
  value;
  /** Why the last attempt failed. */
  error = null;
  /** Whether `value` or `error` belongs to the latest question. */
  current = false;
  #asked = null;
  #loading = false;
  #due = 0;
  #onAnswer;

  /** `onAnswer` is called for a new question's answer; a fresher one can wait for the page's next tick. */
  constructor(onAnswer) {
    this.#onAnswer = onAnswer;
  }

  /** Calls `ask` at once for a new `question`, and after a rest for a new `version` or after a failure. */
  follow({ question = "", version }, ask) {
    const isNew = question !== this.#asked?.question;
    const stale = version !== this.#asked?.version || this.error;
    if (isNew) this.current = false;
    if (isNew || (stale && !this.#loading && performance.now() >= this.#due)) this.#load({ question, version }, ask);
  }

  async #load(asked, ask) {
    const began = performance.now();
    this.#asked = asked;
    this.#loading = true;
    const outcome = await ask().then(
      (value) => ({ value, error: null }),
      (error) => (error.status === 404 ? { value: null, error: null } : { error }),
    );
    if (asked !== this.#asked) return;
    const awaited = !this.current;
    const refused = [400, 422, 501].includes(outcome.error?.status);
    if (awaited || refused) this.value = undefined;
    Object.assign(this, outcome, { current: true });
    const rest = outcome.error ? REST_MILLIS : Math.max(REST_MILLIS, REST_PER_WAIT * (performance.now() - began));
    this.#due = performance.now() + (refused ? REFUSED_REST_MILLIS : rest);
    this.#loading = false;
    if (awaited) this.#onAnswer();
  }
}
