// Shortcuts, and arrow keys in lists. The map has arrow keys of its own.

import { byId } from "./dom.js";
import { currentRoute } from "./route.js";

const press = (id) => byId(id).checkVisibility() && byId(id).click();

const SHORTCUTS = {
  "/": () => byId("search-id").select(),
  m: () => byId("map").querySelector('[tabindex="0"]')?.focus(),
  a: () => byId("alerts").querySelector("a")?.focus(),
  p: () => byId("pause").click(),
  r: () => byId("raw-timeline").click(),
  s: () => press("show-report"),
  t: () => press("choose-range"),
  w: () => press("show-watch-list"),
  "+": () => byId("zoom-in").click(),
  "=": () => byId("zoom-in").click(),
  "-": () => byId("zoom-out").click(),
  "?": () => byId("help").togglePopover(),
};

export function startKeyboard() {
  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
    const { key, target } = event;
    if (key === "Escape") {
      if (target.matches("input, textarea")) target.blur();
      else if (!document.querySelector(":popover-open")) stepBack();
    } else if (target.matches("input, select, textarea")) {
      // Keys are the field's own.
    } else if (Object.hasOwn(SHORTCUTS, key)) {
      event.preventDefault();
      SHORTCUTS[key]();
    } else if (key === "ArrowDown" || key === "ArrowUp") {
      stepInList(event, key === "ArrowDown" ? 1 : -1);
    }
  });
}

function stepBack() {
  const { selection, cluster, ownRange } = currentRoute();
  if (selection) byId("close-details").click();
  else if (cluster) byId("close-cluster").click();
  else if (ownRange) byId("clear-range").click();
}

function stepInList(event, step) {
  const list = event.target.id === "details-title" ? byId("details") : event.target.closest(".scroll");
  if (!list) return;
  event.preventDefault();
  const stops = [...list.querySelectorAll("a:not([tabindex]), button")];
  stops[stops.indexOf(event.target) + step]?.focus();
}
