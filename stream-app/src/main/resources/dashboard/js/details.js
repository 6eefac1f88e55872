// The details panel: loads what is selected, keeps it fresh, and lists the map's circles when nothing is.

import { alertView } from "./alert-view.js";
import { communityView } from "./community-view.js";
import { byId, html, render } from "./dom.js";
import { Drawing } from "./drawing.js";
import { count } from "./format.js";
import { isCluster } from "./map-source.js";
import { copy } from "./overlays.js";
import { around, clusterRow, communityRow, empty } from "./pieces.js";
import { searchView, vertexView } from "./vertex-view.js";

const REFRESH_MILLIS = 2000;
const FIRST_PAGE = 12;
const MAX_PAGE = 1000;

/** Each has a `title`, `load`s its data, and turns that into `content`; `community` says which one to point out. */
const VIEWS = { alert: alertView, community: communityView, vertex: vertexView, search: searchView };

const LIST_TITLES = {
  communities: "Largest communities",
  clusters: "Largest clusters",
  cluster: "Largest in this cluster",
};

export class Details {
  #panel = byId("details");
  #open = null;
  #onLoad;

  constructor(onLoad) {
    this.#onLoad = onLoad;
    this.#panel.addEventListener("click", ({ target }) => {
      const { action } = target.dataset;
      if (action === "copy") copy(this.#open.data.alert.vertices.join("\n"), "Ids copied");
      if (action === "more") {
        Object.assign(this.#open, { limit: Math.min(MAX_PAGE, this.#open.limit * 5), seq: null, due: 0 });
        onLoad();
      }
    });
  }

  /** The community that the selection is in or about, if that is known. */
  get community() {
    const { view, data } = this.#open ?? {};
    return (data && view.community(data)) ?? null;
  }

  show({ api, graph, history, map, selection }) {
    const key = selection && JSON.stringify([graph, selection]);
    if (key !== (this.#open?.key ?? null)) {
      const fresh = { key, id: selection?.id, limit: FIRST_PAGE, drawing: new Drawing(), due: 0 };
      this.#open = selection && { ...fresh, view: VIEWS[selection.kind] };
      this.#panel.scrollTop = 0;
    }
    const open = this.#open;
    byId("close-details").hidden = !open;
    render(byId("details-title"), open ? open.view.title(open.id) : LIST_TITLES[map?.level ?? "communities"]);
    if (!open) return render(this.#panel, overview(map));

    if (!open.loading && open.seq !== history.seq && performance.now() >= open.due) this.#load(open, api, history);
    const context = { ...open, map, latest: history.latest, canGrow: open.limit < MAX_PAGE };
    const content = open.data ? open.view.content(open.data, context) : empty(open.error ?? "Loading…");
    return render(this.#panel, html("div", { "data-key": key }, content));
  }

  async #load(open, api, history) {
    const { id, limit } = open;
    const began = performance.now();
    open.loading = true;
    try {
      open.data = await open.view.load({ id, limit, api, history, previous: open.data });
      if (limit === open.limit) open.seq = history.seq;
    } catch (error) {
      open.error = error.message;
    }
    // An answer that was hard work for the server is asked for less often.
    const rest = Math.max(REFRESH_MILLIS, 5 * (performance.now() - began));
    Object.assign(open, { loading: false, due: limit === open.limit ? performance.now() + rest : 0 });
    this.#onLoad();
  }
}

function overview(map) {
  if (!map?.communities.length) return empty(map ? "There are none yet." : "Loading…");
  const largest = map.communities[0].size;
  const rows = map.communities.map((circle) => {
    const { hub, size } = circle;
    const row = isCluster(circle) ? clusterRow : communityRow;
    return row({ ...circle, name: hub && around(hub), figure: count(size), share: size / largest });
  });
  return html("ol", {}, rows);
}
