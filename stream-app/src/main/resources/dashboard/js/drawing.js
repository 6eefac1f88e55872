// A small drawing of vertices and the edges among them, for an alert's group, a community or a neighbourhood.

import { colourOf } from "./colour.js";
import { svg } from "./dom.js";
import { clip, fullName } from "./format.js";
import { linkTo } from "./route.js";

/** More would be a blot at this size. */
export const MAX_DRAWN = 150;
const MAX_LABELLED = 24;
const WIDTH = 340;
const HEIGHT = 210;
const MARGIN = { x: 48, y: 20 };

/** Remembers its layout, so that vertices stay where they are while the details refresh. */
export class Drawing {
  #places = new Map();
  #fit = null;

  /** `colour` gives a vertex's; a large drawing names only its `centre` and its first `named` vertices. */
  draw({ vertices, edges }, { centre, named = 0, colour = ({ community }) => colourOf(community) }) {
    if (vertices.length === 0) return null;
    if (vertices.some(({ vertex }) => !this.#places.has(vertex))) this.#layOut(vertices, edges);
    const at = (vertex) => this.#fit(this.#places.get(vertex));
    const radius = vertices.length > 60 ? 3.5 : 5.5;
    const labelled = vertices.filter(
      ({ vertex }, rank) => vertex === centre || rank < named || vertices.length <= MAX_LABELLED,
    );
    return svg(
      "svg",
      {
        class: "drawing",
        viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
        role: "img",
        "aria-label": `Drawing of ${vertices.length} vertices and ${edges.length} edges`,
      },
      svg("path", {
        class: "edges",
        d: edges.map(({ source, target }) => `M${at(source)}L${at(target)}`).join(""),
        "stroke-opacity": Math.min(0.6, 5 / Math.sqrt(edges.length)),
        "stroke-width": 0.8,
      }),
      vertices.map((member) => {
        const { vertex, label } = member;
        const [cx, cy] = at(vertex);
        const link = {
          href: linkTo("vertex", vertex),
          tabindex: -1,
          "data-key": vertex,
          "data-tip": fullName(vertex, label),
        };
        const look = { class: vertex === centre ? "coloured centre" : "coloured", style: colour(member) };
        return svg("a", link, svg("circle", { ...look, cx, cy, r: vertex === centre ? 8 : radius }));
      }),
      labels(labelled.map(({ vertex, label = vertex }) => [clip(label, 16), ...at(vertex)])),
    );
  }

  #layOut(vertices, edges) {
    const nodes = vertices.map(({ vertex }) => {
      const known = this.#places.get(vertex);
      return known ? { vertex, ...known, fx: known.x, fy: known.y } : { vertex };
    });
    const springs = edges
      .filter(({ source, target }) => source !== target)
      .map(({ source, target }) => ({ source, target }));
    d3.forceSimulation(nodes)
      .stop()
      .force(
        "springs",
        d3
          .forceLink(springs)
          .id(({ vertex }) => vertex)
          .distance(50),
      )
      .force("charge", d3.forceManyBody().strength(-120))
      .force("apart", d3.forceCollide(12))
      .force("x", d3.forceX().strength(0.1))
      .force("y", d3.forceY().strength(0.1))
      .alphaDecay(0.045)
      .tick(120);
    this.#places = new Map(nodes.map(({ vertex, x, y }) => [vertex, { x, y }]));
    const along = (axis, length) => {
      const [low, high] = d3.extent(nodes, (node) => node[axis]);
      const spare = Math.max(0, 80 - (high - low)) / 2;
      return d3
        .scaleLinear([low - spare, high + spare], [MARGIN[axis], length - MARGIN[axis]])
        .interpolate(d3.interpolateRound);
    };
    const [across, down] = [along("x", WIDTH), along("y", HEIGHT)];
    this.#fit = ({ x, y }) => [across(x), down(y)];
  }
}

/** Labels above their vertices, leaving out any that would cover an earlier one. */
function labels(wanted) {
  const taken = [];
  return wanted.map(([text, x, y]) => {
    const half = text.length * 3.1;
    if (taken.some((other) => Math.abs(other.y - y) < 11 && Math.abs(other.x - x) < other.half + half)) return null;
    taken.push({ x, y, half });
    return svg("text", { x, y: y - 10, "text-anchor": "middle" }, text);
  });
}
