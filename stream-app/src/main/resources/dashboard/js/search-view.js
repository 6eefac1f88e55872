// The vertices whose id or label matches a text.

import { Answer } from "./answer.js";
import { html } from "./dom.js";
import { count } from "./format.js";
import { communityLink, idText, note, paragraph, section, vertexRow, waiting } from "./pieces.js";
import { linkTo } from "./route.js";

const MATCHES = 50;

export class SearchView {
  community = null;
  #text;
  #api;
  #matches;

  constructor({ id, api, redraw }) {
    this.#text = id;
    this.#api = api;
    this.#matches = new Answer(redraw);
  }

  title() {
    return "Search";
  }

  content() {
    const text = this.#text;
    // A search reads many ids, so it is made once and not kept fresh.
    this.#matches.follow({}, () => this.#api.search(text.trim() || text, MATCHES));
    if (this.#matches.value === undefined) return waiting(this.#matches);
    const { vertices = [], truncated } = this.#matches.value ?? {};
    const number = /^#?(\d{1,15})$/.exec(text.trim())?.[1];
    const rows = vertices.map((match) => vertexRow(match, `in #${match.community}`));
    const outcome =
      rows.length > 0 ? "Ids and labels that match" : `No id or label ${truncated ? "that was searched " : ""}matches`;
    return [
      paragraph(outcome, " “", idText(text), "”."),
      note("Case, accents, spaces and punctuation are ignored."),
      number && paragraph("Did you mean community ", communityLink(Number(number)), "?"),
      rows.length > 0 && section("Vertices", truncated ? "there may be more" : count(rows.length), rows),
      rows.length === 0 && truncated && note("The graph is too large to search whole. An exact id is always found."),
      !vertices.some(({ vertex }) => vertex === text) &&
        paragraph(
          "If this is the id of a vertex that has left the graph, ",
          html("a", { href: linkTo("vertex", text) }, "see its history"),
          ".",
        ),
    ];
  }
}
