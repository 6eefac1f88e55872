openapi: 3.1.0
info:
  title: Shoal
  version: "1"
  description: |
    The communities of evolving graphs. Any instance answers for any graph.

    An answer about a graph carries a `seq`: it shows the graph as the committed events up to that one leave it.
    Later releases may add fields and event types.

    Path parameters are percent-encoded UTF-8. Browsers drop the path segments `.` and `..` however they are encoded,
    and no path may hold a NUL, so a query parameter named `graph`, `id` or `seq` overrides the path's:
    `/api/graphs/-/vertices/-?graph=g&id=..`.
security: [{}, {bearer: []}]

paths:
  /health/live:
    get:
      summary: Whether the instance can still do its work without a restart
      security: []
      responses:
        "200": {$ref: "#/components/responses/Health"}
        "503": {$ref: "#/components/responses/Health"}
  /health/ready:
    get:
      summary: Whether the instance has restored its graphs and is processing
      security: []
      responses:
        "200": {$ref: "#/components/responses/Health"}
        "503": {$ref: "#/components/responses/Health"}
  /metrics:
    get:
      summary: This instance's metrics
      responses:
        "200": {description: Prometheus text., content: {text/plain: {}}}
        default: {$ref: "#/components/responses/Error"}
  /api/openapi.yaml:
    get:
      summary: This description
      security: []
      responses:
        "200": {description: OpenAPI 3.1., content: {application/yaml: {}}}

  /api/status:
    get:
      summary: What all instances have rejected, left out or still to do, and what is off
      responses:
        "200": {description: The status., content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Error"}

  /api/graphs:
    get:
      summary: The graphs of all instances, by name
      parameters:
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: One page.
          content: {application/json: {schema: {$ref: "#/components/schemas/GraphPage"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}:
    parameters: [$ref: "#/components/parameters/graph"]
    get:
      summary: A graph's last `batch` event
      responses:
        "200":
          description: The event.
          content: {application/json: {schema: {$ref: "#/components/schemas/Batch"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/map:
    parameters: [$ref: "#/components/parameters/graph"]
    get:
      summary: The largest communities and the weight between them
      description: It reads a bounded number of edges whatever the graph's size, so it may be polled.
      parameters:
        - $ref: "#/components/parameters/circles"
      responses:
        "200":
          description: The map.
          content: {application/json: {schema: {$ref: "#/components/schemas/Map"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/clusters:
    parameters: [$ref: "#/components/parameters/graph"]
    get:
      summary: The largest clusters of communities and the weight between them
      description: |
        The level above the communities, found on request from a bounded number of edges. Each answer starts from the
        clusters of the one before, so they change little while the graph changes little.
      parameters:
        - $ref: "#/components/parameters/circles"
        - name: locate
          in: query
          description: Up to 100 communities whose clusters are wanted, separated by commas.
          schema: {type: string, examples: ["17,42"]}
      responses:
        "200":
          description: The overview.
          content: {application/json: {schema: {$ref: "#/components/schemas/ClusterMap"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/vertices:
    parameters: [$ref: "#/components/parameters/graph"]
    get:
      summary: Search for vertices by id or label
      parameters:
        - {name: q, in: query, required: true, description: "Part of an id or a label. Case, accents, spaces and punctuation do not count.", schema: {type: string}}
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The vertex with this very id, then whole matches, then the rest. Equals come by falling degree.
          content: {application/json: {schema: {$ref: "#/components/schemas/Matches"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/vertices/{id}:
    parameters: [$ref: "#/components/parameters/graph", $ref: "#/components/parameters/vertex"]
    get:
      summary: A vertex, its community and a page of its neighbours
      parameters:
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The vertex.
          content: {application/json: {schema: {$ref: "#/components/schemas/Vertex"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/vertices/{id}/communities:
    parameters: [$ref: "#/components/parameters/graph", $ref: "#/components/parameters/vertex"]
    get:
      summary: A vertex's weight towards each community now
      parameters:
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: One page.
          content: {application/json: {schema: {$ref: "#/components/schemas/VertexCommunities"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/vertices/{id}/history:
    parameters: [$ref: "#/components/parameters/graph", $ref: "#/components/parameters/vertex"]
    get:
      summary: A vertex's moves and alerts, whether or not it is still in the graph
      description: Moves and alerts are paged together, by `seq`. They last as long as their topics keep them.
      parameters:
        - $ref: "#/components/parameters/before"
        - $ref: "#/components/parameters/skipped"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: One page.
          content: {application/json: {schema: {$ref: "#/components/schemas/VertexHistory"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/subgraph:
    parameters: [$ref: "#/components/parameters/graph"]
    post:
      summary: The edges among some vertices, such as an alert's
      requestBody:
        required: true
        description: At most 2 MiB.
        content:
          application/json:
            schema:
              type: object
              required: [vertices]
              properties:
                vertices: {type: array, maxItems: 1000, items: {type: string}}
      responses:
        "200":
          description: The vertices that exist, and their edges.
          content: {application/json: {schema: {$ref: "#/components/schemas/Subgraph"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/communities:
    parameters: [$ref: "#/components/parameters/graph"]
    get:
      summary: The communities, largest first and then by id
      parameters:
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: One page.
          content: {application/json: {schema: {$ref: "#/components/schemas/CommunityPage"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/communities/{id}:
    parameters: [$ref: "#/components/parameters/graph", $ref: "#/components/parameters/community"]
    get:
      summary: A community, a page of its members, its neighbours and its sub-communities
      parameters:
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The community.
          content: {application/json: {schema: {$ref: "#/components/schemas/Community"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/communities/{id}/cluster:
    parameters: [$ref: "#/components/parameters/graph", $ref: "#/components/parameters/community"]
    get:
      summary: The cluster that holds a community now, as a map of its largest communities
      parameters:
        - $ref: "#/components/parameters/circles"
      responses:
        "200":
          description: The cluster.
          content: {application/json: {schema: {$ref: "#/components/schemas/Cluster"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/communities/{id}/history:
    parameters: [$ref: "#/components/parameters/graph", $ref: "#/components/parameters/community"]
    get:
      summary: The recent lifecycle events, confirmed events and alerts that name a community, living or not
      responses:
        "200":
          description: Events with this id as `community`, `from` or `into`, oldest first. `batches` is empty.
          content: {application/json: {schema: {$ref: "#/components/schemas/History"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/history:
    parameters: [$ref: "#/components/parameters/graph"]
    get:
      summary: A graph's recent batches, lifecycle events, confirmed events and alerts
      description: Follow it with `events?after=` its `seq` to miss nothing.
      responses:
        "200":
          description: Each list is oldest first.
          content: {application/json: {schema: {$ref: "#/components/schemas/History"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/alerts:
    parameters: [$ref: "#/components/parameters/graph"]
    get:
      summary: The alerts that the alerts topic keeps, updates included
      parameters:
        - {name: kind, in: query, description: Only alerts of this kind., schema: {type: string}}
        - $ref: "#/components/parameters/before"
        - $ref: "#/components/parameters/skipped"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: One page.
          content: {application/json: {schema: {$ref: "#/components/schemas/AlertPage"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/alerts/{seq}:
    parameters: [$ref: "#/components/parameters/graph", $ref: "#/components/parameters/seq"]
    get:
      summary: One alert
      responses:
        "200":
          description: The event.
          content: {application/json: {schema: {$ref: "#/components/schemas/Event"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/incidents/{seq}:
    parameters: [$ref: "#/components/parameters/graph", $ref: "#/components/parameters/seq"]
    get:
      summary: The incident that an alert belongs to, with all its alerts and its acknowledgement
      responses:
        "200":
          description: The incident.
          content: {application/json: {schema: {$ref: "#/components/schemas/Incident"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/incidents/{seq}/members:
    parameters: [$ref: "#/components/parameters/graph", $ref: "#/components/parameters/seq"]
    get:
      summary: The vertices of an incident's latest alert as the graph is now, and their contacts outside
      responses:
        "200":
          description: The members and contacts.
          content: {application/json: {schema: {$ref: "#/components/schemas/IncidentMembers"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/incidents/{seq}/export:
    parameters: [$ref: "#/components/parameters/graph", $ref: "#/components/parameters/seq"]
    get:
      summary: An incident's members and the edges among them now, as a file
      parameters:
        - {name: format, in: query, description: As for a graph., schema: {enum: [csv, edge-csv, graphml], default: edge-csv}}
        - $ref: "#/components/parameters/spreadsheetSafe"
        - name: contacts
          in: query
          description: Adds the members' neighbours outside the incident, and the edges to them.
          schema: {type: boolean, default: false}
      responses:
        "200": {$ref: "#/components/responses/Export"}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/incidents/{seq}/acknowledgement:
    parameters: [$ref: "#/components/parameters/graph", $ref: "#/components/parameters/seq"]
    put:
      summary: Acknowledge an incident, or replace its acknowledgement
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                note: {type: string, maxLength: 2000}
                by: {type: string, maxLength: 100, description: A name to show. Nothing checks it.}
                seq: {type: integer, description: "The latest alert that was seen; by default, the incident's latest."}
      responses:
        "200":
          description: It is stored.
          content: {application/json: {schema: {$ref: "#/components/schemas/Acknowledgement"}}}
        default: {$ref: "#/components/responses/Error"}
    delete:
      summary: Withdraw an incident's acknowledgement
      responses:
        "204": {description: It has none now.}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/acknowledgements:
    parameters: [$ref: "#/components/parameters/graph"]
    get:
      summary: The acknowledgements of the incidents that are kept, by falling `incident`
      parameters:
        - $ref: "#/components/parameters/before"
        - $ref: "#/components/parameters/skipped"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: One page.
          content: {application/json: {schema: {$ref: "#/components/schemas/AcknowledgementPage"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/events:
    parameters: [$ref: "#/components/parameters/graph"]
    get:
      summary: Committed change events, as server-sent events
      description: |
        Each unnamed message has an event's `seq` as its `id`, and the event (see `Event`) as its `data`.
        A message named `gap` (see `Gap`) says that the stream does not go on from the `seq` asked for, because Kafka
        no longer has those events or the graph was reset. A quiet stream carries a comment and its current `id` every few seconds.
      parameters:
        - name: after
          in: query
          description: Start after this `seq`; 0 is the beginning. By default the stream starts after the last batch.
          schema: {type: integer, minimum: 0}
        - {name: Last-Event-ID, in: header, description: Overrides `after`., schema: {type: integer, minimum: 0}}
        - name: types
          in: query
          description: The event types wanted, separated by commas. By default, all.
          schema: {type: string, examples: ["confirmed,alert"]}
        - name: vertex
          in: query
          description: |
            Only the events that name this vertex, or anything else in `vertex` and `community`. Repeat it for each id;
            the two take 200 ids together.
          schema: {type: array, maxItems: 200, items: {type: string, minLength: 1}}
        - name: community
          in: query
          description: The same for events with this community as their `community`, `from`, `to` or `into`.
          schema: {type: array, maxItems: 200, items: {type: integer, minimum: 0}}
      responses:
        "200": {description: The stream., content: {text/event-stream: {}}}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/export:
    parameters: [$ref: "#/components/parameters/graph"]
    get:
      summary: The graph with its memberships, as a file
      parameters: [$ref: "#/components/parameters/format", $ref: "#/components/parameters/spreadsheetSafe"]
      responses:
        "200": {$ref: "#/components/responses/Export"}
        default: {$ref: "#/components/responses/Error"}
  /api/graphs/{graph}/communities/{id}/export:
    parameters: [$ref: "#/components/parameters/graph", $ref: "#/components/parameters/community"]
    get:
      summary: A community's members and the edges among them, as a file
      parameters: [$ref: "#/components/parameters/format", $ref: "#/components/parameters/spreadsheetSafe"]
      responses:
        "200": {$ref: "#/components/responses/Export"}
        default: {$ref: "#/components/responses/Error"}

components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: Needed where the instance has a token.}

  parameters:
    graph: {name: graph, in: path, required: true, schema: {type: string, pattern: "^[A-Za-z0-9._-]{1,128}$"}}
    community: {name: id, in: path, required: true, schema: {type: integer, minimum: 0}}
    vertex: {name: id, in: path, required: true, schema: {type: string}}
    seq: {name: seq, in: path, required: true, description: An alert's., schema: {type: integer, minimum: 1}}
    before:
      name: before
      in: query
      description: Only entries with a lower `seq` (of acknowledgements, `incident`). For the next page, give the last one's.
      schema: {type: integer, minimum: 0}
    skipped: {name: offset, in: query, schema: {type: integer, minimum: 0, maximum: 10000, default: 0}}
    offset: {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
    circles: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 500, default: 100}}
    format:
      name: format
      in: query
      description: "`csv` is `vertex,community`; `edge-csv` is `source,target,weight`; `graphml` holds both."
      schema: {enum: [csv, edge-csv, graphml], default: csv}
    spreadsheetSafe:
      name: spreadsheetSafe
      in: query
      description: In CSV, puts an apostrophe before each id that a spreadsheet would run as a formula or change.
      schema: {type: boolean, default: false}

  responses:
    Error:
      description: |
        400 a wrong parameter or body; 401 no token or a wrong one; 403 a host name that is not this machine's, where
        there is no token, or a write from another site's page; 404 no such graph, vertex, community, alert or route;
        405 a wrong method; 413 too large a body; 415 a body that is not declared as JSON;
        422 too large an export, too many edges to fetch from shards, or too many communities to cluster this one;
        429 too many queries, streams, exports or writes at once; 501 this part is switched off, or lacks a topic or a right;
        503 state is restoring or moving. 429 and 503 carry `Retry-After`.
      content:
        application/json:
          schema:
            type: object
            required: [message]
            properties:
              message: {type: string}
    Health:
      description: The state, and what it means.
      content:
        application/json:
          schema:
            type: object
            required: [status, message]
            properties:
              status: {enum: [starting, restoring, running, stalled, disconnected, stopped]}
              message: {type: string}
    Export:
      description: An attachment. The header `Shoal-Seq` holds its `seq`.
      content: {text/csv: {}, application/graphml+xml: {}}

  schemas:
    Status:
      type: object
      required:
        [deadLetters, skipped, late, lag, estimated, complete, deadLettersFrom, reasons, skips, warnings, impairments, instances, time]
      properties:
        deadLetters: {type: integer, minimum: 0, description: See `deadLettersFrom`.}
        skipped: {type: integer, minimum: 0, description: Records and edges left out on purpose since the instances started.}
        late: {type: integer, minimum: 0, description: "Events that were outside the window on arrival, since the instances started."}
        lag:
          type: [integer, "null"]
          minimum: 0
          description: Input records not yet read, and events read but not yet applied. Null while Kafka does not tell.
        lagSeconds: {type: integer, description: "The least that the oldest record in Kafka has waited, judged by earlier requests."}
        lagByTopic:
          type: object
          additionalProperties: {type: integer}
          description: The part of `lag` that is in each topic. With shards, the rest is at the coordinators.
        estimated: {type: array, items: {enum: [deadLetters, lag]}, description: The counts that come from a sample.}
        complete: {type: boolean, description: "False if an instance did not answer, so that what only it knows is missing."}
        deadLettersFrom:
          enum: [topic, instances]
          description: The committed records of the dead-letter topic or, while that cannot be read, those since the instances started.
        reasons:
          type: array
          description: The last 20 dead letters, newest first, each with its place in the input where that is known.
          items:
            type: object
            required: [time, reason]
            properties:
              time: {type: integer}
              reason: {type: string}
              topic: {type: string}
              partition: {type: integer}
              offset: {type: integer}
        skips:
          type: array
          description: The parts of `skipped`.
          items:
            type: object
            required: [reason, message, count]
            properties:
              reason: {type: string, examples: [where, excluded, negative, no-edge]}
              message: {type: string}
              count: {type: integer}
        warnings:
          type: array
          description: Each instance's last 20 signs that the input is misread, newest first.
          items:
            type: object
            required: [time, message]
            properties:
              time: {type: integer}
              message: {type: string}
        impairments:
          type: array
          description: The parts that are off or reduced, as for want of a topic or a right.
          items:
            type: object
            required: [part, message, instance]
            properties:
              part: {type: string, examples: [alerts, history, acknowledgements, dead-letters, webhook]}
              message: {type: string}
              instance: {type: string}
        instances:
          type: array
          items:
            type: object
            required: [address, status, message]
            properties:
              address: {type: string}
              status: {type: string, description: "As in its health, or `unknown` if it did not answer."}
              message: {type: string}
        time: {type: integer, description: "This instance's clock, in epoch milliseconds."}
    Event:
      description: A record of the topic `community-changes`.
      type: object
      required: [v, graph, seq, time, type]
      properties:
        v: {const: 1}
        graph: {type: string}
        seq: {type: integer}
        time: {type: integer, description: "The greatest event time applied, in epoch milliseconds."}
        type: {type: string, examples: [moved, born, split, died, merged, grew, shrank, confirmed, alert, batch]}
        change: {enum: [born, split, merged, died], description: What a `confirmed` event confirms.}
        since:
          type: integer
          description: |
            In a `confirmed` event, the event time at which the community reached `--confirm-size` or fell below it.
            In an alert, the event time at which its incident began.
        from: {type: [integer, "null"]}
        to: {type: [integer, "null"]}
        into: {type: integer}
        community: {type: integer}
        size: {type: integer}
        previousSize: {type: integer}
        kind: {type: string, examples: [dense-group, lockstep, newcomers, fan, flood, surge, modularity-drop]}
        score: {type: number}
        reason: {type: string}
        vertices: {type: [array, integer], items: {type: string}, description: "Ids, but a count in a `batch`."}
        newVertices: {type: array, items: {type: string}, description: "Those of an alert's `vertices` that are new to the graph."}
        incident:
          type: integer
          minimum: 1
          description: |
            In an alert, the `seq` of the first alert about the same thing. One that an older release wrote has no `incident`,
            `since` or `newVertices`, and is an incident of its own.
        update:
          const: true
          description: Only in a later alert about an incident. It names all the vertices again, and may have a more specific `kind`.
        events: {type: integer}
        edges: {type: integer}
        weight: {type: number}
        communities: {type: integer}
        modularity: {type: number}
        resolution: {type: number, description: "With `--resolution auto`, the one in force."}
        evidence:
          type: number
          description: |
            With `--resolution auto`, how much better than chance the partition explains the graph, in nats a vertex.
            At 0 or below, a graph that has edges shows no more structure than a random one.
        recordTime:
          type: integer
          description: Not in the topic. The Kafka record's timestamp in epoch milliseconds, for working out rates.
    Batch:
      $ref: "#/components/schemas/Event"
      required: [events, vertices, edges, weight, communities, modularity]
    Gap:
      type: object
      required: [after, next, message]
      properties:
        after: {type: integer, description: The last `seq` sent or asked for.}
        next: {type: integer, description: The `seq` that the stream goes on with.}
        message: {type: string}
    History:
      type: object
      required: [graph, seq, batches, events, confirmed, alerts]
      properties:
        graph: {type: string}
        seq: {type: integer}
        batches:
          description: Up to 600, thinned out as they age. `events` counts from the start, so rates stay right.
          type: array
          items: {$ref: "#/components/schemas/Batch"}
        events:
          description: The last lifecycle events, up to 5,000.
          type: array
          items: {$ref: "#/components/schemas/Event"}
        confirmed:
          description: The last `confirmed` events, up to 5,000.
          type: array
          items: {$ref: "#/components/schemas/Event"}
        alerts:
          description: The last alerts, up to 200, updates included. The route `alerts` has all.
          type: array
          items: {$ref: "#/components/schemas/Event"}
        note: {$ref: "#/components/schemas/Note"}
    GraphPage:
      type: object
      required: [total, graphs]
      properties:
        total: {type: integer}
        graphs: {type: array, items: {$ref: "#/components/schemas/Batch"}}
    CommunityPage:
      type: object
      required: [graph, seq, total, communities]
      properties:
        graph: {type: string}
        seq: {type: integer}
        total: {type: integer}
        communities:
          type: array
          items:
            type: object
            required: [community, size]
            properties:
              community: {type: integer}
              size: {type: integer}
    Map:
      type: object
      required: [graph, seq, total, communities, links, estimated]
      properties:
        graph: {type: string}
        seq: {type: integer}
        total: {type: integer, description: "All communities, shown or not."}
        communities: {$ref: "#/components/schemas/MappedCommunities"}
        links: {$ref: "#/components/schemas/Links"}
        estimated: {$ref: "#/components/schemas/Estimated"}
        note: {$ref: "#/components/schemas/Note"}
    MappedCommunities:
      description: Largest first.
      type: array
      items:
        type: object
        required: [community, size]
        properties:
          community: {type: integer}
          size: {type: integer}
          hub: {type: string, description: "The best-connected member seen, to name the community by."}
          hubLabel: {$ref: "#/components/schemas/Label"}
          innerWeight: {type: number}
    Links:
      description: The heaviest connections, up to 2,000. Each pair comes once, with both directions summed.
      type: array
      items:
        type: object
        required: [source, target, weight]
        properties:
          source: {type: integer}
          target: {type: integer}
          weight: {type: number}
    Anchor:
      type: integer
      description: |
        Clusters have no ids. This is one of its communities, which names it for as long as it stays in the cluster and
        the graph stays on one running instance.
    ClusterMap:
      type: object
      required: [graph, seq, clusters, links, rest, located, estimated]
      properties:
        graph: {type: string}
        seq: {type: integer}
        clusters:
          description: Those with the most members first. A community that is linked to no other is a cluster of one.
          type: array
          items:
            type: object
            required: [cluster, communities, size]
            properties:
              cluster: {$ref: "#/components/schemas/Anchor"}
              communities: {type: integer}
              size: {type: integer, description: The members of all its communities.}
              hub: {type: string, description: The best-connected member seen of the community that names it.}
              hubLabel: {$ref: "#/components/schemas/Label"}
        links: {$ref: "#/components/schemas/Links"}
        rest:
          description: All the communities that are in none of `clusters`, and their members.
          type: object
          required: [communities, size]
          properties:
            communities: {type: integer}
            size: {type: integer}
        located:
          description: Those of `locate` that are in a cluster, listed or not.
          type: array
          items:
            type: object
            required: [community, cluster]
            properties:
              community: {type: integer}
              cluster: {$ref: "#/components/schemas/Anchor"}
        estimated: {$ref: "#/components/schemas/Estimated"}
        note: {$ref: "#/components/schemas/Note"}
    Cluster:
      type: object
      required: [graph, seq, cluster, total, size, communities, links, estimated]
      properties:
        graph: {type: string}
        seq: {type: integer}
        cluster: {$ref: "#/components/schemas/Anchor"}
        total: {type: integer, description: "All its communities, shown or not."}
        size: {type: integer, description: The members of all of them.}
        communities: {$ref: "#/components/schemas/MappedCommunities"}
        links: {$ref: "#/components/schemas/Links"}
        estimated: {$ref: "#/components/schemas/Estimated"}
        note: {$ref: "#/components/schemas/Note"}
    Community:
      type: object
      required: [graph, seq, community, size, members, neighbours, subCommunities, estimated]
      properties:
        graph: {type: string}
        seq: {type: integer}
        community: {type: integer}
        size: {type: integer}
        members: {type: array, items: {type: string}, description: "One page, by falling degree and then by id."}
        labels:
          description: By id, for the listed members of the community and its parts that have one.
          type: object
          additionalProperties: {$ref: "#/components/schemas/Label"}
        innerWeight: {type: number, description: Of the edges among its members.}
        outerWeight: {type: number, description: Of the edges to and from other communities.}
        neighbours:
          description: The 100 communities with the most weight to and from this one, heaviest first.
          type: array
          items: {$ref: "#/components/schemas/WeightToCommunity"}
        subCommunities:
          description: Its 100 largest parts, largest first. On the first page only.
          type: array
          items:
            type: object
            required: [size, members]
            properties:
              size: {type: integer}
              members: {type: array, items: {type: string}, description: "Up to `limit`, and at most 100."}
        estimated: {$ref: "#/components/schemas/Estimated"}
        note: {$ref: "#/components/schemas/Note"}
    Vertex:
      type: object
      required: [graph, seq, vertex, community, communitySize, neighbours]
      properties:
        graph: {type: string}
        seq: {type: integer}
        vertex: {type: string}
        label: {$ref: "#/components/schemas/Label"}
        community: {type: integer}
        communitySize: {type: integer}
        degree: {type: number, description: The weight of its edges; a self-loop counts twice.}
        edges: {type: integer, description: How many it has.}
        neighbours:
          description: One page of its edges, heaviest first and then by id.
          type: array
          items:
            type: object
            required: [vertex, community, weight]
            properties:
              vertex: {type: string}
              label: {$ref: "#/components/schemas/Label"}
              community: {type: integer}
              weight: {type: number}
              direction: {enum: [in, out], description: In a directed graph only.}
        note: {$ref: "#/components/schemas/Note"}
    WeightToCommunity:
      type: object
      required: [community, size, weight]
      properties:
        community: {type: integer}
        size: {type: integer}
        weight: {type: number}
    VertexCommunities:
      type: object
      required: [graph, seq, vertex, community, degree, total, communities]
      properties:
        graph: {type: string}
        seq: {type: integer}
        vertex: {type: string}
        community: {type: integer, description: Its own.}
        degree: {type: number}
        total: {type: integer, description: How many communities it has an edge to.}
        communities:
          description: Heaviest first, whatever the direction. A self-loop counts towards none.
          type: array
          items: {$ref: "#/components/schemas/WeightToCommunity"}
    VertexHistory:
      type: object
      required: [graph, vertex, moves, alerts, more]
      properties:
        graph: {type: string}
        vertex: {type: string}
        moves:
          description: Newest first.
          type: array
          items:
            type: object
            required: [seq, time, from, to, recordTime]
            properties:
              seq: {type: integer, description: Of the `moved` event.}
              time: {type: integer, description: Event time.}
              from: {type: [integer, "null"], description: Null for an arrival.}
              to: {type: [integer, "null"], description: Null for a departure.}
              recordTime: {type: integer, description: Clock time.}
        alerts: {$ref: "#/components/schemas/Alerts"}
        more: {$ref: "#/components/schemas/More"}
        keptSince: {type: integer, description: "Where older moves have expired, the clock time from which all are kept."}
        note: {$ref: "#/components/schemas/Note"}
    Alerts:
      description: Newest first. A page ends early once its alerts take 4 MiB.
      type: array
      items: {$ref: "#/components/schemas/Event"}
    More:
      type: boolean
      description: Older entries follow, even if this page is short.
    AlertPage:
      type: object
      required: [graph, alerts, more]
      properties:
        graph: {type: string}
        alerts: {$ref: "#/components/schemas/Alerts"}
        more: {$ref: "#/components/schemas/More"}
        note: {$ref: "#/components/schemas/Note"}
    Incident:
      type: object
      required: [graph, incident, alerts]
      properties:
        graph: {type: string}
        incident: {type: integer}
        alerts: {$ref: "#/components/schemas/Alerts"}
        acknowledgement: {$ref: "#/components/schemas/Acknowledgement"}
        note: {$ref: "#/components/schemas/Note"}
    IncidentMembers:
      type: object
      required: [graph, seq, incident, members, innerWeight, outerWeight, contacts, totalContacts, estimated]
      properties:
        graph: {type: string}
        seq: {type: integer}
        incident: {type: integer}
        members:
          description: In the alert's order. Weights count as in a degree.
          type: array
          items:
            type: object
            required: [vertex, new, innerWeight, outerWeight]
            properties:
              vertex: {type: string}
              label: {$ref: "#/components/schemas/Label"}
              new: {type: boolean, description: It is among the alert's `newVertices`.}
              community: {type: integer, description: Absent if it has left the graph.}
              innerWeight: {type: number, description: To and from members.}
              outerWeight: {type: number, description: To and from all others.}
        innerWeight: {type: number, description: Of the edges among the members.}
        outerWeight: {type: number, description: Of the edges to and from others.}
        contacts:
          description: The 100 other vertices that have edges with the most members, and then the most weight.
          type: array
          items:
            type: object
            required: [vertex, community, weight, members]
            properties:
              vertex: {type: string}
              label: {$ref: "#/components/schemas/Label"}
              community: {type: integer}
              weight: {type: number}
              members: {type: integer}
        totalContacts: {type: integer}
        estimated:
          type: boolean
          description: There are over 100,000 contacts, and some of the busiest members' were passed over. All weights are exact.
    Acknowledgement:
      type: object
      required: [incident, seq, time, note]
      properties:
        incident: {type: integer}
        seq: {type: integer, description: The latest alert that was seen. One with a greater `seq` is news.}
        time: {type: integer, description: "By the clock, in epoch milliseconds."}
        note: {type: string}
        by: {type: string}
    AcknowledgementPage:
      type: object
      required: [graph, acknowledgements, more]
      properties:
        graph: {type: string}
        acknowledgements: {type: array, items: {$ref: "#/components/schemas/Acknowledgement"}}
        more: {$ref: "#/components/schemas/More"}
        note: {$ref: "#/components/schemas/Note"}
    Label:
      type: string
      description: The latest name that the input has given the vertex, by --source-label-field or --target-label-field.
    Member:
      type: object
      required: [vertex, community]
      properties:
        vertex: {type: string}
        label: {$ref: "#/components/schemas/Label"}
        community: {type: integer}
        degree: {type: number, description: In the whole graph.}
    Matches:
      type: object
      required: [graph, seq, vertices, truncated]
      properties:
        graph: {type: string}
        seq: {type: integer}
        vertices: {type: array, items: {$ref: "#/components/schemas/Member"}}
        truncated: {type: boolean, description: More may match. An exact match is never left out.}
    Subgraph:
      type: object
      required: [graph, seq, directed, vertices, missing, edges, truncated]
      properties:
        graph: {type: string}
        seq: {type: integer}
        directed: {type: boolean}
        vertices: {type: array, items: {$ref: "#/components/schemas/Member"}}
        missing: {type: array, items: {type: string}, description: Ids asked for that are not in the graph now.}
        edges:
          type: array
          items:
            type: object
            required: [source, target, weight]
            properties:
              source: {type: string}
              target: {type: string}
              weight: {type: number}
        truncated: {type: boolean, description: "There are more edges than the 10,000 given."}
    Estimated:
      type: boolean
      description: The weights come from a sample, because there are too many edges to read. Sizes are always exact.
    Note:
      type: string
      description: What this answer leaves out and why, for showing to a person.
