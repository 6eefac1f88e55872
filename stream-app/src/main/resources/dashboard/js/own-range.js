// A time range of one's own: dragged out on the timeline, or typed. Either way it only changes the address.

import { byId, render } from "./dom.js";
import { moment } from "./format.js";
import { MIN_SPAN_MILLIS } from "./period.js";
import { currentRoute, go, linkToRange } from "./route.js";

/** A shorter movement is a click on a band. */
const DRAG_PIXELS = 6;

const fieldText = d3.timeFormat("%Y-%m-%dT%H:%M:%S");

/** The timeline's scale as it was last drawn. */
let scale = null;
let drag = null;

export function showOwnRange(ownRange, timelineScale) {
  scale = timelineScale;
  const button = byId("choose-range");
  button.classList.toggle("chosen", Boolean(ownRange));
  render(button, ownRange ? `${moment(ownRange.from)} – ${moment(ownRange.to)}` : "Range…");
  byId("clear-range").hidden = !ownRange;
  byId("range").hidden = Boolean(ownRange);
  render(byId("changes-title"), ownRange ? "In the range" : "Recent changes");
}

export function startOwnRange() {
  const timeline = byId("timeline");
  timeline.addEventListener("dragstart", (event) => event.preventDefault());
  timeline.addEventListener("pointerdown", (event) => {
    // The scale is kept as it is now, so that the range starts where it was aimed while time moves on.
    if (event.button === 0 && scale) drag = { scale: scale.copy().clamp(true), from: placeOf(event), begun: false };
  });
  timeline.addEventListener("pointermove", (event) => {
    if (event.buttons === 0) endDrag();
    if (!drag || (!drag.begun && Math.abs(placeOf(event) - drag.from) < DRAG_PIXELS)) return;
    drag.begun = true;
    // This also keeps the click that ends the drag from the band under it.
    timeline.setPointerCapture(event.pointerId);
    showDrag(draggedRange(event));
  });
  timeline.addEventListener("pointerup", (event) => {
    if (drag?.begun) choose(...draggedRange(event));
    endDrag();
  });
  timeline.addEventListener("pointercancel", endDrag);
  document.addEventListener("keydown", cancelOnEscape, true);

  byId("clear-range").addEventListener("click", () => go(linkToRange(null)));
  byId("range-form").addEventListener("beforetoggle", ({ newState }) => newState === "open" && fillForm());
  byId("range-form").addEventListener("submit", submitForm);
}

const placeOf = (event) => d3.pointer(event, byId("timeline"))[0];

const draggedRange = (event) => d3.sort([drag.from, placeOf(event)].map((place) => +drag.scale.invert(place)));

function showDrag([from, to]) {
  const shade = byId("range-drag");
  shade.hidden = false;
  shade.style.left = `${drag.scale(from)}px`;
  shade.style.width = `${drag.scale(to) - drag.scale(from)}px`;
  render(shade.firstElementChild, `${moment(from)} – ${moment(to)}`);
}

function endDrag() {
  drag = null;
  byId("range-drag").hidden = true;
}

function cancelOnEscape(event) {
  if (event.key !== "Escape" || !drag?.begun) return;
  event.preventDefault();
  endDrag();
}

function choose(from, to) {
  go(linkToRange({ from, to: Math.max(to, from + MIN_SPAN_MILLIS) }));
}

function fillForm() {
  const { ownRange, axis } = currentRoute();
  const [from, to] = ownRange ? [ownRange.from, ownRange.to] : (scale?.domain() ?? [Date.now(), Date.now()]);
  byId("range-from").value = fieldText(from);
  byId("range-to").value = fieldText(d3.timeSecond.ceil(to));
  render(byId("range-axis"), axis === "time" ? "in event time" : "by the clock");
  render(byId("range-error"));
}

function submitForm(event) {
  event.preventDefault();
  const [from, to] = ["range-from", "range-to"].map((id) => new Date(byId(id).value).getTime());
  if (from < to) {
    byId("range-form").hidePopover();
    choose(from, to);
  } else {
    render(byId("range-error"), "The end must be after the start.");
  }
}
