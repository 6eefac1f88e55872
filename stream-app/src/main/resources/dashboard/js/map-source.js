// Chooses the level that the map shows, and loads it: the largest communities, the clusters of a graph that has too many
// of those, or the communities of one cluster.

import { optional } from "./api.js";
import { isNumber } from "./format.js";

export const MAX_CIRCLES = 100;
const MAX_CIRCLES_IN_CLUSTER = 300;
/** The largest communities will do while they have this share of the vertices. The gap keeps the level from flapping. */
const ENOUGH = { toStay: 0.7, toReturn: 0.85 };
/** Beside the largest cluster, a circle smaller than this would be a dot that comes and goes. */
const LEAST_SHARE = 1 / 200;
const MAX_STAND_INS = 4;

/**
 * Returns a map. Its `level` is "communities", "clusters" or "cluster", its `communities` are the circles, and `largest`
 * has the sizes of the graph's largest communities at any level. `clustered` says that the server looked for clusters.
 * `marked` promises the ids that the page points out.
 */
export async function loadMap({ api, history, route, marked, previous }) {
  const { communities: total, vertices } = history.latest;
  if (!route.cluster && (total <= MAX_CIRCLES || route.map === "largest")) return flatMap(api);

  const [{ communities: largest }, opened] = await Promise.all([
    api.communities(MAX_CIRCLES),
    route.cluster && openedCluster(api, route.cluster, history, previous),
  ]);
  if (opened) return { ...opened, largest, clustered: true };

  const share = d3.sum(largest, ({ size }) => size) / vertices;
  const enough = previous?.clustered ? ENOUGH.toReturn : ENOUGH.toStay;
  const flat = total <= MAX_CIRCLES || route.map === "largest" || (route.map !== "clusters" && share >= enough);
  const map = flat ? await flatMap(api) : overview(await api.clusters(MAX_CIRCLES, await marked));
  return { ...map, largest, clustered: !flat, lost: route.cluster };
}

/** The circle that stands for a community. */
export const circleOf = (map, community) => map.located?.get(community) ?? community;

/** A cluster of one is drawn and opened as the community that it is. */
export const isCluster = ({ parts }) => parts > 1;

async function flatMap(api) {
  const map = await api.map(MAX_CIRCLES);
  return { ...map, level: "communities", largest: map.communities };
}

function overview({ seq, clusters, links, rest, located, estimated, note }) {
  const all = clusters.map(({ cluster, communities, size, hub, hubLabel }) => ({
    community: cluster,
    parts: communities,
    size,
    hub,
    hubLabel,
  }));
  const total = rest.communities + d3.sum(all, ({ parts }) => parts);
  if (!all.some(isCluster)) return { level: "communities", seq, total, communities: all, links, estimated, note };

  const circles = all.filter((circle) => isCluster(circle) || circle.size >= LEAST_SHARE * all[0].size);
  const ids = new Set(circles.map(({ community }) => community));
  return {
    level: "clusters",
    seq,
    total,
    size: rest.size + d3.sum(all, ({ size }) => size),
    communities: circles,
    links: links.filter(({ source, target }) => ids.has(source) && ids.has(target)),
    located: new Map(located.map(({ community, cluster }) => [community, cluster])),
    estimated,
    note,
  };
}

/**
 * The address names a cluster by one of its communities. When that is gone, another of those on the screen stands in for
 * it, or the one that it merged into; `opened` says which, and `replaces` for what. Null if there is none.
 */
async function openedCluster(api, id, history, previous) {
  if (!isNumber(id)) return null;
  const onScreen = previous?.opened === id ? previous.communities.map(({ community }) => String(community)) : [];
  const candidates = new Set([id, ...onScreen.slice(0, MAX_STAND_INS), ...heirs(id, history)]);
  for (const opened of candidates) {
    const cluster = await optional(api.cluster(opened, MAX_CIRCLES_IN_CLUSTER));
    if (cluster) return { ...cluster, level: "cluster", opened, replaces: opened === id ? null : id };
  }
  return null;
}

function heirs(id, { changes, confirmed }) {
  const merges = [...changes, ...confirmed].filter(({ type }) => type === "merged");
  const heirOf = new Map(merges.map(({ community, into }) => [String(community), String(into)]));
  const line = [];
  for (let heir = heirOf.get(id); heir && line.length < MAX_STAND_INS; heir = heirOf.get(heir)) line.push(heir);
  return line;
}
