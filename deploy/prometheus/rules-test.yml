# promtool test rules rules-test.yml
rule_files: [rules.yml]
tests:
  - name: a healthy service with a few rejections is quiet
    interval: 1m
    input_series:
      - {series: 'up{job="epistream"}', values: 1x60}
      - {series: epistream_ready, values: 0x4 1x55}
      - {series: 'epistream_stalled{topology="surveillance"}', values: 0x58 1x1}
      - {series: 'epistream_events_total{outcome="counted"}', values: 0+1000x60}
      - {series: 'epistream_rejections_total{reason="too_old"}', values: 0+1x60}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 60m, exp_samples: []}

  - name: a service that is not scraped at all is down
    interval: 1m
    input_series: []
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples: [{labels: '{alertname="EpistreamDown"}', value: 1}]

  - name: a service with every fault
    interval: 1m
    input_series:
      - {series: 'up{job="epistream"}', values: 1x400}
      - {series: epistream_ready, values: 0x400}
      - {series: 'epistream_stalled{topology="surveillance"}', values: 1x400}
      - {series: 'kafka_stream_failed_stream_threads_total{job="epistream"}', values: 0+1x400}
      - {series: 'kafka_consumer_fetch_manager_records_lag_max{job="epistream"}', values: 200000x400}
      - {series: 'epistream_estimate_latency_seconds_bucket{le="60.0"}', values: 0+1x400}
      - {series: 'epistream_estimate_latency_seconds_bucket{le="+Inf"}', values: 0+1x400}
      - {series: 'epistream_events_total{outcome="counted"}', values: 0+100x400}
      - {series: 'epistream_rejections_total{reason="unreadable"}', values: 0+5x400}
      - {series: 'epistream_series_state{state="stale"}', values: 6x400}
      - {series: epistream_deliveries_waiting, values: 1x400}
      - {series: 'epistream_deliveries_total{outcome="refused"}', values: 0x390 1x9}
      - {series: epistream_feed_failures_total, values: 0+1x400}
      - {series: epistream_series, values: 10x400}
      - {series: epistream_dashboard_full, values: 1x400}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 400m
        exp_samples:
          - {labels: '{alertname="EpistreamNotReady"}', value: 1}
          - {labels: '{alertname="EpistreamStalled"}', value: 1}
          - {labels: '{alertname="EpistreamThreadsDying"}', value: 1}
          - {labels: '{alertname="EpistreamFallingBehind"}', value: 1}
          - {labels: '{alertname="EpistreamSlowEstimates"}', value: 1}
          - {labels: '{alertname="EpistreamAlertsWaiting"}', value: 1}
          - {labels: '{alertname="EpistreamAlertsUndelivered"}', value: 1}
          - {labels: '{alertname="EpistreamRejectingEvents"}', value: 1}
          - {labels: '{alertname="EpistreamFeedFailing"}', value: 1}
          - {labels: '{alertname="EpistreamMostSeriesStale"}', value: 1}
          - {labels: '{alertname="EpistreamDashboardFull"}', value: 1}

  - name: a service that hears nothing
    interval: 5m
    input_series:
      - {series: 'up{job="epistream"}', values: 1x300}
      - {series: 'epistream_events_total{outcome="counted"}', values: 7x300}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25h
        exp_samples: [{labels: '{alertname="EpistreamNoEvents"}', value: 1}]
