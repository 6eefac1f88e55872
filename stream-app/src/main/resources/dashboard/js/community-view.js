// One community: its members and a drawing of them, its sub-communities, neighbours and history, or what became of it.

import { Answer } from "./answer.js";
import { optional } from "./api.js";
import { colourOf } from "./colour.js";
import { html, svg } from "./dom.js";
import { Drawing } from "./drawing.js";
import { exportButtons } from "./exports.js";
import { amount, count, isNumber, moment, plural } from "./format.js";
import { asChange } from "./history.js";
import { incidentsOf } from "./incidents.js";
import { MAX_CIRCLES } from "./map-source.js";
import {
  actionButton,
  changeRow,
  communityLink,
  communityName,
  communityRow,
  empty,
  facts,
  FIRST_PAGE,
  labelIn,
  largerPage,
  MAX_PAGE,
  note,
  outdated,
  paragraph,
  section,
  swatch,
  tools,
  vertexChips,
  vertexLink,
  waiting,
} from "./pieces.js";
import { linkToCluster } from "./route.js";
import { watchButton } from "./watch-list.js";

const LISTED = 8;
const EVENTS_LISTED = 30;
const NAMES_PER_PART = 2;
const MEMBERS_DRAWN = 60;
const MEMBERS_NAMED = 5;

export class CommunityView {
  #api;
  #answer;
  #inside;
  #drawing = new Drawing();
  #limit = FIRST_PAGE;

  constructor({ id, api, redraw }) {
    this.community = isNumber(id) ? Number(id) : null;
    this.#api = api;
    this.#answer = new Answer(redraw);
    this.#inside = new Answer(redraw);
  }

  title() {
    return this.community === null ? "Community" : [swatch(this.community), `Community #${this.community}`];
  }

  act(action) {
    if (action === "more") this.#limit = largerPage(this.#limit);
  }

