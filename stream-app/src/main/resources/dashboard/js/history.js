// What has happened to one graph, in bounded memory however long the page stays open.

import { serverNow } from "./clock.js";
import { addAlert } from "./incidents.js";

const MAX_BATCHES = 2000;
const MAX_CHANGES = 10_000;
const RECENT_CHANGES = 5000;
const OLDER_CHANGES = 2500;
const MAX_CONFIRMED = 10_000;
const MAX_INCIDENTS = 200;
/** After thinning, a batch lies at least its age divided by this from the one before. */
const AGE_PER_GAP = 60;

/** A `confirmed` event in the shape of the lifecycle event that it confirms. Only `since` tells the two apart. */
export const asChange = (event) => ({ ...event, type: event.change });

export class GraphHistory {
  /** Each list is oldest first. Every event has `at`, when it was written, beside its event `time`. */
  batches = [];
  changes = [];
  confirmed = [];
  incidents = [];
  /** Before this `seq`, only the changes of the largest communities are held. */
  wholeFrom = 0;
  #clock = 0;

  /** Starts from the server's history, and keeps the older changes of an `earlier` one that leads up to it. */
  constructor({ seq, batches, events, confirmed, alerts }, earlier) {
    const all = d3.sort([...batches, ...events, ...confirmed, ...alerts], ({ seq }) => seq);
    const startedOver = () => all.some((event) => event.seq <= earlier.seq && event.recordTime > earlier.#clock);
    if (earlier && !startedOver()) {
      const overlaps = ([first]) => first?.seq <= earlier.seq;
      if (overlaps(events)) {
        this.changes = earlier.changes.filter((change) => change.seq < events[0].seq);
        this.wholeFrom = earlier.wholeFrom;
      }
      if (overlaps(events) || overlaps(confirmed)) {
        this.confirmed = earlier.confirmed.filter((change) => change.seq < (confirmed[0]?.seq ?? Infinity));
      }
    }
    for (const event of all) this.add(event);
    this.seq = seq;
  }

  get latest() {
    return this.batches.at(-1);
  }

  add(event) {
    // Instances' clocks differ a little, and charts need times that never go back.
    // The figures of a graph whose events Kafka no longer has come without a time.
    this.#clock = Math.max(this.#clock, event.recordTime ?? serverNow() ?? Date.now());
    this.seq = event.seq;
    const stamped = { ...event, at: this.#clock };
    if (event.type === "batch") {
      if (this.batches.push(stamped) > MAX_BATCHES) this.#thinBatches();
    } else if (event.type === "alert") {
      addAlert(this.incidents, stamped);
      if (this.incidents.length > MAX_INCIDENTS) this.incidents.shift();
    } else if (event.type === "confirmed") {
      if (this.confirmed.push(asChange(stamped)) > MAX_CONFIRMED) this.confirmed.shift();
    } else if (this.changes.push(stamped) > MAX_CHANGES) {
      this.#thinChanges();
    }
  }

  /** A copy that later events leave alone. */
  snapshot() {
    const { seq, wholeFrom, latest, batches, changes, confirmed, incidents } = this;
    return {
      seq,
      wholeFrom,
      latest,
      batches: [...batches],
      changes: [...changes],
      confirmed: [...confirmed],
      incidents: [...incidents],
    };
  }

  /** Small communities come and go by the thousand, and must not push the story of the large ones out. */
  #thinChanges() {
    const peaks = new Map();
    for (const { community, size } of this.changes) peaks.set(community, Math.max(size, peaks.get(community) ?? 0));
    const older = this.changes.slice(0, -RECENT_CHANGES);
    const recent = this.changes.slice(-RECENT_CHANGES);
    const tooSmall = d3.sort(
      older.map(({ community }) => peaks.get(community)),
      d3.descending,
    )[OLDER_CHANGES];
    this.changes = [...older.filter(({ community }) => peaks.get(community) > tooSmall), ...recent];
    this.wholeFrom = recent[0].seq;
  }

  #thinBatches() {
    const { latest } = this;
    let kept = -Infinity;
    this.batches = this.batches.filter((batch) => {
      if (batch !== latest && batch.at - kept <= (latest.at - batch.at) / AGE_PER_GAP) return false;
      kept = batch.at;
      return true;
    });
  }
}
