// One incident: what it is and since when, what to do about it, and who is in it.

import { AcknowledgementForm } from "./acknowledgement-form.js";
import { centreOf, kindIcon, kindOf } from "./alert-kinds.js";
import { Answer, POLLED } from "./answer.js";
import { html } from "./dom.js";
import { Drawing, MAX_DRAWN } from "./drawing.js";
import { incidentExport } from "./exports.js";
import { communityNow } from "./flags.js";
import { amount, count, isNumber, kindName, moment, period, plural } from "./format.js";
import { IncidentTabs } from "./incident-tabs.js";
import { findIncident, incidentsOf, joinIncidents } from "./incidents.js";
import { copy } from "./overlays.js";
import {
  actionButton,
  columns,
  communityLink,
  empty,
  facts,
  note,
  outdated,
  paragraph,
  tools,
  vertexLink,
  waiting,
} from "./pieces.js";
import { watchButton } from "./watch-list.js";

const CORE_MEMBERS = 40;

export class AlertView {
  /** The community that the incident is in now. */
  community = null;
  #id;
  #api;
  #kept;
  #group;
  #form;
  #tabs;
  #drawing = new Drawing();
  #incident = null;

  constructor(page) {
    this.#id = page.id;
    this.#api = page.api;
    this.#kept = new Answer(page.redraw);
    this.#group = new Answer(page.redraw);
    this.#form = new AcknowledgementForm(page);
    this.#tabs = new IncidentTabs(page);
  }

  title() {
    return "Alert";
  }

  act(action, value) {
    if (action === "copy")
      copy(this.#incident.vertices.join("\n"), `${plural(this.#incident.vertices.length, "id")} copied`);
    this.#form.act(action);
    this.#tabs.act(action, value);
  }

  content({ history }) {
    if (!isNumber(this.#id)) return empty("An alert's link has its number, which this one lacks.");
    const incident = this.#find(history);
    if (!incident) return waiting(this.#kept) ?? empty("There is no such alert, or its topic no longer keeps it.");

    this.#group.follow({ question: incident.latest.seq, version: history.seq }, () => this.#loadGroup(incident));
    const group = this.#group.value;
    this.community = communityNow(incident, group?.vertices ?? []) ?? null;
    return columns(
      [
        paragraph(
          html("strong", { class: "danger" }, kindIcon(incident), `${kindName(incident.kind)}. `),
          incident.reason,
        ),
        this.#facts(incident),
        this.#actions(incident),
        this.#form.content(incident),
        outdated(this.#kept, this.#group),
        note(this.#kept.value?.note),
        group?.vertices.length > 0 && this.#drawing.draw(group, { centre: centreOf(incident) }),
        group ? note(drawingCaption(incident, group)) : waiting(this.#group),
        note(kindOf(incident).meaning),
      ],
      this.#tabs.content({ incident, kept: this.#kept, group, seq: history.seq }),
    );
  }

  /** The topic's alerts and the live ones, either of which may be ahead or be all that there is. */
  #find(history) {
    this.#kept.follow({ version: this.#kept.value?.note ? POLLED : history.seq }, () => this.#api.incident(this.#id));
    const kept = incidentsOf(this.#kept.value?.alerts.toReversed() ?? []);
    const live = findIncident(history.incidents, String(kept[0]?.incident ?? this.#id));
    const [found] = joinIncidents(kept, live ? [live] : []);
    // One that expires while it is open stays, with whatever is being typed about it.
    this.#incident = found ?? this.#incident;
    return this.#incident;
  }

  async #loadGroup({ vertices = [], community }) {
    let members = vertices;
    if (members.length === 0 && community !== undefined) {
      members = (await this.#api.community(community, { limit: CORE_MEMBERS })).members;
    }
    return members.length > 0 ? this.#api.subgraph(members.slice(0, MAX_DRAWN)) : null;
  }

  #facts(incident) {
    const { score, seq, update, latest, since, community } = incident;
    const now = this.#group.value?.vertices.length > 0 ? this.community : null;
    const centre = centreOf(incident);
    const label = this.#group.value?.vertices.find(({ vertex }) => vertex === centre)?.label;
    return facts({
      Score: amount(score),
      // Of an incident whose first alert has expired, that time is not known.
      Raised: seq === incident.incident ? moment(incident.recordTime) : null,
      Updated: update ? moment(latest.recordTime) : null,
      "Found in": community === undefined || community === now ? null : communityLink(community),
      "Now in": now === null ? null : communityLink(now),
      "Event time": period(since, latest.time)
        .split(/( to )/)
        .map((part) => html("span", { class: part !== " to " && "whole" }, part)),
      Centre: centre === undefined ? null : vertexLink(centre, label),
    });
  }

  #actions({ incident, vertices = [], community }) {
    if (vertices.length === 0) return community !== undefined && tools(watchButton({ communities: [community] }));
    return tools(actionButton("copy", "Copy ids"), watchButton({ vertices }), incidentExport(incident));
  }
}

function drawingCaption({ vertices: members = [] }, { vertices, edges, missing, truncated }) {
  const which =
    members.length === 0
      ? "The community's best-connected members"
      : members.length > MAX_DRAWN
        ? `The first ${MAX_DRAWN}`
        : "The group";
  const gone = missing.length > 0 ? `; ${count(missing.length)} no longer in the graph` : "";
  const size = `${plural(vertices.length, "vertex", "vertices")}, ${truncated ? "over " : ""}${plural(edges.length, "edge")}`;
  return `${which} now: ${size}${gone}.`;
}
