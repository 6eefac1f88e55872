// The tables of an incident: its members, and the outside vertices that they touch. Both can be sorted.

import { html, memo } from "./dom.js";
import { amount, count, fullName } from "./format.js";
import { communityLink, vertexName } from "./pieces.js";
import { linkTo } from "./route.js";

/** Compares "user9" before "user10". */
const byName = new Intl.Collator("en", { numeric: true }).compare;

const figure = (title, field, format, hint) => ({
  title,
  hint,
  numeric: true,
  value: (row) => row[field],
  cell: (row) => (row[field] === undefined || row.gone ? "" : format(row[field])),
});

const NAME = {
  title: "Vertex",
  value: ({ vertex, label }) => label ?? vertex,
  compare: byName,
  cell: ({ vertex, label, gone, centre }) =>
    html(
      "a",
      {
        href: linkTo("vertex", vertex),
        class: ["name", gone && "gone", centre && "centre"].filter(Boolean).join(" "),
        title: fullName(vertex, label),
      },
      vertexName(vertex, label),
    ),
};

const COMMUNITY = {
  title: "Community",
  hint: "Where it is now",
  value: ({ community }) => community,
  cell: ({ community, gone }) => (gone ? "gone" : community !== undefined && communityLink(community)),
};

export const MEMBER_COLUMNS = [
  NAME,
  {
    title: "Age",
    hint: "Whether it was new to the graph when the alert was raised",
    value: ({ age }) => age,
    cell: ({ age }) => html("span", { class: age }, age),
  },
  COMMUNITY,
  figure("Inside", "innerWeight", amount, "The weight of its edges to other members, now"),
  figure("Outside", "outerWeight", amount, "The weight of its edges to all other vertices, now"),
];

export const CONTACT_COLUMNS = [
  NAME,
  COMMUNITY,
  figure("Members", "members", count, "How many of the members it has an edge with"),
  figure("Weight", "weight", amount, "The weight of those edges"),
];

export class VertexTable {
  #name;
  #columns;
  /** Null for the server's order. */
  #sorted = null;

  constructor(name, columns) {
    this.#name = name;
    this.#columns = columns;
  }

  /** A column sorts one way, then the other, and then gives way to the server's order. Figures begin with the largest. */
  sortBy(title) {
    const column = this.#columns.find((it) => it.title === title);
    const first = column.numeric ? "descending" : "ascending";
    if (column !== this.#sorted?.column) this.#sorted = { column, order: first };
    else if (this.#sorted.order !== first) this.#sorted = null;
    else this.#sorted = { column, order: column.numeric ? "ascending" : "descending" };
  }

  /** `rows` is called only when one of `inputs` has changed: a thousand rows are too many to build each second. */
  content(inputs, rows) {
    const headings = this.#columns.map((column) =>
      html(
        "th",
        {
          scope: "col",
          class: column.numeric && "numeric",
          "aria-sort": column === this.#sorted?.column && this.#sorted.order,
        },
        html(
          "button",
          { type: "button", "data-action": "sort", value: column.title, title: column.hint },
          column.title,
        ),
      ),
    );
    const body = memo("tbody", {}, [...inputs, this.#sorted, location.hash], () =>
      this.#sort(rows()).map((row) => this.#row(row)),
    );
    return html(
      "div",
      { class: "table", "data-key": this.#name },
      html("table", { "aria-label": this.#name }, html("thead", {}, html("tr", {}, headings)), body),
    );
  }

  #sort(rows) {
    if (!this.#sorted) return rows;
    const { value, compare = d3.ascending } = this.#sorted.column;
    const sign = this.#sorted.order === "ascending" ? 1 : -1;
    const known = rows.filter((row) => value(row) !== undefined);
    known.sort((one, other) => sign * compare(value(one), value(other)));
    return [...known, ...rows.filter((row) => value(row) === undefined)];
  }

  /** On a live graph every answer is a new one, but few of its rows differ. */
  #row(row) {
    return memo("tr", { "data-key": row.vertex }, [JSON.stringify(row), location.hash], () =>
      this.#columns.map(({ numeric, cell }) => html("td", { class: numeric && "numeric" }, cell(row))),
    );
  }
}
