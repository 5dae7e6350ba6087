# The health of the service. Alerts about epidemics go from Epistream straight to Alertmanager.
groups:
  - name: epistream
    rules:
      - alert: EpistreamDown
        expr: up{job="epistream"} == 0 or absent(up{job="epistream"})
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "Epistream cannot be scraped, and may be raising no alerts."}
      - alert: EpistreamNotReady
        expr: epistream_ready == 0
        for: 10m
        labels: {severity: critical}
        annotations: {summary: "Epistream has not been ready for ten minutes; /health/ready says why."}
      - alert: EpistreamStalled
        expr: max by (topology) (epistream_stalled) == 1
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.topology }} has input and makes no progress; the log has the cause."}
      - alert: EpistreamThreadsDying
        expr: sum by (topology) (increase(kafka_stream_failed_stream_threads_total{job="epistream"}[15m])) > 2
        labels: {severity: warning}
        annotations: {summary: "Threads of {{ $labels.topology }} keep being replaced; the log has the cause."}
      - alert: EpistreamFallingBehind
        expr: max by (topology) (kafka_consumer_fetch_manager_records_lag_max{job="epistream", client_id!~".*restore-consumer"}) > 100000
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.topology }} is more than 100,000 records behind."}
      - alert: EpistreamSlowEstimates
        expr: histogram_quantile(0.99, sum by (le) (rate(epistream_estimate_latency_seconds_bucket[10m]))) > 15
        for: 30m
        labels: {severity: warning}
        annotations: {summary: "Estimates, and so alerts, come more than 15 s after their events."}
      - alert: EpistreamAlertsWaiting
        expr: max by (receiver) (epistream_deliveries_waiting) > 0
        for: 15m
        labels: {severity: critical}
        annotations: {summary: "Alerts have been waiting for {{ $labels.receiver }} for 15 minutes."}
      - alert: EpistreamAlertsUndelivered
        expr: sum by (receiver) (increase(epistream_deliveries_total{outcome=~"refused|expired"}[1h])) > 0
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.receiver }} did not get an alert; see the undeliverable topic."}
      - alert: EpistreamRejectingEvents
        expr: sum by (reason) (increase(epistream_rejections_total[1h])) > 0.01 * scalar(sum(increase(epistream_events_total[1h])))
        labels: {severity: warning}
        annotations: {summary: "Over 1% of notifications are rejected as {{ $labels.reason }}; see the rejected topic."}
      - alert: EpistreamFeedFailing
        expr: max by (feed) (increase(epistream_feed_failures_total[1h])) > 0 or max by (feed) (epistream_feed_unusable_files) > 0
        for: 2h
        labels: {severity: warning}
        annotations: {summary: "The feed {{ $labels.feed }} keeps failing, or holds a file that cannot be read."}
      - alert: EpistreamNoEvents
        # Eight days, so that a weekly feed does not set it off.
        expr: sum(increase(epistream_events_total[8d])) == 0
        for: 1d
        labels: {severity: warning}
        annotations: {summary: "No notification has arrived for days."}
      - alert: EpistreamMostSeriesStale
        expr: max(epistream_series_state{state="stale"}) > 0.5 * max(epistream_series)
        for: 6h
        labels: {severity: warning}
        annotations: {summary: "More than half of the series have no recent data."}
      - alert: EpistreamDashboardFull
        expr: max(epistream_dashboard_full) == 1
        labels: {severity: warning}
        annotations: {summary: "The dashboard leaves series out; raise http.max-series."}
