# promtool test rules alerts.test.yml
rule_files: [alerts.yml]

tests:
  - name: a sound service raises nothing, even with an old error and a replaced worker
    interval: 1m
    input_series:
      - {series: 'up{job="anchorcheck", instance="a"}', values: 1x40}
      - {series: 'anchorcheck_requests_total{route="/verify", status="200"}', values: 0+600x40}
      - {series: 'anchorcheck_requests_total{route="/verify", status="401"}', values: 0+5x40}
      - {series: 'anchorcheck_requests_total{route="/verify", status="500"}', values: 1x40}
      - {series: 'anchorcheck_request_duration_seconds_bucket{route="/verify", le="0.001"}', values: 0+599x40}
      - {series: 'anchorcheck_request_duration_seconds_bucket{route="/verify", le="+Inf"}', values: 0+600x40}
      - {series: 'anchorcheck_worker_starts_total{instance="a"}', values: 1x20 2x20}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 30m, exp_samples: []}

  - name: one replica goes down, then the other
    interval: 1m
    input_series:
      - {series: 'up{job="anchorcheck", instance="a"}', values: 0x20}
      - {series: 'up{job="anchorcheck", instance="b"}', values: 1x10 0x10}
    alert_rule_test:
      - {alertname: AnchorcheckDown, eval_time: 8m, exp_alerts: []}
      - alertname: AnchorcheckReplicaDown
        eval_time: 8m
        exp_alerts:
          - exp_labels: {severity: warning, job: anchorcheck, instance: a}
            exp_annotations: {summary: a does not answer.}
      - alertname: AnchorcheckDown
        eval_time: 13m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: No replica answers.}

  - name: the first error and a later one
    interval: 1m
    input_series:
      - {series: 'anchorcheck_requests_total{route="/verify", status="500"}', values: _x15 1x25 2x5}
    alert_rule_test:
      - alertname: AnchorcheckInternalError
        eval_time: 16m
        exp_alerts: &internal_error
          - exp_labels: {severity: critical, route: /verify}
            exp_annotations: {summary: /verify gave a 500. The log has the trace.}
      - {alertname: AnchorcheckInternalError, eval_time: 35m, exp_alerts: []}
      - {alertname: AnchorcheckInternalError, eval_time: 43m, exp_alerts: *internal_error}

  - name: a service in trouble
    interval: 1m
    input_series:
      - {series: 'up{job="anchorcheck", instance="a"}', values: 1x30}
      - {series: 'anchorcheck_requests_total{status="503"}', values: 0+1x30}
      - {series: 'anchorcheck_requests_total{status="401"}', values: 0+100x30}
      - {series: 'anchorcheck_request_duration_seconds_bucket{route="/verify", le="0.25"}', values: 0+97x30}
      - {series: 'anchorcheck_request_duration_seconds_bucket{route="/verify", le="0.5"}', values: 0+100x30}
      - {series: 'anchorcheck_request_duration_seconds_bucket{route="/verify", le="+Inf"}', values: 0+100x30}
      - {series: 'anchorcheck_worker_starts_total{instance="a"}', values: 1+1x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="AnchorcheckBusy"}', value: 1}
          - {labels: '{alertname="AnchorcheckKeysRefused"}', value: 1}
          - {labels: '{alertname="AnchorcheckSlow"}', value: 1}
          - {labels: '{alertname="AnchorcheckWorkersDying"}', value: 1}
