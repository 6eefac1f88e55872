// One vertex: where it is and why, where it has been, and its neighbourhood.

import { Answer } from "./answer.js";
import { html } from "./dom.js";
import { Drawing } from "./drawing.js";
import { amount, count, moment, percent, plural } from "./format.js";
import { copy } from "./overlays.js";
import {
  actionButton,
  columns,
  communityLink,
  communityName,
  communityRow,
  facts,
  FIRST_PAGE,
  hubOf,
  idText,
  largerPage,
  MAX_PAGE,
  note,
  outdated,
  paragraph,
  section,
  tools,
  vertexRow,
  waiting,
} from "./pieces.js";
import { VertexHistory } from "./vertex-history.js";
import { watchButton } from "./watch-list.js";

const NEIGHBOURS_DRAWN = 20;
const COMMUNITIES_LISTED = 5;
/** Enough to find its own community and the one that it left, where those are not among the heaviest. */
const COMMUNITIES_ASKED = 100;
const ARROWS = { in: "incoming, ", out: "outgoing, " };

export class VertexView {
  #id;
  #api;
  #vertex;
  #weights;
  #around;
  #history;
  #drawing = new Drawing();
  #limit = FIRST_PAGE;

  constructor(page) {
    this.#id = page.id;
    this.#api = page.api;
    this.#vertex = new Answer(page.redraw);
    this.#weights = new Answer(page.redraw);
    this.#around = new Answer(page.redraw);
    this.#history = new VertexHistory(page);
  }

  get community() {
    return this.#vertex.value?.community ?? null;
  }

  title() {
    return "Vertex";
  }

  act(action) {
    if (action === "more") this.#limit = largerPage(this.#limit);
    if (action === "copy") copy(this.#id, "Id copied");
    this.#history.act(action);
  }

  content({ history: { seq }, map }) {
    const id = this.#id;
    const limit = Math.max(this.#limit, NEIGHBOURS_DRAWN);
    this.#vertex.follow({ question: limit, version: seq }, () => this.#api.vertex(id, { limit }));
    this.#history.refresh(seq);
    const vertex = this.#vertex.value;
    if (vertex) this.#weights.follow({ version: seq }, () => this.#api.vertexCommunities(id, COMMUNITIES_ASKED));
    const { label = id } = vertex ?? {};
    return columns(
      [
        html("p", { class: "text id" }, idText(label)),
        label !== id && html("p", { class: "text muted own-id" }, "id ", idText(id)),
        vertex ? this.#facts(vertex, map) : (waiting(this.#vertex) ?? this.#absence()),
        tools(actionButton("copy", "Copy id"), watchButton({ vertices: [id] })),
        outdated(this.#vertex, this.#weights),
        vertex && [this.#reason(map), this.#neighbourhood(vertex)],
      ],
      [this.#history.content(), vertex && this.#neighbours(vertex)],
    );
  }

  #facts({ community, communitySize, edges, degree = this.#weights.value?.degree }, map) {
    const name = hubOf(map, community);
    return facts({
      Community: [
        communityLink(community),
        html("span", { class: "muted" }, ` with ${plural(communitySize, "member")}`, name && [" ", name]),
      ],
      Edges: edges === undefined ? null : count(edges),
      Weight: degree === undefined ? null : amount(degree),
    });
  }

  #absence() {
    const move = this.#history.lastMove;
    return paragraph(
      "This vertex has no edge in the graph now.",
      move?.to === null && [" It was in ", communityLink(move.from), ` until ${moment(move.time)}.`],
    );
  }

  #reason(map) {
    const title = "Weight by community";
    const weights = this.#weights.value;
    if (!weights) return section(title, "", [], waiting(this.#weights));
    const { community: own, degree, total, communities } = weights;
    const move = this.#history.lastMove;
    const left = move?.to === own ? move.from : null;
    const listed = communities.filter(
      ({ community }, rank) => rank < COMMUNITIES_LISTED || [own, left].includes(community),
    );
    const rows = listed.map(({ community, size, weight }) =>
      communityRow({
        community,
        name: community === own ? html("small", { class: "own" }, "its own") : communityName(map, { community, size }),
        figure: `${amount(weight)} · ${percent(weight / degree)}`,
        share: weight / degree,
      }),
    );
    return section(
      title,
      listed.length < total ? `now; ${listed.length} of ${count(total)} shown` : "now",
      rows,
      explanation(weights, left),
    );
  }

  #neighbourhood(vertex) {
    if (vertex.neighbours.length === 0) return null;
    const nearest = vertex.neighbours.slice(0, NEIGHBOURS_DRAWN).map((neighbour) => neighbour.vertex);
    this.#around.follow({ version: vertex.seq }, () => this.#api.subgraph([...new Set([this.#id, ...nearest])]));
    const { value } = this.#around;
    return value ? this.#drawing.draw(value, { centre: this.#id }) : waiting(this.#around);
  }

  #neighbours({ edges, neighbours, note: leftOut }) {
    const rows = neighbours.map((it) =>
      vertexRow(it, `${it.vertex === this.#id ? "itself, " : (ARROWS[it.direction] ?? "")}weight ${amount(it.weight)}`),
    );
    const more = this.#limit < MAX_PAGE && edges > neighbours.length && tools(actionButton("more", "Show more"));
    return section("Neighbours", rows.length > 0 ? "heaviest first" : "", rows, note(leftOut), more);
  }
}

/** Compares its own community with the one that it last `left`. Shoal keeps no weights from the time of a move. */
function explanation({ community: own, total, communities }, left) {
  const towards = (id) =>
    communities.find(({ community }) => community === id)?.weight ?? (communities.length < total ? undefined : 0);
  const compared = left !== null && towards(own) !== undefined && towards(left) !== undefined;
  const remarks = [
    left !== null &&
      "These are the weights now, not when it moved. A vertex also moves when its community splits or merges.",
    communities[0]?.weight > (towards(own) ?? 0) &&
      "The heaviest need not win: weight counts for less towards a large community, and a move must gain clearly.",
  ];
  return [
    compared &&
      paragraph(
        `It has ${amount(towards(own))} towards `,
        communityLink(own),
        ` and ${towards(left) > 0 ? amount(towards(left)) : "none"} towards `,
        communityLink(left),
        ", which it last left.",
      ),
    note(remarks.filter(Boolean).join(" ")),
  ];
}
