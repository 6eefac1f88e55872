// What sets the kinds of alert apart on the page.

import { svg } from "./dom.js";

const circle = (x, y, r) => `M${x - r},${y}a${r},${r} 0 1,0 ${2 * r},0a${r},${r} 0 1,0 ${-2 * r},0`;

/** A `ranked` kind names its leading vertex first. Where that one leads alone, `others` is what each of the rest is to it. */
const KINDS = {
  "dense-group": {
    meaning: "A group quickly became far more tightly linked than is usual here.",
    icon: "M0,-6L6,-1.5L3.7,5.5H-3.7L-6,-1.5ZL3.7,5.5L-6,-1.5H6L-3.7,5.5Z",
  },
  lockstep: {
    meaning: "A few vertices gained the same many new neighbours. Those few are listed first.",
    icon: "M-3,-5L-6,5L3,-5L0,5L-3,-5L6,5L3,-5",
    ranked: true,
  },
  newcomers: {
    meaning: "A vertex's new neighbours are brand-new vertices far more often than the graph's are.",
    icon: `${circle(-2.5, 2.5, 2.5)}M3,-6V0M0,-3H6`,
    ranked: true,
    others: "newcomer",
  },
  fan: {
    meaning: "One vertex gained far more new neighbours than is usual for it.",
    icon: "M-6,-1L0,5L6,-1M-3.5,-4L0,5L3.5,-4M0,5V-5.5",
    ranked: true,
    others: "new neighbour",
  },
  flood: {
    meaning: "One vertex had far more events than is usual for it.",
    icon: "M-6,-4q3,-3 6,0t6,0M-6,0q3,-3 6,0t6,0M-6,4q3,-3 6,0t6,0",
    ranked: true,
    others: "partner",
  },
  surge: { meaning: "A community is far more active than it has been.", icon: "M-6,4H-2.5L0,-5L2.5,4H6" },
  "modularity-drop": { meaning: "The graph's structure is dissolving.", icon: "M-6,-4H-2L5,4M5,-0.5V4H0.5" },
};

/** A later release may raise a kind that this page does not know. */
export const kindOf = ({ kind }) => KINDS[kind] ?? { icon: circle(0, 0, 4) };

/** The one vertex that an alert is about, if it is of such a kind. */
export const centreOf = (alert) => (kindOf(alert).others ? alert.vertices?.[0] : undefined);

export const kindIcon = (alert) =>
  svg(
    "svg",
    { class: "glyph kind", viewBox: "-7 -7 14 14", "aria-hidden": "true" },
    svg("path", { d: kindOf(alert).icon }),
  );
