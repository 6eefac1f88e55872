// What became of the input, in words: the header's summary of it, and the full report behind that.

import { byId, html, render } from "./dom.js";
import { compact, count, kindName, moment, plural } from "./format.js";

/** Dead letters stay in their topic for weeks, and old ones are no cause for alarm. */
const FRESH_MILLIS = 3_600_000;
const SUMMARY_ITEMS = 2;
const PLACES_SHOWN = 3;

export const sentence = (text) => text.replace(/^./, (first) => first.toUpperCase()).replace(/\.?$/, ".");

/** One of the report's counts with its noun; rounded, if it comes from a sample. */
export const counted = (report, field, noun) =>
  report.estimated.includes(field)
    ? `about ${plural(Number(report[field].toPrecision(2)), noun)}`
    : plural(report[field], noun);

const unwell = ({ instances }) => instances.filter(({ status }) => status !== "running");

export function showStatusReport(server) {
  const items = server.report ? summaryOf(server) : [];
  const button = byId("show-report");
  const texts = items.map(({ text }) => text);
  const more = texts.length - SUMMARY_ITEMS;
  button.hidden = !server.report;
  button.classList.toggle(
    "urgent",
    items.some(({ urgent }) => urgent),
  );
  button.title = ["What became of the input", ...texts].join("\n");
  render(button, texts.slice(0, SUMMARY_ITEMS).join(" · ") || "Status", more > 0 && ` +${more}`);
  render(
    byId("report-body"),
    server.report ? [lagSection(server), inputSections(server.report), serverSections(server.report)] : unknown(server),
  );
}

function summaryOf({ report, behind }) {
  const { lag, deadLetters, reasons, warnings, impairments, instances, time } = report;
  const silent = instances.filter(({ status }) => status === "unknown").length;
  const off = new Set(impairments.map(({ part }) => part)).size;
  const fresh = ([newest]) => time - newest?.time < FRESH_MILLIS;
  return [
    behind && { text: `${compact(lag)} waiting`, urgent: true },
    silent > 0 && { text: `${plural(silent, "instance")} silent`, urgent: true },
    deadLetters > 0 && { text: `${compact(deadLetters)} rejected`, urgent: fresh(reasons) },
    warnings.length > 0 && { text: plural(distinct(warnings).length, "warning"), urgent: fresh(warnings) },
    off > 0 && { text: `${plural(off, "part")} off`, urgent: false },
  ].filter(Boolean);
}

const unknown = ({ failure }) => remark(failure && `The status is unknown. ${sentence(failure.message)}`);

const remark = (text) => text && html("p", { class: "muted" }, text);

const part = (key, title, ...content) => html("section", { "data-key": key }, html("h3", {}, title), content);

const list = (items) =>
  items.length > 0 &&
  html(
    "ul",
    {},
    items.map((item) => html("li", {}, item)),
  );

/** Every instance warns of the same thing. */
const distinct = (notes) => d3.groups(notes, ({ message }) => message).map(([, [newest]]) => newest);

function lagSection({ report, behind }) {
  const { lag, lagSeconds, lagByTopic } = report;
  if (lag === null) return part("lag", "The lag is unknown", remark("Kafka does not tell how much input is waiting."));
  if (lag === 0) return part("lag", "No input is waiting");
  const waiting = counted(report, "lag", "record");
  if (!behind) return part("lag", `Keeping up, with ${waiting} on the way`);
  const places = Object.entries(lagByTopic).filter(([, records]) => records > 0);
  const inShards = lag - d3.sum(places, ([, records]) => records);
  return part(
    "lag",
    `Behind by ${waiting}`,
    remark(
      `For all graphs together.${lagSeconds > 0 ? ` The oldest has waited at least ${count(lagSeconds)} s.` : ""}`,
    ),
    list([
      ...places.map(([topic, records]) => `${count(records)} in ${topic}`),
      ...(inShards > 0 ? [`${count(inShards)} with the shards`] : []),
    ]),
  );
}

/** What was rejected, doubted or left out; nothing where there was none. */
export function inputSections(report) {
  const { deadLetters, warnings, skipped, skips, late } = report;
  const sinceStart = report.instances.length > 1 ? "Since each instance started." : "Since Shoal started.";
  return [
    deadLetters > 0 && deadLetterSection(report, sinceStart),
    warnings.length > 0 &&
      part(
        "warnings",
        "The input may be misread",
        list(distinct(warnings).map(({ time, message }) => [html("time", {}, moment(time)), sentence(message)])),
      ),
    skipped > 0 &&
      part(
        "skipped",
        `${count(skipped)} skipped on purpose`,
        remark(sinceStart),
        list(skips.map((skip) => `${count(skip.count)} because ${skip.message}`)),
      ),
    late > 0 &&
      part("late", plural(late, "late event"), remark(`Outside the window on arrival, so not counted. ${sinceStart}`)),
  ];
}

function deadLetterSection(report, sinceStart) {
  const { deadLetters, deadLettersFrom, reasons } = report;
  const source = deadLettersFrom === "topic" ? "They are in the dead-letter topic." : sinceStart;
  const which = reasons.length < deadLetters ? `The reasons of the last ${reasons.length}:` : "";
  return part(
    "dead-letters",
    sentence(`${counted(report, "deadLetters", "record")} rejected`).slice(0, -1),
    remark(`${source} ${which}`),
    list(
      d3
        .groups(reasons, ({ reason }) => reason)
        .map(([reason, letters]) => [
          html("time", {}, moment(letters[0].time)),
          letters.length > 1 && html("strong", {}, `${letters.length} × `),
          html("bdi", {}, reason),
          remark(placesOf(letters)),
        ]),
    ),
  );
}

function placesOf(letters) {
  const placed = letters.filter(({ topic }) => topic !== undefined);
  const places = d3
    .groups(placed.slice(0, PLACES_SHOWN), ({ topic, partition }) => `${topic}, partition ${partition}`)
    .map(([where, at]) => `${where}, offset${at.length > 1 ? "s" : ""} ${at.map(({ offset }) => offset).join(", ")}`);
  return `${places.join("; ")}${placed.length > PLACES_SHOWN ? ` and ${placed.length - PLACES_SHOWN} more` : ""}`;
}

function serverSections(report) {
  const { deadLetters, deadLettersFrom, skipped, late, impairments, instances, complete } = report;
  const several = instances.length > 1;
  const onWhich = (notes) => several && remark(`On ${notes.map(({ instance }) => instance).join(", ")}`);
  return [
    deadLetters + skipped + late === 0 &&
      part(
        "clean",
        "Nothing rejected, skipped or late",
        deadLettersFrom !== "topic" && remark("Dead letters from before the last start are not known."),
      ),
    impairments.length > 0 &&
      part(
        "impairments",
        "Off or reduced",
        list(
          d3
            .groups(impairments, ({ message }) => message)
            .map(([message, notes]) => [html("strong", {}, `${kindName(notes[0].part)}: `), message, onWhich(notes)]),
        ),
      ),
    part(
      "instances",
      `${count(instances.length - unwell(report).length)} of ${plural(instances.length, "instance")} running`,
      !complete && remark("The figures above lack what only a silent instance knows."),
      list(unwell(report).map(({ address, message }) => [html("strong", {}, `${address}: `), sentence(message)])),
    ),
  ];
}
