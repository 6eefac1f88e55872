// Saves a graph, a community or an incident as a file. A plain link could not carry the token, nor show why it was refused.

import { byId, html } from "./dom.js";
import { toast } from "./overlays.js";

const FORMATS = {
  csv: { name: "Members (CSV)", ending: "members.csv" },
  "edge-csv": { name: "Edges (CSV)", ending: "edges.csv" },
  graphml: { name: "GraphML", ending: "graph.graphml" },
};
const SAVING_MILLIS = 60_000;

/** A button for each format, for one community or else for the whole graph. */
export const exportButtons = (community) =>
  Object.entries(FORMATS).map(([format, { name }]) =>
    html("button", { type: "button", "data-export": format, "data-of": community }, name),
  );

/** A button, and the choices that it opens. */
export function incidentExport(incident) {
  const option = (id, checked, text) =>
    html("label", { class: "option" }, html("input", { id, type: "checkbox", checked }), text);
  return [
    html("button", { type: "button", popovertarget: "incident-export", "data-key": "export" }, "Export"),
    html(
      "div",
      { id: "incident-export", popover: "" },
      html("h2", {}, "Export the edges among the members now"),
      option("with-contacts", false, "Add their edges to outside contacts"),
      option(
        "incident-spreadsheet-safe",
        "",
        "In CSV, put an apostrophe before ids that a spreadsheet would run or change",
      ),
      html(
        "p",
        { class: "tools" },
        ["edge-csv", "graphml", "csv"].map((format) =>
          html("button", { type: "button", "data-export": format, "data-incident": incident }, FORMATS[format].name),
        ),
      ),
    ),
  ];
}

/** What a button asks for: the `file`, and the `subject` that goes into its name. */
function requestFor(api, { export: format, of: community, incident }) {
  if (!incident) {
    const options = { format, spreadsheetSafe: byId("spreadsheet-safe").checked };
    return { file: api.export(options, community), subject: community };
  }
  const contacts = byId("with-contacts").checked;
  const options = { format, contacts, spreadsheetSafe: byId("incident-spreadsheet-safe").checked };
  return {
    file: api.exportIncident(options, incident),
    subject: `incident-${incident}${contacts ? "-with-contacts" : ""}`,
  };
}

/** `current` gives the `graph` on the page and its `api`. */
export function startExports(current) {
  document.addEventListener("click", async ({ target }) => {
    const format = target.dataset.export;
    if (!format) return;
    const { graph, api } = current();
    toast("Exporting…");
    try {
      const { file, subject } = requestFor(api, target.dataset);
      const href = URL.createObjectURL(await file);
      const download = [graph, subject, FORMATS[format].ending].filter(Boolean).join("-");
      html("a", { href, download }).click();
      setTimeout(() => URL.revokeObjectURL(href), SAVING_MILLIS);
      toast(`Exported ${download}`);
    } catch (error) {
      toast(`Not exported: ${error.message}`);
    }
  });
}
