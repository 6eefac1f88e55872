// The map: a circle for each community or cluster shown, and a line for the weight between two.

import { colourOf } from "./colour.js";
import { byId, onResize, roomFor } from "./dom.js";
import { clip, compact, count, fullName, plural } from "./format.js";
import { MapLayout } from "./map-layout.js";
import { circleOf, isCluster } from "./map-source.js";
import { linkTo, linkToCluster } from "./route.js";
import { thisTab } from "./storage.js";

const LINES_PER_CIRCLE = 2;
const MAX_LINES = 200;
const ROOMY = 25;
const GLIDE_MILLIS = 500;
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

export class CommunityMap {
  #svg = d3.select("#map");
  #stage = this.#svg.append("g");
  #lines = this.#stage.append("g");
  #discs = this.#stage.append("g");
  #zoom = d3.zoom().scaleExtent([1, 12]);
  #scale = 1;
  #layout;
  #view = null;
  #circles = [];
  #hovered = null;
  /** Beside a wide view of details, circles may have to give way. They go back to their places afterwards. */
  #squeezed = false;

  constructor() {
    this.#zoom
      // A plain wheel or one finger scrolls the page, until the map is zoomed in.
      .filter((event) => !event.button && (this.#scale > 1 || event.ctrlKey || event.touches?.length > 1))
      .on("zoom", ({ transform }) => this.#zoomTo(transform));
    this.#svg.call(this.#zoom).on("keydown", (event) => this.#step(event));
    byId("zoom-in").addEventListener("click", () => this.#svg.call(this.#zoom.scaleBy, 1.6));
    byId("zoom-out").addEventListener("click", () => this.#svg.call(this.#zoom.scaleBy, 1 / 1.6));
    byId("rearrange").addEventListener("click", () => {
      this.#layout = new MapLayout();
      this.#svg.call(this.#zoom.transform, d3.zoomIdentity);
      this.#arrange(true);
    });
    onResize(this.#svg.node(), () => this.#arrange(false));
  }

  /** Shows `map` of `graph`, with a `selected` community and a set of `flagged` ones. */
  show(view) {
    const before = this.#view;
    this.#view = view;
    const squeezed = ["alert", "vertex"].includes(document.body.dataset.details);
    const sameLayout = before !== null && layoutKey(view) === layoutKey(before);
    const resized = squeezed !== this.#squeezed;
    this.#squeezed = squeezed;
    if (resized || !sameLayout) this.#layout = new MapLayout(thisTab.read(layoutKey(view)));
    if (!sameLayout) {
      this.#circles = [];
      this.#hovered = null;
      this.#svg.call(this.#zoom.transform, d3.zoomIdentity);
      this.#draw(false);
    }
    if (view.map !== before?.map || resized) this.#arrange(sameLayout && !resized);
    this.#emphasise();
    if (!sameLayout && view.graph === before?.graph) this.#followLevel(before.map);
  }

  /** Opening or leaving a cluster removes what was pressed, so the keyboard goes on from a circle. */
  #followLevel(left) {
    if (left.level !== "cluster" && this.#view.map.level !== "cluster") return;
    const focused = document.activeElement;
    if (focused !== document.body && !focused.matches("#close-cluster, #details a")) return;
    const discs = this.#discs.selectChildren();
    const cameFrom = discs.filter(({ community }) => community === left.cluster);
    (cameFrom.node() ?? discs.filter('[tabindex="0"]').node())?.focus();
  }

  #arrange(glide) {
    const room = roomFor(this.#svg.node());
    if (!this.#view || room.width === 0 || room.height === 0) return;
    const { map, parentOf } = this.#view;
    this.#circles = this.#layout.arrange(map, room, parentOf);
    if (!this.#squeezed) thisTab.write(layoutKey(this.#view), this.#layout.save());
    this.#zoom.translateExtent([
      [0, 0],
      [room.width, room.height],
    ]);
    this.#draw(glide && !stillness.matches);
  }

  #zoomTo(transform) {
    this.#stage.attr("transform", `translate(${transform.x},${transform.y})`);
    this.#svg.classed("zoomed", transform.k > 1);
    if (transform.k === this.#scale) return;
    // Places and radii are scaled, not the drawing, so that text keeps its size and more of it fits.
    this.#scale = transform.k;
    this.#draw(false);
  }

  #draw(glide) {
    const scale = this.#scale;
    const circles = this.#circles.map((it) => ({ ...it, x: it.x * scale, y: it.y * scale, r: it.r * scale }));
    const bottom = roomFor(this.#svg.node()).height * scale;
    const moving = (selection) => (glide ? selection.transition().duration(GLIDE_MILLIS) : selection.interrupt());
    this.#drawLines(
      d3.index(circles, ({ community }) => community),
      moving,
    );
    const discs = this.#discs.selectChildren().data(circles, ({ community }) => community);
    discs.exit().remove();
    // Elements are never reordered, which would take the keyboard's focus from them.
    const all = this.#enter(discs.enter()).merge(discs);
    all.classed("cluster", isCluster);
    all.attr("data-tip", describe).attr("aria-label", describe);
    all.select(".name").call(label, nameLine);
    all.select(".size").call(label, sizeLine);
    all.select(".beside").call(label, (circle) => besideLine(circle, circles.length, bottom));
    moving(all).attr("transform", translate);
    moving(all.select(".disc")).attr("r", ({ r }) => r);
    moving(all.select(".ring")).attr("r", ({ r }) => r + 3);
    this.#emphasise();
  }

  #enter(entering) {
    const links = entering
      .append("a")
      .attr("class", "community coloured")
      .attr("data-community", ({ community }) => community)
      .attr("transform", translate)
      .each(function ({ community }) {
        for (const [name, value] of Object.entries(colourOf(community))) this.style.setProperty(name, value);
      })
      .on("pointerenter.near", (_, { community }) => this.#hover(community))
      .on("pointerleave.near", () => this.#hover(null));
    for (const name of ["disc", "ring"]) links.append("circle").attr("class", name).attr("r", 0);
    for (const name of ["name", "size", "beside"]) links.append("text").attr("class", name);
    return links;
  }

  #drawLines(circles, moving) {
    const links = this.#view.map.links
      .filter(({ source, target }) => circles.has(source) && circles.has(target))
      .slice(0, Math.min(MAX_LINES, Math.max(60, LINES_PER_CIRCLE * circles.size)));
    const thickest = d3.scaleThreshold([41, 101], [7, 5, 2.5])(circles.size);
    const width = d3.scaleSqrt([0, d3.max(links, ({ weight }) => weight)], [0.3, thickest]);
    const place = (lines) =>
      lines
        .attr("x1", ({ source }) => circles.get(source).x)
        .attr("y1", ({ source }) => circles.get(source).y)
        .attr("x2", ({ target }) => circles.get(target).x)
        .attr("y2", ({ target }) => circles.get(target).y)
        .attr("stroke-width", ({ weight }) => width(weight))
        .attr("stroke-opacity", ({ weight }) => Math.min(1, 0.4 + width(weight) / 6));
    this.#lines
      .selectChildren()
      .data(links, ({ source, target }) => `${source} ${target}`)
      .join(
        (entering) => entering.append("line").call(place),
        (staying) => staying.call((lines) => place(moving(lines))),
      );
  }

  #hover(community) {
    this.#hovered = community;
    this.#emphasise();
  }

  #emphasise() {
    const { map } = this.#view;
    const selected = circleOf(map, this.#view.selected);
    const flagged = new Set([...this.#view.flagged].map((community) => circleOf(map, community)));
    const shown = (id) => this.#circles.some(({ community }) => community === id);
    const focus = [this.#hovered, selected].find(shown);
    const tabStop = shown(selected) ? selected : this.#circles[0]?.community;
    this.#svg.classed("has-focus", focus !== undefined);
    this.#lines.selectChildren().classed("near", ({ source, target }) => source === focus || target === focus);
    this.#discs
      .selectChildren()
      .attr("href", (it) => (isCluster(it) ? linkToCluster(it.community) : linkTo("community", it.community)))
      .attr("tabindex", ({ community }) => (community === tabStop ? 0 : -1))
      .attr("aria-current", ({ community }) => (community === selected ? "true" : null))
      .classed("flagged", ({ community }) => flagged.has(community));
  }

  /** Moves the focus to the nearest circle in an arrow key's direction. */
  #step(event) {
    const from = d3.select(event.target).datum();
    if (!(event.key in DIRECTIONS) || !from || event.altKey) return;
    event.preventDefault();
    const [dx, dy] = DIRECTIONS[event.key];
    const ahead = ({ x, y }) => (x - from.x) * dx + (y - from.y) * dy;
    const aside = ({ x, y }) => Math.abs((x - from.x) * dy - (y - from.y) * dx);
    const candidates = this.#discs.selectChildren().filter((circle) => ahead(circle) > 0);
    const index = d3.minIndex(candidates.data(), (circle) => ahead(circle) + 2 * aside(circle));
    if (index < 0) return;
    const { x, y } = candidates.data()[index];
    candidates.nodes()[index].focus({ preventScroll: true });
    if (this.#scale > 1) this.#svg.call(this.#zoom.translateTo, x / this.#scale, y / this.#scale);
  }
}

const layoutKey = ({ graph, map }) => `map.${map.level}.${graph}`;

const translate = ({ x, y }) => `translate(${x},${y})`;

function describe(circle) {
  const { community, parts, size, hub, hubLabel } = circle;
  const name = isCluster(circle)
    ? `Cluster of ${count(parts)} communities with #${community}`
    : `Community ${community}`;
  return `${name}: ${plural(size, "member")}${hub ? ` around ${fullName(hub, hubLabel)}` : ""}`;
}

const TWO_LINES_RADIUS = 26;

/** A number would be taken for a size, so a hub with a numeric id and no label does not lend the circle its name. */
const isNamed = ({ hub, hubLabel = hub }) => /\D/.test(hubLabel ?? "");

const fits = (text, r) => text.length * 3.4 + 2 <= r;

function nameLine(circle) {
  const { community, hub, hubLabel = hub, r } = circle;
  const y = r >= TWO_LINES_RADIUS ? -1 : 4;
  if (isNamed(circle) && r >= TWO_LINES_RADIUS) return { text: clip(hubLabel, Math.floor(r / 3.7)), y };
  return { text: fits(`#${community}`, r) ? `#${community}` : "", y };
}

function sizeLine(circle) {
  const { community, parts, size, r } = circle;
  let choices = isNamed(circle) ? [`#${community} · ${compact(size)}`, `#${community}`] : [count(size)];
  if (isCluster(circle)) choices = [`${count(parts)} communities`, `×${compact(parts)}`];
  return { text: (r >= TWO_LINES_RADIUS && choices.find((text) => fits(text, r))) || "", y: 13 };
}

/** On a map with room to spare, a circle too small for its number has it underneath, or above at the `bottom`. */
function besideLine(circle, circleCount, bottom) {
  const below = circle.r + 16;
  return {
    text: circleCount <= ROOMY && !nameLine(circle).text ? `#${circle.community}` : "",
    y: circle.y + below < bottom ? below : -circle.r - 7,
  };
}

const label = (texts, line) => texts.text((circle) => line(circle).text).attr("y", (circle) => line(circle).y);
