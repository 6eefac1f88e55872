// Folds alerts into incidents, so that an alert and its updates are one thing everywhere on the page.

/**
 * Adds an alert to a list of incidents, oldest first. An incident has the fields of its latest alert, but the `seq` and
 * the times of the first one held, so that an update leaves it in its place. `latest` has those of the latest alert, and
 * `seqs` all that lead to it. An incident is replaced and never changed, since a snapshot may share it.
 */
export function addAlert(incidents, alert) {
  // A release that knew no incidents wrote alerts without these.
  const { incident = alert.seq, since = alert.time } = alert;
  const index = incidents.findLastIndex((earlier) => earlier.incident === incident);
  const earlier = incidents[index];
  incidents[earlier ? index : incidents.length] = {
    ...alert,
    ...placeOf(earlier ?? alert),
    incident,
    since,
    latest: placeOf(alert),
    seqs: [...(earlier?.seqs ?? [incident]), alert.seq],
  };
}

const placeOf = ({ seq, time, at, recordTime }) => ({ seq, time, at, recordTime });

export function incidentsOf(alerts) {
  const incidents = [];
  for (const alert of alerts) addAlert(incidents, alert);
  return incidents;
}

/** Two lists of incidents as one. An incident in both has the earlier place, and the fields of the later alert. */
export function joinIncidents(some, others) {
  const joined = d3
    .groups([...some, ...others], ({ incident }) => incident)
    .map(([, versions]) => ({
      ...d3.greatest(versions, ({ latest }) => latest.seq),
      ...placeOf(d3.least(versions, ({ seq }) => seq)),
      seqs: versions.flatMap(({ seqs }) => seqs),
    }));
  return d3.sort(joined, ({ seq }) => seq);
}

/** The incident that an address names by the `seq` of any of its alerts. */
export const findIncident = (incidents, id) => incidents.find(({ seqs }) => seqs.some((seq) => String(seq) === id));
