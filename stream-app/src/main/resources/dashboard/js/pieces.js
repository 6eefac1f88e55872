// Small parts that the feeds, the timeline and the details share.

import { colourOf } from "./colour.js";
import { html, svg } from "./dom.js";
import { count, dateTime, kindName, moment, plural } from "./format.js";
import { linkTo, linkToCluster } from "./route.js";

/** A vertex id exactly as it was sent; its direction of writing does not spill into the text around it. */
export const idText = (id) => html("bdi", {}, id);

/** A vertex by its label if it has one, and then its id too, unless that is to be `brief`. */
export function vertexName(id, label, { brief } = {}) {
  if (label === undefined || label === id) return idText(id);
  const name = html("bdi", { class: "label", title: `${label} (id ${id})` }, label);
  return [name, !brief && html("bdi", { class: "own-id", title: `id ${id}` }, id)];
}

export const around = (...name) => [html("span", { class: "muted" }, "around "), vertexName(...name)];

/** The label in an answer's `labels`, where an id may well be "constructor". */
export const labelIn = (labels, id) => (labels && Object.hasOwn(labels, id) ? labels[id] : undefined);

export const swatch = (community) => html("span", { class: "swatch coloured", style: colourOf(community) });

export const communityLink = (community) =>
  html("a", { class: "community-link", href: linkTo("community", community) }, swatch(community), `#${community}`);

export const vertexLink = (id, label) =>
  html("a", { href: linkTo("vertex", id), "data-key": id }, vertexName(id, label, { brief: true }));

export const empty = (text, tag = "p") => html(tag, { class: "empty" }, text);

export const paragraph = (...children) => html("p", { class: "text" }, children);

export const note = (text) => (text ? html("p", { class: "text muted" }, text) : null);

/** What stands in the place of an Answer that has not come, or else null. */
export const waiting = ({ value, error }) => (value === undefined ? note(error?.message ?? "Loading…") : null);

/** A warning if one of some Answers is an earlier one, because the server does not give it now. */
export function outdated(...answers) {
  const failed = answers.find(({ value, error }) => value !== undefined && error);
  return (
    failed && html("p", { class: "text warning", "data-key": "outdated" }, `Not up to date: ${failed.error.message}`)
  );
}

/** Two parts of a view, which stand side by side where there is room. */
export const columns = (first, second) =>
  html("div", { class: "columns" }, html("div", { class: "column" }, first), html("div", { class: "column" }, second));

export const tools = (...controls) => html("div", { class: "tools" }, controls);

/** A button whose `action` goes to the view or the list that it is in. */
export const actionButton = (action, text) =>
  html("button", { type: "button", "data-action": action, "data-key": action }, text);

/** A titled list; `rows` are its items' contents. */
export const section = (title, remark, rows, ...after) =>
  html(
    "section",
    { "data-key": title },
    html("h3", {}, title, html("span", { class: "muted" }, remark)),
    html("ol", {}, rows),
    after,
  );

/** Figures with their names; those whose value is null are left out. */
export const facts = (entries) =>
  html(
    "dl",
    { class: "facts" },
    Object.entries(entries)
      .filter(([, value]) => value !== null)
      .map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))),
  );

function row(key, href, community, share, children, figure) {
  const style = { ...colourOf(community), "--share": share };
  const link = html("a", { class: "row coloured", href, style }, children, html("span", { class: "amount" }, figure));
  return html("li", { "data-key": key }, link);
}

export const communityRow = ({ community, name, figure, share }) =>
  row(
    community,
    linkTo("community", community),
    community,
    share,
    [swatch(community), html("span", { class: "number" }, `#${community}`), name],
    figure,
  );

/** Whom a community is around, if it is a circle of the map. */
export function hubOf(map, community) {
  const { hub, hubLabel } = map?.communities.find((circle) => circle.community === community) ?? {};
  return hub === undefined ? null : around(hub, hubLabel, { brief: true });
}

export const communityName = (map, { community, size }) => hubOf(map, community) ?? plural(size, "member");

export const clusterRow = ({ community, parts, figure, share }) =>
  row(
    `cluster ${community}`,
    linkToCluster(community),
    community,
    share,
    [
      swatch(community),
      html("span", { class: "number" }, plural(parts, "community", "communities")),
      html("span", { class: "muted" }, `with #${community}`),
    ],
    figure,
  );

export const vertexRow = ({ vertex, label, community }, figure) =>
  row(vertex, linkTo("vertex", vertex), community, 0, [swatch(community), vertexName(vertex, label)], figure);

/** Vertices side by side. */
export const vertexChips = (ids, labels) =>
  html(
    "li",
    { class: "chips" },
    ids.map((id) => vertexLink(id, labelIn(labels, id))),
  );

export const FIRST_PAGE = 12;
export const MAX_PAGE = 1000;

export const largerPage = (limit) => Math.min(MAX_PAGE, limit * 5);

const MARKS = {
  born: "M-3.5,0a3.5,3.5 0 1,0 7,0a3.5,3.5 0 1,0 -7,0",
  split: "M-5,0L4,-5L1.5,0L4,5Z",
  merged: "M0,-5L5,0L0,5L-5,0Z",
  died: "M-3.5,-3.5L3.5,3.5M3.5,-3.5L-3.5,3.5",
  grew: "M-3.5,2L0,-2L3.5,2",
  shrank: "M-3.5,-2L0,2L3.5,-2",
  moved: "M-5,0H5M1.5,-3.5L5,0L1.5,3.5L5,0",
  alert: "M0,-6L6,5L-6,5Z",
};

/** The symbol for a type of event, centred on the origin. */
export const mark = (type, attributes) =>
  svg("path", { class: `mark ${type === "alert" ? "raised" : type}`, d: MARKS[type], ...attributes });

export const glyph = (type) =>
  svg("svg", { class: "glyph", viewBox: "-7 -7 14 14", "aria-hidden": "true" }, mark(type));

/** An event in words; `name` turns a community's id into a link or into text. */
export function inWords(event, name) {
  const subject = event.community !== undefined && name(event.community);
  switch (event.type) {
    case "born":
      return [subject, ` formed with ${count(event.size)}`];
    case "split":
      return [subject, " split from ", name(event.from), ` with ${count(event.size)}`];
    case "merged":
      return [subject, " merged into ", name(event.into)];
    case "died":
      return [subject, " dissolved"];
    case "alert":
      return [
        html("a", { href: linkTo("alert", event.seq) }, `${kindName(event.kind)} alert`),
        event.update && ", updated",
      ];
    default:
      return [subject, ` ${event.type} from ${count(event.previousSize)} to ${count(event.size)}`];
  }
}

export function timeOf({ type, at, recordTime, time, since }) {
  const what = type === "alert" ? "incident" : "change";
  const title = `Event time ${dateTime(time)}${since === undefined ? "" : `; the ${what} dates from ${dateTime(since)}`}`;
  return html("time", { title }, moment(at ?? recordTime));
}

export const changeRow = (event) =>
  html(
    "li",
    { class: "change", "data-key": event.seq, "data-type": event.type },
    glyph(event.type),
    html("span", {}, inWords(event, communityLink)),
    timeOf(event),
  );
