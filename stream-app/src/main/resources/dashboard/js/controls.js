// The header's and the panels' controls. Most only change the address; the page follows that.

import { useToken } from "./api.js";
import { byId, html, render } from "./dom.js";
import { exportButtons, startExports } from "./exports.js";
import { copy } from "./overlays.js";
import { currentRoute, go, linkTo, linkToCluster, linkToOverview, linkToRange, linkWith } from "./route.js";

const RAW_SWITCHES = ["raw-timeline", "raw-changes"];

/** `page` gives the current graph's `connection()`, and can `togglePause()`, `redraw()` and `retry()`. */
export function startControls(page) {
  const on = (id, type, action) => byId(id).addEventListener(type, action);
  on("graph", "change", ({ target }) => go(`#${new URLSearchParams({ graph: target.value })}`));
  on("range", "change", ({ target }) => go(linkWith({ range: target.value })));
  // A range on one axis means nothing on the other.
  on("axis", "change", ({ target }) => go(linkToRange(null, { axis: target.value })));
  on("map-level", "change", ({ target }) => go(linkWith({ map: target.value, cluster: "" })));
  on("close-cluster", "click", () => go(linkToCluster("")));
  for (const id of RAW_SWITCHES) on(id, "click", () => go(linkWith({ events: currentRoute().raw ? "" : "raw" })));
  on("alert-kind", "change", page.redraw);
  on("change-size", "change", page.redraw);
  on("pause", "click", page.togglePause);
  on("share", "click", () => copy(location.href, "Link copied"));
  on("close-details", "click", () => go(linkToOverview()));
  on("search", "submit", async (event) => {
    event.preventDefault();
    const id = byId("search-id").value;
    const exists = await page
      .connection()
      .api.vertex(id, { limit: 1 })
      .then(
        () => true,
        () => false,
      );
    go(linkTo(exists ? "vertex" : "search", id));
  });
  on("unlock", "submit", (event) => {
    event.preventDefault();
    useToken(byId("token").value.trim());
    byId("token").value = "";
    page.retry();
  });
  render(byId("export-formats"), exportButtons());
  startExports(page.connection);
}

export function showChoices(graphs, { graph, range, axis, raw }) {
  for (const id of RAW_SWITCHES) byId(id).setAttribute("aria-pressed", raw);
  const names = graph && !graphs.includes(graph) ? [graph, ...graphs] : graphs;
  const choice = byId("graph");
  choice.hidden = names.length === 0;
  render(
    choice,
    names.map((name) => html("option", { value: name, "data-key": name }, name)),
  );
  for (const [id, value] of Object.entries({ graph, range, axis })) {
    // Setting it needlessly would disturb a list that is open.
    if (byId(id).value !== value) byId(id).value = value;
  }
}

let opener = null;

/** Takes the keyboard and the view to the details when they open, and back to where they were when they close. */
export function followSelection(selection) {
  const focused = document.activeElement;
  const panel = byId("details-panel");
  if (!selection) {
    if (panel.contains(focused) || focused === document.body) opener?.focus({ preventScroll: true });
    opener = null;
    return;
  }
  if (!panel.contains(focused) && focused !== document.body) opener = focused;
  byId("details-title").focus({ preventScroll: true });
  const { top } = panel.getBoundingClientRect();
  if (top < 0 || top > innerHeight * 0.6) panel.scrollIntoView({ block: "start" });
}
