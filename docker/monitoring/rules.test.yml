# promtool test rules rules.test.yml
# In each case the job "shoal-bad" must fire, and "shoal-ok", which comes close, must not.
rule_files: [rules.yml]

tests:
  - name: ShoalDown
    interval: 1m
    input_series:
      - {series: 'up{job="shoal-bad"}', values: 0x10}
      - {series: 'up{job="shoal-ok"}', values: 1x8 0 0}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="ShoalDown",job="shoal-bad"}', value: 1}]
  - name: ShoalNotReady
    interval: 1m
    input_series:
      - {series: 'shoal_ready{job="shoal-bad"}', values: 0x10}
      - {series: 'shoal_ready{job="shoal-ok"}', values: 1x6 0x3}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="ShoalNotReady",job="shoal-bad"}', value: 1}]
  - name: ShoalImpaired
    interval: 1m
    input_series:
      - {series: 'shoal_impaired{job="shoal-bad",part="history"}', values: 1x10}
      - {series: 'shoal_impaired{job="shoal-ok",part="history"}', values: 0x10}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="ShoalImpaired",job="shoal-bad"}', value: 1}]
  - name: ShoalNearMemoryLimit
    interval: 1m
    input_series:
      - {series: 'shoal_stored_entries{job="shoal-bad"}', values: 81x10}
      - {series: 'shoal_stored_entries{job="shoal-ok"}', values: 80x10}
      - {series: 'shoal_stored_entries_limit{job="shoal-bad"}', values: 100x10}
      - {series: 'shoal_stored_entries_limit{job="shoal-ok"}', values: 100x10}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="ShoalNearMemoryLimit",job="shoal-bad"}', value: 1}]
  - name: ShoalNearGraphLimit
    interval: 1m
    input_series:
      - {series: 'shoal_graphs{job="shoal-bad"}', values: 81x10}
      - {series: 'shoal_graphs{job="shoal-ok"}', values: 80x10}
      - {series: 'shoal_graphs_limit{job="shoal-bad"}', values: 100x10}
      - {series: 'shoal_graphs_limit{job="shoal-ok"}', values: 100x10}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="ShoalNearGraphLimit",job="shoal-bad"}', value: 1}]
  - name: ShoalInputLost
    interval: 1m
    input_series:
      - {series: 'shoal_lost_records_total{job="shoal-bad"}', values: 0x5 3x4}
      - {series: 'shoal_lost_records_total{job="shoal-ok"}', values: 3x10}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="ShoalInputLost",job="shoal-bad"}', value: 1}]
  - name: ShoalInputMisread
    interval: 1m
    input_series:
      - {series: 'shoal_misreads_total{job="shoal-bad",sign="late"}', values: 0x5 3x4}
      - {series: 'shoal_misreads_total{job="shoal-ok",sign="late"}', values: 3x10}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="ShoalInputMisread",job="shoal-bad"}', value: 1}]
  - name: ShoalDeadLetters
    interval: 1m
    input_series:
      - {series: 'shoal_dead_letters_total{job="shoal-bad"}', values: 0x5 3x4}
      - {series: 'shoal_dead_letters_total{job="shoal-ok"}', values: 3x10}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="ShoalDeadLetters",job="shoal-bad"}', value: 1}]
  - name: ShoalRegistryUnavailable
    interval: 1m
    input_series:
      - {series: 'shoal_registry_waiting_tasks{job="shoal-bad"}', values: 1x10}
      - {series: 'shoal_registry_waiting_tasks{job="shoal-ok"}', values: 0x6 1x3}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="ShoalRegistryUnavailable",job="shoal-bad"}', value: 1}]
  - name: ShoalFallingBehind
    interval: 1m
    input_series:
      - {series: 'shoal_lag_records{job="shoal-bad"}', values: 2000+500x30}
      - {series: 'shoal_lag_records{job="shoal-ok"}', values: 90000-500x30}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: [{labels: '{alertname="ShoalFallingBehind",job="shoal-bad"}', value: 1}]
  - name: ShoalChangesLate
    interval: 1m
    input_series:
      - {series: 'shoal_delay_seconds_bucket{job="shoal-bad",le="10.0"}', values: 0+95x30}
      - {series: 'shoal_delay_seconds_bucket{job="shoal-ok",le="10.0"}', values: 0+100x30}
      - {series: 'shoal_delay_seconds_bucket{job="shoal-bad",le="60.0"}', values: 0+100x30}
      - {series: 'shoal_delay_seconds_bucket{job="shoal-ok",le="60.0"}', values: 0+100x30}
      - {series: 'shoal_delay_seconds_bucket{job="shoal-bad",le="+Inf"}', values: 0+100x30}
      - {series: 'shoal_delay_seconds_bucket{job="shoal-ok",le="+Inf"}', values: 0+100x30}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: [{labels: '{alertname="ShoalChangesLate",job="shoal-bad"}', value: 1}]
  - name: ShoalNoInput
    interval: 1m
    input_series:
      - {series: 'shoal_events_total{job="shoal-bad",instance="a"}', values: 7x30}
      - {series: 'shoal_events_total{job="shoal-ok",instance="a"}', values: 7x30}
      - {series: 'shoal_events_total{job="shoal-bad",instance="b"}', values: 7x30}
      - {series: 'shoal_events_total{job="shoal-ok",instance="b"}', values: 7+1x30}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: [{labels: '{alertname="ShoalNoInput",job="shoal-bad"}', value: 1}]
  - name: ShoalAlertRaised
    interval: 1m
    input_series:
      - {series: 'shoal_alerts_total{job="shoal-bad",kind="fan"}', values: 0x5 1x4}
      - {series: 'shoal_alerts_total{job="shoal-ok",kind="fan"}', values: 0x5 1x4}
      - {series: 'shoal_webhook_active{job="shoal-ok"}', values: 1x10}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="ShoalAlertRaised",job="shoal-bad"}', value: 1}]
  - name: ShoalNoStructure
    interval: 1m
    input_series:
      - {series: 'shoal_graph_evidence{job="shoal-bad",graph="g"}', values: 0x70}
      - {series: 'shoal_graph_evidence{job="shoal-ok",graph="g"}', values: 0x70}
      - {series: 'shoal_graph_edges{job="shoal-bad",graph="g"}', values: 9x70}
      - {series: 'shoal_graph_edges{job="shoal-ok",graph="g"}', values: 0x70}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 70m
        exp_samples: [{labels: '{alertname="ShoalNoStructure",job="shoal-bad"}', value: 1}]
  - name: ShoalWebhookFailing
    interval: 1m
    input_series:
      - {series: 'shoal_impaired{job="shoal-bad",part="webhook"}', values: 1x10}
      - {series: 'shoal_impaired{job="shoal-ok",part="webhook"}', values: 0x6 1x3}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="ShoalWebhookFailing",job="shoal-bad"}', value: 1}]
  - name: ShoalWebhookIdle
    interval: 1m
    input_series:
      - {series: 'shoal_webhook_active{job="shoal-bad",instance="a"}', values: 0x20}
      - {series: 'shoal_webhook_active{job="shoal-ok",instance="a"}', values: 0x20}
      - {series: 'shoal_webhook_active{job="shoal-ok",instance="b"}', values: 1x20}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples: [{labels: '{alertname="ShoalWebhookIdle",job="shoal-bad"}', value: 1}]
  - name: ShoalWebhookBacklog
    interval: 1m
    input_series:
      - {series: 'shoal_webhook_waiting{job="shoal-bad"}', values: 2x20}
      - {series: 'shoal_webhook_waiting{job="shoal-ok"}', values: 2x9 0 2x9}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples: [{labels: '{alertname="ShoalWebhookBacklog",job="shoal-bad"}', value: 1}]
  - name: ShoalWebhookDroppedAlert
    interval: 1m
    input_series:
      - {series: 'shoal_webhook_dropped_total{job="shoal-bad"}', values: 0x5 1x4}
      - {series: 'shoal_webhook_dropped_total{job="shoal-ok"}', values: 1x10}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="ShoalWebhookDroppedAlert",job="shoal-bad"}', value: 1}]
  - name: ShoalWebhookGap
    interval: 1m
    input_series:
      - {series: 'shoal_webhook_gaps_total{job="shoal-bad"}', values: 1x10}
      - {series: 'shoal_webhook_gaps_total{job="shoal-ok"}', values: 1x10}
      - {series: 'process_uptime_seconds{job="shoal-bad"}', values: 0+60x10}
      - {series: 'process_uptime_seconds{job="shoal-ok"}', values: 9000+60x10}
    promql_expr_test:
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="ShoalWebhookGap",job="shoal-bad"}', value: 1}]
