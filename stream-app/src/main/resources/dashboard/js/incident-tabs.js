// The three lists about an incident, one at a time: its members, their outside contacts, and its alerts.

import { centreOf, kindIcon, kindOf } from "./alert-kinds.js";
import { Answer } from "./answer.js";
import { html } from "./dom.js";
import { amount, count, dateTime, kindName, plural } from "./format.js";
import { empty, note, outdated, timeOf, vertexChips, waiting } from "./pieces.js";
import { CONTACT_COLUMNS, MEMBER_COLUMNS, VertexTable } from "./vertex-table.js";

/** An alert names no more, however many there are. */
const MAX_NAMED = 1000;

export class IncidentTabs {
  #api;
  #now;
  #open = "members";
  #tables = {
    members: new VertexTable("Members", MEMBER_COLUMNS),
    contacts: new VertexTable("Outside contacts", CONTACT_COLUMNS),
  };

  constructor({ api, redraw }) {
    this.#api = api;
    this.#now = new Answer(redraw);
  }

  act(action, value) {
    if (action === "tab") this.#open = value;
    if (action === "sort") this.#tables[this.#open].sortBy(value);
  }

  /** `kept` is the Answer with the incident's alerts, and `group` the subgraph that is drawn. */
  content({ incident, kept, group, seq }) {
    const named = incident.vertices?.length ?? 0;
    if (named > 0) {
      const question = incident.latest.seq;
      this.#now.follow({ question, version: seq }, () => this.#api.incidentMembers(question));
    }
    const tab = (name, title, figure) =>
      html(
        "button",
        {
          type: "button",
          "data-action": "tab",
          "data-key": name,
          value: name,
          "aria-pressed": String(name === this.#open),
        },
        title,
        figure !== undefined &&
          html(
            "span",
            { class: "muted" },
            ` ${count(figure)}`,
            name === "contacts" && this.#now.value.estimated && "+",
          ),
      );
    const lists = {
      members: () => (named > 0 ? this.#members(incident, group) : unnamed(group)),
      contacts: () => this.#contacts(),
      alerts: () => alertsOf(incident, kept),
    };
    return [
      html(
        "p",
        { class: "tabs" },
        tab("members", "Members", named || undefined),
        named > 0 && tab("contacts", "Outside contacts", this.#now.value?.totalContacts),
        tab("alerts", "History"),
      ),
      lists[this.#open](),
    ];
  }

  #members(incident, group) {
    const { value: now, error } = this.#now;
    const rows = () => memberRows(incident, now ?? groupAsMembers(group));
    return [
      this.#tables.members.content([incident.latest.seq, now ?? group], rows),
      note(membersCaption(incident, now)),
      now === null && note("Their weights are not known, since the alerts topic does not have this alert."),
      now === undefined && error && note(`Their weights cannot be shown: ${error.message}`),
      outdated(this.#now),
    ];
  }

  #contacts() {
    const now = this.#now.value;
    if (!now)
      return waiting(this.#now) ?? empty("They are not known, since the alerts topic does not have this alert.");
    const { contacts, totalContacts, estimated } = now;
    if (contacts.length === 0) return empty("No member has an edge to any other vertex now.");
    const which =
      contacts.length < totalContacts
        ? `The ${count(contacts.length)} outside vertices that touch the most members`
        : "The outside vertices that touch a member";
    return [
      this.#tables.contacts.content([now], () => contacts),
      note(`${which} now.${estimated ? " There are too many to count, and some were passed over." : ""}`),
      outdated(this.#now),
    ];
  }
}

/** Without the weights, the drawing's subgraph still has the first members' labels and communities. */
const groupAsMembers = (group) => ({
  members: [...(group?.vertices ?? []), ...(group?.missing ?? []).map((vertex) => ({ vertex }))],
});

function memberRows(incident, { members }) {
  const known = new Map(members.map((member) => [member.vertex, member]));
  const fresh = new Set(incident.newVertices);
  const centre = centreOf(incident);
  return incident.vertices.map((vertex) => ({
    ...known.get(vertex),
    vertex,
    age: incident.newVertices && (fresh.has(vertex) ? "new" : "old"),
    centre: vertex === centre,
    gone: known.has(vertex) && known.get(vertex).community === undefined,
  }));
}

function membersCaption(incident, now) {
  const { vertices, newVertices } = incident;
  const { others } = kindOf(incident);
  const who = others ? `The centre and ${plural(vertices.length - 1, others)}` : plural(vertices.length, "member");
  return [
    `${who}${newVertices?.length > 0 ? `, ${count(newVertices.length)} new to the graph` : ""}.`,
    vertices.length >= MAX_NAMED && "An alert names no more.",
    now && `Weight now: ${amount(now.innerWeight)} inside, ${amount(now.outerWeight)} outside.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function unnamed(group) {
  if (!group?.vertices.length) return empty("This alert names no vertices.");
  const labels = Object.fromEntries(group.vertices.map(({ vertex, label }) => [vertex, label]));
  const ids = group.vertices.map(({ vertex }) => vertex);
  return [
    empty("This alert names no vertices. These are its community's best-connected members now."),
    html("ol", {}, vertexChips(ids, labels)),
  ];
}

function alertsOf(incident, kept) {
  const stored = kept.value?.alerts ?? [];
  const newer = stored[0]?.seq >= incident.latest.seq ? [] : [{ ...incident, ...incident.latest }];
  const alerts = [...newer, ...stored];
  const entries = alerts.map((alert) =>
    html(
      "li",
      { class: "alert", "data-key": alert.seq },
      html("strong", { class: "kind-name" }, kindIcon(alert), kindName(alert.kind)),
      html(
        "span",
        { class: "muted" },
        `${alert.update ? "update" : "first alert"}, score ${amount(alert.score)}`,
        alert.vertices?.length > 0 && `, ${count(alert.vertices.length)} named`,
      ),
      timeOf(alert),
      html("p", {}, alert.reason),
    ),
  );
  return [
    html("ol", { class: "feed updates" }, entries),
    alerts.at(-1).update && (waiting(kept) ?? note("Its earlier alerts are no longer kept.")),
    note(`It began at ${dateTime(incident.since)}, in event time.`),
  ];
}
