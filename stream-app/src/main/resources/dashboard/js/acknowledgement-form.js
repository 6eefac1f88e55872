// Acknowledges an incident with a note, and shows the acknowledgement that it has.

import { Acknowledgements, covers } from "./acknowledgements.js";
import { byId, html } from "./dom.js";
import { dateTime, moment } from "./format.js";
import { announce } from "./overlays.js";
import { actionButton, idText, note, tools } from "./pieces.js";
import { lasting, thisTab } from "./storage.js";

const MAX_NAME = 100;
const DRAFTS_KEPT = 20;

/** Unsent text by incident. It is stored, since people look at a member and come back, or reload in an outage. */
const drafts = new Map(thisTab.read("drafts") ?? []);

export class AcknowledgementForm {
  #graph;
  #redraw;
  #stored;
  #incident;
  #busy = false;
  #failure = null;

  constructor({ api, graph, redraw }) {
    this.#graph = graph;
    this.#redraw = redraw;
    this.#stored = new Acknowledgements(api, redraw);
  }

  content(incident) {
    this.#incident = incident;
    this.#stored.refresh([incident.incident]);
    const { value, doubt } = this.#stored;
    const standing = this.#standing;
    const typing = drafts.has(this.#draftKey) || (value && !standing);
    return html(
      "section",
      { class: "acknowledging", "aria-label": "Acknowledgement" },
      standing && this.#summary(standing, typing),
      typing && this.#form(standing),
      note(doubt ? `Acknowledgements: ${doubt}` : !value && "Loading…"),
      this.#failure && html("p", { class: "text danger", role: "alert", "data-key": "failure" }, this.#failure),
    );
  }

  /** Handles a button's action, or the form's "input" or "submit". */
  act(action) {
    if (this.#busy) return;
    if (action === "input") this.#keep(this.#typed());
    if (action === "submit") this.#submit();
    if (action === "withdraw") this.#withdraw();
    if (action === "edit" || action === "discard") {
      this.#failure = null;
      this.#keep(action === "edit" ? { note: this.#standing?.note ?? "" } : null);
      this.#redrawAndFocus();
    }
  }

  get #standing() {
    return this.#stored.of(this.#incident.incident);
  }

  get #draftKey() {
    return `${this.#graph} ${this.#incident.incident}`;
  }

  #typed() {
    return { note: byId("note").value, by: byId("note-by").value };
  }

  #keep(draft) {
    drafts.delete(this.#draftKey);
    if (draft) drafts.set(this.#draftKey, draft);
    thisTab.write("drafts", [...drafts].slice(-DRAFTS_KEPT));
  }

  #submit() {
    const { incident, latest } = this.#incident;
    const typed = this.#typed();
    const by = typed.by.trim();
    this.#keep(typed);
    lasting.write("name", by);
    this.#send("Not saved", async () => {
      await this.#stored.write(incident, { note: typed.note, by: by || undefined, seq: latest.seq });
      this.#keep(null);
      announce("Acknowledged");
    });
  }

  #withdraw() {
    const { incident, note: text } = this.#standing;
    this.#send("Not withdrawn", async () => {
      await this.#stored.withdraw(incident);
      // The note goes back into the form, so that a slip of the hand loses nothing.
      this.#keep({ note: text });
      announce("Acknowledgement withdrawn");
    });
  }

  async #send(whenFailed, change) {
    this.#busy = true;
    this.#failure = null;
    this.#redraw();
    try {
      await change();
    } catch (error) {
      // A request that got no answer may have arrived all the same.
      this.#failure = `${error.status === 0 ? "Not confirmed" : whenFailed}: ${error.message}`;
    }
    this.#busy = false;
    this.#redrawAndFocus();
  }

  /** The control that was used may be gone, and the keyboard should go on from its place. */
  #redrawAndFocus() {
    this.#redraw();
    if (document.activeElement !== document.body) return;
    document.querySelector(".acknowledging :is(textarea, button)")?.focus();
  }

  #summary(standing, typing) {
    const { by, time, note: text } = standing;
    const whole = covers(standing, this.#incident);
    return html(
      "div",
      { class: whole ? "acknowledgement" : "acknowledgement outdated" },
      html("p", {}, acknowledgedBy(by), " ", html("time", { title: dateTime(time) }, moment(time))),
      text && html("p", { class: "note" }, idText(text)),
      !whole && html("p", { class: "warning" }, "An update came after this acknowledgement."),
      !typing &&
        tools(actionButton("edit", whole ? "Edit" : "Acknowledge the update"), actionButton("withdraw", "Withdraw")),
    );
  }

  /** The fields get their text as defaults, which a redraw cannot push over what is being typed. */
  #form(standing) {
    const draft = drafts.get(this.#draftKey);
    const readonly = this.#busy && "";
    return html(
      "form",
      {},
      html(
        "textarea",
        { id: "note", rows: 2, placeholder: "A note that every viewer sees", "aria-label": "Note", readonly },
        draft?.note,
      ),
      tools(
        html("input", {
          id: "note-by",
          value: draft?.by ?? lasting.read("name"),
          maxlength: MAX_NAME,
          placeholder: "Your name",
          "aria-label": "Your name",
          autocomplete: "name",
          readonly,
        }),
        standing && actionButton("discard", "Cancel"),
        html(
          "button",
          { type: "submit", class: "primary", "data-key": "submit", "aria-keyshortcuts": "Control+Enter" },
          this.#busy ? "Saving…" : standing ? "Replace" : "Acknowledge",
        ),
      ),
    );
  }
}

export const acknowledgedBy = (by) => html("strong", {}, "✓ Acknowledged", by && [" by ", idText(by)]);
