// Says what state the page is in: the light in the header, and a notice whenever it is not live.

import { hasToken } from "./api.js";
import { byId, html, render } from "./dom.js";
import { dateTime, moment } from "./format.js";
import { counted, inputSections, sentence } from "./status-report.js";

const LABELS = {
  connecting: "Connecting",
  empty: "Waiting",
  missing: "Waiting",
  restoring: "Restoring",
  locked: "Locked",
  disconnected: "Disconnected",
};

/** Arriving events make the page live only if Shoal is known to keep up with its input. */
const LIVE_LABELS = { pending: "Connecting", unknown: "Lag unknown", behind: "Behind", ordinary: "Live" };

const FIRST_STEPS = `shoal send edges.csv

# or produce JSON to the input topic (graph-edges):
{"source": "ana", "target": "bo"}`;

let lastLive = null;

export function showStatus({ state, server, graph, latest, paused }) {
  const hasGraph = Boolean(latest);
  const { body } = document;
  if (body.dataset.state === "live" || state.name === "live") lastLive = Date.now();
  body.dataset.state = state.name;
  body.classList.toggle("has-graph", hasGraph && state.name !== "locked");
  body.classList.toggle("paused", paused);
  const lag = lagOf(server);
  body.dataset.lag = state.name === "live" ? lag : "";
  render(byId("status"), LABELS[state.name] ?? (paused ? "Paused" : LIVE_LABELS[lag]));
  render(byId("pause"), paused ? "Resume" : "Pause");
  render(byId("event-time"), latest && `Event time ${dateTime(latest.time)}`);
  byId("unlock").hidden = state.name !== "locked";
  render(byId("unlock-error"), hasToken() && "The last token was not accepted.");

  const stale = hasGraph && lastLive ? ` What you see is from ${moment(lastLive)}.` : "";
  const [title, text, more] = noticeFor(state, server, graph, stale);
  byId("notice").hidden = !title || (hasGraph && state.name === "connecting");
  render(byId("notice"), title && [html("h2", {}, title), html("p", {}, text), more]);
}

function lagOf({ report, failure, behind }) {
  if (!report) return failure ? "unknown" : "pending";
  if (report.lag === null) return "unknown";
  return behind ? "behind" : "ordinary";
}

const inputReport = ({ report }) => report && html("div", { class: "report" }, inputSections(report));

/** That there is no graph does not mean that nothing was sent. */
function noticeWithoutGraphs(server) {
  const { report, failure } = server;
  if (!report && !failure) return ["Connecting", "Asking what has become of the input."];
  if (report?.lag > 0) {
    return [
      "Reading the input",
      sentence(`still to be applied: ${counted(report, "lag", "record")}`),
      inputReport(server),
    ];
  }
  if (report && report.deadLetters + report.skipped + report.warnings.length > 0) {
    const advice =
      "Records have come, but there is no graph. “shoal inspect” shows how they are read and proposes flags.";
    return ["The input has given no graph", advice, inputReport(server)];
  }
  if (report?.lag !== 0 || !report.complete) {
    return ["No graph yet", "Whether input is waiting or was rejected cannot be told at the moment."];
  }
  const advice = "Shoal is running. Send it some edges, and their communities appear here.";
  return ["No edges yet", advice, html("pre", {}, FIRST_STEPS)];
}

function noticeFor({ name, message }, server, graph, stale) {
  const reason = message && sentence(message);
  switch (name) {
    case "connecting":
      return ["Connecting", "Loading the recent history."];
    case "empty":
      return noticeWithoutGraphs(server);
    case "missing":
      return [
        `There is no graph named “${graph}”`,
        server.behind
          ? `Its edges may be among the ${counted(server.report, "lag", "record")} that Shoal has still to apply.`
          : "It has had no edges, or was removed. It appears here once it has some.",
        inputReport(server),
      ];
    case "restoring":
      return ["Restoring state", `${reason} The page carries on by itself.${stale}`];
    case "disconnected":
      return ["Connection lost", `${reason} Trying again every few seconds.${stale}`];
    default:
      return [];
  }
}
