// The HTTP API. Addresses are relative, so the page also works behind a proxy that adds a prefix.

import { readEvents } from "./event-stream.js";
import { thisTab } from "./storage.js";

const TIMEOUT_MILLIS = 20_000;
const EVENT_TYPES = "batch,born,split,merged,died,grew,shrank,confirmed,alert";

let token = thisTab.read("token");

export const hasToken = () => Boolean(token);

export function useToken(value) {
  // A header cannot hold other characters; replaced, they make a wrong token rather than a failed request.
  token = value.replace(/[^ -~]/gu, "?");
  thisTab.write("token", token);
}

/** An answer other than success; `status` is 0 where none came. */
class ApiError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** Sends a request, and gives a successful response to `read`. */
async function request(url, read, { headers, signal = AbortSignal.timeout(TIMEOUT_MILLIS), ...options } = {}) {
  const authorization = token ? { Authorization: `Bearer ${token}` } : {};
  let response;
  try {
    response = await fetch(url, { cache: "no-store", headers: { ...authorization, ...headers }, signal, ...options });
    if (response.ok) return await read(response);
  } catch {
    throw new ApiError(0, "The server does not answer.");
  }
  // A proxy's error page is not JSON, and its 503 does not mean that Shoal is restoring.
  const { message } = await response.json().catch(() => ({}));
  throw message ? new ApiError(response.status, message) : new ApiError(0, `The server answered ${response.status}.`);
}

const json = (url, options) => request(url, (response) => response.json(), options);

/** An export takes as long as it takes. */
const blob = (url) => request(url, (response) => response.blob(), { signal: null });

const withBody = (method, body) => ({
  method,
  headers: { "Content-Type": "application/json" },
  body: JSON.stringify(body),
});

export const serverStatus = () => json("api/status");

export const listGraphs = () => json("api/graphs?limit=1000");

/** The routes of one graph. */
export function graphApi(graph) {
  // Names and ids go in the query, because browsers drop the path segments "." and ".." however they are encoded.
  const url = (path, query) => `api/graphs/-${path}?${new URLSearchParams({ graph, ...query })}`;
  return {
    summary: () => json(url("")),
    history: () => json(url("/history")),
    map: (limit) => json(url("/map", { limit })),
    clusters: (limit, locate) => json(url("/clusters", { limit, locate })),
    cluster: (id, limit) => json(url("/communities/-/cluster", { id, limit })),
    communities: (limit) => json(url("/communities", { limit })),
    community: (id, page) => json(url("/communities/-", { id, ...page })),
    communityHistory: (id) => json(url("/communities/-/history", { id })),
    vertex: (id, page) => json(url("/vertices/-", { id, ...page })),
    search: (q, limit) => json(url("/vertices", { q, limit })),
    subgraph: (vertices) => json(url("/subgraph"), withBody("POST", { vertices })),
    /** Hands the events after a `seq` to `listener`, until the stream ends or `signal` aborts it. */
    events: (after, signal, listener) =>
      request(url("/events", { after, types: EVENT_TYPES }), (response) => readEvents(response, listener), {
        headers: { Accept: "text/event-stream" },
        signal,
      }),
    /** The same for the events that name one of some vertices, or communities. */
    eventsNaming: ({ vertices = [], communities = [] }, after, signal, listener) => {
      const named = [...vertices.map((id) => ["vertex", id]), ...communities.map((id) => ["community", id])];
      const address = `${url("/events", { after })}&${new URLSearchParams(named)}`;
      return request(address, (response) => readEvents(response, listener), {
        headers: { Accept: "text/event-stream" },
        signal,
      });
    },
    vertexHistory: (id, page) => json(url("/vertices/-/history", { id, ...page })),
    vertexCommunities: (id, limit) => json(url("/vertices/-/communities", { id, limit })),
    alerts: (page) => json(url("/alerts", page)),
    incident: (seq) => json(url("/incidents/-", { seq })),
    incidentMembers: (seq) => json(url("/incidents/-/members", { seq })),
    acknowledgements: (page) => json(url("/acknowledgements", page)),
    acknowledge: (seq, body) => json(url("/incidents/-/acknowledgement", { seq }), withBody("PUT", body)),
    withdrawAcknowledgement: (seq) =>
      request(url("/incidents/-/acknowledgement", { seq }), () => null, { method: "DELETE" }),
    exportIncident: (options, seq) => blob(url("/incidents/-/export", { seq, ...options })),
    /** The graph, or one community, as a blob. */
    export: (options, id) =>
      blob(id === undefined ? url("/export", options) : url("/communities/-/export", { id, ...options })),
  };
}

/** The answer, or null where the server says that there is no such thing or that this graph cannot give it. */
export const optional = (answer) =>
  answer.catch((error) => {
    if (error.status === 404 || error.status === 422) return null;
    throw error;
  });
