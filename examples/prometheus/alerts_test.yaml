rule_files: [alerts.yaml]

tests:
  - interval: 1m
    input_series:
      - {series: 'inetrc_failures_total{instance="outage", reason="timeout"}', values: 0+5x20}
      - {series: 'inetrc_failures_total{instance="blip", reason="timeout"}', values: 0 0 0 0 0 3x15}
      - {series: 'inetrc_failures_total{instance="typos", reason="no_such_name"}', values: 0+5x20}
      - {series: 'inetrc_stale_answers_total{instance="outage"}', values: 0+50x20}
      - {series: 'inetrc_stale_answers_total{instance="blip"}', values: 0 0 0 0 0 9x15}
      - {series: 'inetrc_lookups_within_total{instance="slow", le="0.1"}', values: 0+5x20}
      - {series: 'inetrc_lookups_within_total{instance="slow", le="1"}', values: 0+10x20}
      - {series: 'inetrc_lookups_within_total{instance="slow", le="+Inf"}', values: 0+10x20}
      - {series: 'inetrc_lookups_within_total{instance="fast", le="0.1"}', values: 0+99x20}
      - {series: 'inetrc_lookups_within_total{instance="fast", le="1"}', values: 0+100x20}
      - {series: 'inetrc_lookups_within_total{instance="fast", le="+Inf"}', values: 0+100x20}
      - {series: 'inetrc_reload_failed{instance="broken"}', values: 1x20}
      - {series: 'inetrc_stood_aside{instance="broken"}', values: 0x20}
      - {series: 'inetrc_reload_failed{instance="aside"}', values: 0x20}
      - {series: 'inetrc_stood_aside{instance="aside"}', values: 1x20}
      - {series: 'inetrc_reload_failed{instance="mended"}', values: 1x10 0x10}
    alert_rule_test:
      - {alertname: InetrcLookupsFailing, eval_time: 8m, exp_alerts: []}
      - alertname: InetrcLookupsFailing
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: critical, instance: outage}
            exp_annotations:
              summary: Lookups on outage fail because no name server answers.
      - alertname: InetrcServingStaleAnswers
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, instance: outage}
            exp_annotations:
              summary: outage runs on expired answers, which end after serve_stale.
      - alertname: InetrcLookupsSlow
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, instance: slow}
            exp_annotations:
              summary: A tenth of the uncached lookups on slow take over half a second.
      - alertname: InetrcSettingsNotInForce
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, instance: broken}
            exp_annotations:
              summary: broken refused an edit, or its agent stands aside. `status` says why.
          - exp_labels: {severity: warning, instance: aside}
            exp_annotations:
              summary: aside refused an edit, or its agent stands aside. `status` says why.
