// Steps through a list that the server pages by `before`, newest first. Only the way back is kept, not the pages.

import { actionButton, tools } from "./pieces.js";

export class Pager {
  #trail = [];

  /** What `turn` was given for the page that is open; undefined on the newest. */
  get place() {
    return this.#trail.at(-1);
  }

  /** Follows one of the buttons, and says whether `action` was one. `next` is the place of the older page. */
  turn(action, next) {
    if (action === "older") this.#trail.push(next);
    else if (action === "newer") this.#trail.pop();
    else if (action === "newest") this.#trail = [];
    else return false;
    return true;
  }

  backButtons() {
    const { length } = this.#trail;
    return length > 0 && [actionButton("newer", "Newer"), length > 1 && actionButton("newest", "Newest")];
  }

  buttons(more) {
    return (more || this.place !== undefined) && tools(this.backButtons(), more && actionButton("older", "Older"));
  }
}
