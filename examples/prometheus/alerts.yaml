# Alerts on the metrics of jmx_exporter.yaml. After an edit: promtool test rules alerts_test.yaml
groups:
  - name: inetrc
    rules:
      # "No such name" is left out: many applications ask for names that do not exist.
      - alert: InetrcLookupsFailing
        expr: sum without (reason) (rate(inetrc_failures_total{reason=~"timeout|server_failure|refused"}[5m])) > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Lookups on {{ $labels.instance }} fail because no name server answers.

      - alert: InetrcServingStaleAnswers
        expr: rate(inetrc_stale_answers_total[5m]) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} runs on expired answers, which end after serve_stale."

      - alert: InetrcLookupsSlow
        expr: histogram_quantile(0.9, rate(inetrc_lookups_within_total[5m])) > 0.5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: A tenth of the uncached lookups on {{ $labels.instance }} take over half a second.

      - alert: InetrcSettingsNotInForce
        expr: inetrc_reload_failed == 1 or inetrc_stood_aside == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} refused an edit, or its agent stands aside. `status` says why."
