// Ties the page together. The address says what to show, a Connection follows that graph, and once a second
// the panels are drawn from what has arrived, however fast events come.

import { listGraphs, useToken } from "./api.js";
import { Charts } from "./charts.js";
import { serverNow } from "./clock.js";
import { Connection, stateAfter } from "./connection.js";
import { followSelection, showChoices, startControls } from "./controls.js";
import { Details } from "./details.js";
import { byId, onResize } from "./dom.js";
import { Feeds } from "./feeds.js";
import { startKeyboard } from "./keyboard.js";
import { CommunityMap } from "./map.js";
import { showMapHeader } from "./map-header.js";
import { MapRefresher } from "./map-refresher.js";
import { startTooltips } from "./overlays.js";
import { showOwnRange, startOwnRange } from "./own-range.js";
import { periodOf } from "./period.js";
import { amend, currentRoute, takeToken } from "./route.js";
import { ServerStatus } from "./server-status.js";
import { showStatus } from "./status.js";
import { showStatusReport } from "./status-report.js";
import { storyOf, storyWithin } from "./story.js";
import { startTheme } from "./theme.js";
import { showTimeline } from "./timeline.js";
import { WatchPanel } from "./watch-panel.js";

const TICK_MILLIS = 1000;
const LISTING_MILLIS = 5000;

const charts = new Charts();
const communityMap = new CommunityMap();
const details = new Details(draw);
const feeds = new Feeds(draw);
const watchPanel = new WatchPanel(showHeader);
const server = new ServerStatus(showHeader);

let route = currentRoute();
let listing = { graphs: [], state: { name: "connecting" } };
let connection = null;
let paused = false;
/** What the panels show: a snapshot of the history, and the map with its flags. It stands still while the page is paused. */
let shown = {};
let lastSeqSeen = Infinity;

const currentState = () => connection?.state ?? listing.state;

function showHeader() {
  const state = currentState();
  showChoices(listing.graphs, route);
  showStatus({ state, server, graph: route.graph, latest: shown.history?.latest, paused });
  showStatusReport(server);
  watchPanel.show(connection);
  showTitle(state);
}

function draw() {
  const { history, maps } = shown;
  const map = maps?.map;
  const state = currentState();
  showHeader();
  if (!history || document.hidden) return;

  const { api, graph } = connection;
  const period = periodOf(history, route);
  details.show({ api, graph, history, map, selection: route.selection });
  const selected = details.community;
  charts.show(period);
  const story = storyOf(history, map?.largest ?? [], route.raw);
  feeds.show({
    api,
    graph,
    history,
    story: route.ownRange ? storyWithin(story, period) : story,
    selection: route.selection,
  });
  const scale = showTimeline({ story, incidents: history.incidents, period, selected });
  showOwnRange(route.ownRange, scale);
  if (state.name === "live") maps.refresh({ history, route, selected, paused });
  if (map) {
    showMapHeader(map, history.latest);
    byId("map").setAttribute("aria-busy", maps.pending);
    const parentOf = (id) =>
      history.changes.findLast(({ type, community }) => type === "split" && community === id)?.from;
    communityMap.show({ graph, map, selected, flagged: maps.flagged, parentOf });
  }
}

/** The tab's title counts the incidents that began while it was hidden or paused, and has what else needs a look. */
function showTitle(state) {
  const history = connection?.history;
  if (history && !document.hidden && !paused) lastSeqSeen = history.seq;
  const unseen = history?.incidents.filter(({ incident }) => incident > lastSeqSeen).length;
  const watched = watchPanel.unread > 0 && `${watchPanel.unread} on the watch list`;
  const parts = [state.name === "disconnected" && "Disconnected", watched, route.graph, "Shoal"].filter(Boolean);
  document.title = `${unseen ? `(${unseen}) ` : ""}${parts.join(" · ")}`;
}

/** Brings `shown` up to what has arrived, and draws it. */
function refresh() {
  const history = connection?.history;
  if (!history) {
    shown = {};
  } else if (!paused || !shown.history) {
    // While the page is cut off, a lack of batches says nothing about the input, so its time stands still.
    const now = connection.streaming ? serverNow() : shown.history?.now;
    shown.history = { ...history.snapshot(), now };
    shown.maps ??= new MapRefresher(connection.api, followMap);
  }
  draw();
}

/** Draws a map that somebody waits for. If another community now names the open cluster, the address follows. */
function followMap() {
  const map = shown.maps?.map;
  if (map?.replaces === route.cluster) {
    amend({ cluster: map.opened });
    route = currentRoute();
  }
  draw();
}

function followRoute() {
  const token = takeToken();
  if (token) useToken(token);
  const before = route;
  route = currentRoute();
  if (!route.graph && listing.graphs.length > 0) {
    amend({ graph: listing.graphs.includes("default") ? "default" : listing.graphs[0] });
    route = currentRoute();
  }
  if (route.graph !== (connection?.graph ?? null)) {
    connection?.close();
    connection = route.graph ? new Connection(route.graph, refresh) : null;
    shown = {};
    paused = false;
    lastSeqSeen = Infinity;
  }
  draw();
  if (JSON.stringify(before.selection) !== JSON.stringify(route.selection)) followSelection(route.selection);
}

async function refreshListing() {
  try {
    const graphs = (await listGraphs()).graphs.map(({ graph }) => graph);
    listing = { graphs, state: { name: "empty" } };
  } catch (error) {
    listing.state = stateAfter(error);
  }
  if (!route.graph) followRoute();
}

async function keepListing() {
  if (!document.hidden || !route.graph) await refreshListing();
  setTimeout(keepListing, route.graph ? LISTING_MILLIS : TICK_MILLIS);
}

function retry() {
  connection?.retry();
  server.retry();
  refreshListing();
}

startTheme(() => charts.repaint());
startTooltips();
startKeyboard();
startOwnRange();
startControls({
  connection: () => connection,
  redraw: draw,
  retry,
  togglePause() {
    paused = !paused;
    refresh();
  },
});
onResize(byId("timeline"), draw);
addEventListener("hashchange", followRoute);
addEventListener("online", retry);
document.addEventListener("visibilitychange", retry);
setInterval(refresh, TICK_MILLIS);
followRoute();
keepListing();
