// The words around the map: which level it shows, what it leaves out, and when its communities may be chance.

import { byId, render } from "./dom.js";
import { count, plural } from "./format.js";
import { isCluster, MAX_CIRCLES } from "./map-source.js";

export function showMapHeader(map, { edges, evidence }) {
  const { level, cluster, total, estimated, note, lost } = map;
  render(byId("map-title"), { communities: "Communities", clusters: "Clusters" }[level] ?? `Cluster of #${cluster}`);
  const parts = [
    level === "clusters" ? clustersShown(map) : communitiesShown(map),
    estimated && "weights from a sample",
    note,
  ];
  render(byId("map-caption"), parts.filter(Boolean).join(" · "));
  byId("close-cluster").hidden = level !== "cluster";
  byId("map-level").hidden = level === "cluster" || total <= MAX_CIRCLES;
  const choice = level === "clusters" ? "clusters" : "largest";
  if (byId("map-level").value !== choice) byId("map-level").value = choice;

  const chance = edges > 0 && evidence <= 0;
  const warnings = [
    chance && "This graph shows no more structure than chance: a random graph would have communities like these.",
    lost && "The link names a cluster by a community that is gone, or is in none.",
  ].filter(Boolean);
  byId("map-warning").hidden = warnings.length === 0;
  render(byId("map-warning"), warnings.join(" "));
}

function communitiesShown({ level, communities, total }) {
  if (total === 0) return "None: the graph has no edges";
  const shown = communities.length < total ? `The ${communities.length} largest of ${count(total)}` : `All ${total}`;
  if (level !== "cluster") return shown;
  return total === 1 ? "This community is alone" : `${shown} communities in it`;
}

function clustersShown({ communities: circles, total, size }) {
  const clusters = circles.filter(isCluster);
  const clustered = d3.sum(clusters, ({ parts }) => parts);
  const alone = circles.length - clusters.length;
  const rest = total - clustered - alone;
  const restShare = 1 - d3.sum(circles, (circle) => circle.size) / size;
  return [
    `${count(clustered)} communities in ${plural(clusters.length, "cluster")}`,
    alone > 0 && `${count(alone)} alone`,
    rest > 0 &&
      `${count(rest)} not drawn${restShare < 0.01 ? "" : ` (${Math.round(100 * restShare)}% of the vertices)`}`,
  ]
    .filter(Boolean)
    .join(", ");
}
