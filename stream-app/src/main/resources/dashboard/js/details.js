// The details panel: shows the view of what is selected, and lists the map's circles when nothing is.

import { AlertView } from "./alert-view.js";
import { CommunityView } from "./community-view.js";
import { byId, html, render } from "./dom.js";
import { count } from "./format.js";
import { isCluster } from "./map-source.js";
import { around, clusterRow, communityRow, empty } from "./pieces.js";
import { SearchView } from "./search-view.js";
import { VertexView } from "./vertex-view.js";

/**
 * A view has a `title()`, and `content()`, which also starts to load what it needs. `community` is the one to point out,
 * and `act()` gets the actions of its buttons and its form.
 */
const VIEWS = { alert: AlertView, community: CommunityView, vertex: VertexView, search: SearchView };

const LIST_TITLES = {
  communities: "Largest communities",
  clusters: "Largest clusters",
  cluster: "Largest in this cluster",
};

export class Details {
  #panel = byId("details");
  #key = null;
  #view = null;
  #redraw;

  constructor(redraw) {
    this.#redraw = redraw;
    this.#panel.addEventListener("click", ({ target }) => {
      const button = target.closest("[data-action]");
      if (!button) return;
      this.#view.act(button.dataset.action, button.value);
      redraw();
    });
    this.#panel.addEventListener("input", ({ target }) => target.form && this.#view.act("input"));
    this.#panel.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#view.act("submit");
    });
    this.#panel.addEventListener("keydown", submitOnControlEnter);
  }

  /** The community that the selection is in or about, if that is known. */
  get community() {
    return this.#view?.community ?? null;
  }

  show({ api, graph, history, map, selection }) {
    const key = selection && JSON.stringify([graph, selection]);
    if (key !== this.#key) {
      this.#key = key;
      this.#view = selection && new VIEWS[selection.kind]({ id: selection.id, api, graph, redraw: this.#redraw });
      // The layout makes room for the view.
      document.body.dataset.details = selection?.kind ?? "";
      this.#panel.scrollTop = 0;
    }
    const view = this.#view;
    byId("close-details").hidden = !view;
    render(byId("details-title"), view ? view.title() : LIST_TITLES[map?.level ?? "communities"]);
    render(
      this.#panel,
      view ? html("div", { class: "view", "data-key": key }, view.content({ history, map })) : overview(map),
    );
  }
}

/** In a note, Enter alone begins a line. */
function submitOnControlEnter(event) {
  const { key, target, ctrlKey, metaKey } = event;
  if (key !== "Enter" || !(ctrlKey || metaKey) || !target.matches("textarea")) return;
  event.preventDefault();
  target.form.requestSubmit();
}

function overview(map) {
  if (!map?.communities.length) return empty(map ? "There are none yet." : "Loading…");
  const largest = map.communities[0].size;
  const rows = map.communities.map((circle) => {
    const { hub, hubLabel, size } = circle;
    const row = isCluster(circle) ? clusterRow : communityRow;
    return row({ ...circle, name: hub && around(hub, hubLabel), figure: count(size), share: size / largest });
  });
  return html("ol", {}, rows);
}