  content({ history: { seq, latest }, map }) {
    const id = this.community;
    if (id === null) return fate(id, []);
    const limit = Math.max(this.#limit, MEMBERS_DRAWN);
    this.#answer.follow({ question: limit, version: seq }, () => this.#load(limit, latest.at));
    const data = this.#answer.value;
    if (!data) return waiting(this.#answer);
    const { community, events, confirmed } = data;
    if (!community) {
      return [fate(id, [...confirmed, ...events]), confirmedSection(data), events.length > 0 && historySection(data)];
    }
    const { size, innerWeight, outerWeight, estimated } = community;
    const weight = (value) => (value === undefined ? null : `${estimated ? "≈ " : ""}${amount(value)}`);
    return [
      facts({ Members: count(size), "Weight inside": weight(innerWeight), "Weight to others": weight(outerWeight) }),
      outdated(this.#answer, this.#inside),
      note(community.note),
      this.#members(community, latest.communities > MAX_CIRCLES),
      this.#draw(community),
      partsSection(community),
      neighboursSection(community, map),
      confirmedSection(data),
      historySection(data),
      section("Export", "", [], tools(exportButtons(id))),
    ];
  }

  async #load(limit, now) {
    const id = this.community;
    const [community, past] = await Promise.all([
      optional(this.#api.community(id, { limit })),
      optional(this.#api.communityHistory(id)),
    ]);
    const events = d3.sort([...(past?.events ?? []), ...incidentsOf(past?.alerts ?? [])], ({ seq }) => seq);
    return { id, community, events, confirmed: past?.confirmed.map(asChange) ?? [], now };
  }

  #members({ community, size, members, labels }, clustered) {
    const listed = members.slice(0, this.#limit);
    const rest = size - listed.length;
    return section(
      "Members",
      rest > 0 ? `the ${count(listed.length)} best connected` : "best connected first",
      vertexChips(listed, labels),
      rest > 0 && this.#limit === MAX_PAGE && note("Export it for all of them."),
      tools(
        rest > 0 && this.#limit < MAX_PAGE && actionButton("more", "Show more"),
        watchButton({ communities: [community] }),
        clustered && html("a", { href: linkToCluster(community) }, "Show its cluster on the map"),
      ),
    );
  }

  #draw({ community, seq, size, members, subCommunities }) {
    this.#inside.follow({ version: seq }, () => this.#api.subgraph(members.slice(0, MEMBERS_DRAWN)));
    const inside = this.#inside.value;
    if (!inside) return waiting(this.#inside);
    const parts = new Map(subCommunities.flatMap((part, rank) => part.members.map((member) => [member, rank])));
    const colour = ({ vertex }) => partColour(community, parts.get(vertex) ?? 0);
    const which = size > MEMBERS_DRAWN ? `The ${MEMBERS_DRAWN} best-connected members` : "Its members";
    const coloured = subCommunities.length > 1 ? ", coloured by sub-community" : "";
    return [
      this.#drawing.draw(inside, { named: MEMBERS_NAMED, colour }),
      note(`${which} and the ${plural(inside.edges.length, "edge")} among them${coloured}.`),
    ];
  }
}

/** The largest part has the community's own colour. */
const partColour = (community, rank) => colourOf(community + rank);

function fate(id, events) {
  const ending = events.find(({ type, community }) => community === id && (type === "merged" || type === "died"));
  if (!ending) return empty("There is no such community now, and none in the recent history.");
  const how = ending.type === "merged" ? ["merged into ", communityLink(ending.into)] : "dissolved";
  return paragraph("This community has ", how, ".");
}

function partsSection({ community, size, subCommunities, labels, note: leftOut }) {
  if (subCommunities.length === 0 && leftOut) return null;
  if (subCommunities.length < 2) return section("Sub-communities", "", [], note("It has no distinct parts."));
  const rows = subCommunities.slice(0, LISTED).map((part, rank) =>
    html(
      "li",
      { class: "row part coloured", style: { ...partColour(community, rank), "--share": part.size / size } },
      html("span", { class: "swatch" }),
      part.members.slice(0, NAMES_PER_PART).map((id) => vertexLink(id, labelIn(labels, id))),
      html("span", { class: "amount" }, plural(part.size, "member")),
    ),
  );
  return section("Sub-communities", subCommunities.length > LISTED ? `the ${LISTED} largest` : "", rows);
}

function neighboursSection({ neighbours, note: leftOut }, map) {
  if (neighbours.length === 0 && leftOut) return null;
  if (neighbours.length === 0) return section("Neighbours", "", [], note("No edge leaves it."));
  const rows = neighbours.slice(0, LISTED).map(({ community, size, weight }) =>
    communityRow({
      community,
      name: communityName(map, { community, size }),
      figure: `weight ${amount(weight)}`,
      share: weight / neighbours[0].weight,
    }),
  );
  return section("Neighbours", neighbours.length > LISTED ? `the ${LISTED} closest` : "", rows);
}

function confirmedSection({ confirmed }) {
  const rows = confirmed.slice(-EVENTS_LISTED).reverse().map(changeRow);
  return rows.length > 0 && section("Confirmed changes", "newest first", rows);
}

function historySection({ id, community, events, now }) {
  if (events.length === 0) return section("History", "", [], note("Nothing has happened to it lately."));
  const own = events.filter((event) => event.community === id && event.type !== "alert");
  const sizes = own.map(({ recordTime, size }) => [recordTime, size]);
  if (community && own.length > 0) sizes.push([Math.max(now, sizes.at(-1)[0]), community.size]);
  const rows = events.slice(-EVENTS_LISTED).reverse().map(changeRow);
  return section("History", "raw events, newest first", [
    sizes.length > 2 && html("li", {}, sizeChart(id, sizes)),
    rows,
  ]);
}

function sizeChart(community, sizes) {
  const [start, end] = d3.extent(sizes, ([at]) => at);
  const peak = d3.max(sizes, ([, size]) => size);
  const x = d3.scaleLinear([start, end], [12, 328]);
  const y = d3.scaleLinear([0, peak], [52, 4]);
  const area = d3
    .area(
      ([at]) => x(at),
      y(0),
      ([, size]) => y(size),
    )
    .curve(d3.curveStepAfter);
  return svg(
    "svg",
    {
      class: "sizes coloured",
      style: colourOf(community),
      viewBox: "0 0 340 70",
      role: "img",
      "aria-label": "Its size over time",
    },
    svg("path", { d: area(sizes) }),
    svg("text", { x: 12, y: 65 }, moment(start)),
    svg("text", { x: 170, y: 65, "text-anchor": "middle" }, `peak ${count(peak)}`),
    svg("text", { x: 328, y: 65, "text-anchor": "end" }, moment(end)),
  );
}
