# Prometheus rules for Shoal. Give each application a scrape job of its own, with a name that starts with "shoal".
groups:
  - name: shoal-process
    rules:
      - alert: ShoalDown
        expr: up{job=~"shoal.*"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot be scraped."
          description: If the process has ended, its last line says why. If it has a token, /metrics needs that too.
      - alert: ShoalNotReady
        expr: shoal_ready == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is not ready."
          description: It is stalled, cannot reach Kafka, or is still restoring. /health/ready says which.
      - alert: ShoalImpaired
        expr: shoal_impaired{part!="webhook"} == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} runs without {{ $labels.part }}."
          description: Processing goes on. The log and /api/status say what mends it.
      - alert: ShoalNearMemoryLimit
        expr: shoal_stored_entries / shoal_stored_entries_limit > 0.8
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} holds {{ $value | humanizePercentage }} of the edges that it may."
          description: Processing stops at the limit. Restart it with a larger heap.
      - alert: ShoalNearGraphLimit
        expr: shoal_graphs / shoal_graphs_limit > 0.8
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} holds {{ $value | humanizePercentage }} of the graphs that it may."
          description: At the limit, the events of new graphs are dead-lettered. See --max-graphs.

  - name: shoal-input
    rules:
      - alert: ShoalInputLost
        expr: increase(shoal_lost_records_total[15m]) > 0
        labels: {severity: critical}
        annotations:
          summary: Input was deleted before it was read.
          description: The graphs lack its events. The log names the topic; check its retention.
      - alert: ShoalInputMisread
        expr: increase(shoal_misreads_total[15m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "The input is probably misread: {{ $labels.sign }}."
          description: The log names the flag to check. "late" counts events that came too late for the window.
      - alert: ShoalDeadLetters
        expr: increase(shoal_dead_letters_total[15m]) > 0
        labels: {severity: warning}
        annotations:
          summary: Records are dead-lettered.
          description: A producer sends bad records, or the graph limit is reached. Their headers give the reason.
      - alert: ShoalRegistryUnavailable
        expr: shoal_registry_waiting_tasks > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: The input waits for the schema registry.
          description: The registry is down or refuses Shoal.
      # The floor keeps the ups and downs of a small lag from counting.
      - alert: ShoalFallingBehind
        expr: deriv(shoal_lag_records[10m]) > 0 and shoal_lag_records > 1000
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The lag on {{ $labels.topic }} keeps rising."
          description: Input comes faster than it is applied.
      # Set the seconds to your own goal.
      - alert: ShoalChangesLate
        expr: histogram_quantile(0.99, sum by (job, le) (rate(shoal_delay_seconds_bucket[5m]))) > 10
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Changes come late.
          description: One batch in a hundred ends over 10 s after its oldest record was written.
      # Remove this where pauses are usual.
      - alert: ShoalNoInput
        expr: sum by (job) (rate(shoal_events_total[15m])) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: No edges are applied.
          description: The producers may have stopped. A window then stands still.

  - name: shoal-graphs
    rules:
      # A webhook tells far more, so this keeps quiet where there is one.
      - alert: ShoalAlertRaised
        expr: sum by (job, kind) (increase(shoal_alerts_total[15m])) > 0 unless on (job) shoal_webhook_active
        labels: {severity: warning}
        annotations:
          summary: "An incident of kind {{ $labels.kind }} has begun, or there is news of one."
          description: The dashboard and the log give its graph and members.
      # The series exists with --resolution auto.
      - alert: ShoalNoStructure
        expr: shoal_graph_evidence <= 0 and shoal_graph_edges > 0
        for: 1h
        labels: {severity: info}
        annotations:
          summary: "The graph {{ $labels.graph }} shows no more structure than chance."
          description: Its communities mean little.

  - name: shoal-webhook
    rules:
      - alert: ShoalWebhookFailing
        expr: shoal_impaired{part="webhook"} == 1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Alerts are not being posted.
          description: The receiver keeps failing, or Kafka denies a right. The log and /api/status say which.
      - alert: ShoalWebhookIdle
        expr: max by (job) (shoal_webhook_active) == 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: No instance posts alerts.
          description: Check that every instance has --webhook.
      - alert: ShoalWebhookBacklog
        expr: shoal_webhook_waiting > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} alerts wait to be posted."
          description: The receiver is failing, or takes them more slowly than they come.
      - alert: ShoalWebhookDroppedAlert
        expr: increase(shoal_webhook_dropped_total[1h]) > 0
        labels: {severity: critical}
        annotations:
          summary: The receiver refused an alert for good.
          description: The log names its incident, which is still on the dashboard.
      # A gap is mostly found at a start, before the first scrape, where increase() would not see it.
      - alert: ShoalWebhookGap
        expr: >-
          increase(shoal_webhook_gaps_total[1h]) > 0
          or (shoal_webhook_gaps_total > 0 and process_uptime_seconds < 3600)
        labels: {severity: critical}
        annotations:
          summary: Changes were deleted before the webhook read them.
          description: Any alerts among them were not posted. The log gives the offsets.
