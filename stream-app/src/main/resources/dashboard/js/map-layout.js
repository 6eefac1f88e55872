// Places the map's circles. A circle keeps its place for as long as it lives, and gives way only to one that would
// overlap it; a newcomer takes the free place nearest to its neighbours.

const FILLED_SHARE = 0.3;
const MIN_RADIUS = 4;
const GAP = 3;
const MARGIN = 8;

export class MapLayout {
  /** Centres by community, as shares of the width and height so that they outlast a resize. */
  #places;

  constructor(saved) {
    this.#places = new Map(Array.isArray(saved) ? saved : []);
  }

  save() {
    return [...this.#places];
  }

  /**
   * Returns the communities, which come largest first, with `x`, `y` and `r` in pixels.
   * `parentOf` gives the community that one split from, if any.
   */
  arrange({ communities, links }, room, parentOf) {
    const radius = radiusScale(communities, room);
    const circles = communities.map((community) => {
      const [x, y] = this.#places.get(community.community) ?? [NaN, NaN];
      return { ...community, r: radius(community.size), x: x * room.width, y: y * room.height };
    });
    const placed = circles.filter((circle) => Number.isFinite(circle.x));
    if (placed.length === 0) {
      spreadOut(circles, links, room);
    } else {
      for (const circle of circles.filter(({ x }) => !Number.isFinite(x))) {
        const wish = placed.find(({ community }) => community === parentOf(circle.community));
        Object.assign(circle, freePlace(circle, wish ?? amongNeighbours(circle, placed, links, room), placed, room));
        placed.push(circle);
      }
    }
    separate(circles, room);
    this.#places = new Map(circles.map(({ community, x, y }) => [community, [x / room.width, y / room.height]]));
    return circles;
  }
}

function radiusScale(communities, { width, height }) {
  const members = d3.sum(communities, ({ size }) => size);
  const largest = d3.max(communities, ({ size }) => size);
  const filling = Math.sqrt((FILLED_SHARE * width * height) / (Math.PI * members));
  const unit = Math.min(filling, (0.2 * Math.min(width, height)) / Math.sqrt(largest));
  return (size) => Math.max(MIN_RADIUS, unit * Math.sqrt(size));
}

/** A first layout: linked communities attract, and the result is stretched over the room. */
function spreadOut(circles, links, room) {
  const heaviest = d3.max(links, ({ weight }) => weight);
  const springs = d3
    .forceLink(links.map((link) => ({ ...link })))
    .id(({ community }) => community)
    .distance(({ source, target }) => source.r + target.r + 30)
    .strength(({ weight }) => 0.25 * (weight / heaviest));
  const breathing = Math.min(24, 0.16 * Math.sqrt((room.width * room.height) / circles.length));
  d3.forceSimulation(circles)
    .stop()
    .force("links", springs)
    .force("apart", d3.forceCollide(({ r }) => r + breathing).iterations(2))
    .force("x", d3.forceX().strength((0.04 * room.height) / room.width))
    .force("y", d3.forceY().strength((0.04 * room.width) / room.height))
    .tick(200);
  stretch(circles, "x", room.width);
  stretch(circles, "y", room.height);
}

function stretch(circles, axis, length) {
  const low = d3.min(circles, (circle) => circle[axis] - circle.r);
  const high = d3.max(circles, (circle) => circle[axis] + circle.r);
  const factor = Math.min(1.5, (length - 4 * MARGIN) / (high - low));
  for (const circle of circles) circle[axis] = length / 2 + (circle[axis] - (low + high) / 2) * factor;
}

function amongNeighbours({ community }, placed, links, room) {
  const weights = new Map();
  for (const { source, target, weight } of links) {
    if (source === community) weights.set(target, weight);
    if (target === community) weights.set(source, weight);
  }
  const weightOf = (circle) => weights.get(circle.community) ?? 0;
  const total = d3.sum(placed, weightOf);
  if (total === 0) return { x: room.width / 2, y: room.height / 2 };
  const mean = (axis) => d3.sum(placed, (circle) => circle[axis] * (weightOf(circle) / total));
  return { x: mean("x"), y: mean("y") };
}

/** Walks a spiral out from the wish; returns the first place with room to spare, or else the least crowded. */
function freePlace({ r }, wish, placed, room) {
  const steps = 500;
  const reach = Math.hypot(room.width, room.height) * 0.7;
  const ample = Math.min(36, 0.25 * Math.sqrt((room.width * room.height) / placed.length));
  let best = { clearance: -Infinity };
  for (let step = 0; step < steps && best.clearance < ample; step++) {
    const distance = reach * (step / steps) ** 0.75;
    const x = within(wish.x + distance * Math.cos(step * 2.4), r, room.width);
    const y = within(wish.y + distance * Math.sin(step * 2.4), r, room.height);
    const clearance = d3.min(placed, (other) => Math.hypot(other.x - x, other.y - y) - other.r - r);
    if (clearance > best.clearance) best = { x, y, clearance };
  }
  return { x: best.x, y: best.y };
}

const within = (value, r, length) => Math.max(r + MARGIN, Math.min(length - r - MARGIN, value));

/** Pushes overlapping circles apart. With no other force at work, the rest do not move. */
function separate(circles, room) {
  for (const circle of circles) Object.assign(circle, { vx: 0, vy: 0 });
  const simulation = d3
    .forceSimulation(circles)
    .stop()
    .velocityDecay(0.6)
    .force(
      "apart",
      d3.forceCollide(({ r }) => r + GAP),
    );
  for (let round = 0; round < 60; round++) {
    simulation.tick();
    for (const circle of circles) {
      circle.x = within(circle.x, circle.r, room.width);
      circle.y = within(circle.y, circle.r, room.height);
    }
    if (round > 0 && circles.every(({ vx, vy }) => Math.hypot(vx, vy) < 0.05)) break;
  }
}
