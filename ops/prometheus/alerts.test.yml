# promtool test rules alerts.test.yml. Each alert is quiet at one time, and firing at a later one.
rule_files:
  - alerts.yml

tests:
  - interval: 1m
    input_series:
      - series: flashline_cycles_total{outcome="pass", simulated="false"}
        values: 0+100x30 3100+50x30
      - series: flashline_cycles_total{outcome="fail", simulated="false"}
        values: 0+1x30 80+50x30
      - series: flashline_cycles_total{outcome="fault", simulated="false"}
        values: 0+90x60
      - series: flashline_cycles_total{outcome="fail", simulated="true"}
        values: 0+90x60
    alert_rule_test:
      - alertname: FlashlineYieldLow
        eval_time: 30m
      - alertname: FlashlineYieldLow
        eval_time: 60m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Fewer than 90% of chips have passed in the last half hour.
              action: On the Yield page, see whether one lot, socket or failure code stands out.

  - interval: 1m
    input_series:
      - series: flashline_open_alarms{kind="socket-out-of-service"}
        values: 0 0 1
    alert_rule_test:
      - alertname: FlashlineSocketOutOfService
        eval_time: 1m
      - alertname: FlashlineSocketOutOfService
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A quality rule has stopped a socket.
              action: Clean or replace the socket that the alarm names, enable it, and acknowledge the alarm.

  - interval: 1m
    input_series:
      - series: flashline_open_alarms{kind="bad-lot"}
        values: 1x10
    alert_rule_test:
      - alertname: FlashlineAlarmOpen
        eval_time: 4m
      - alertname: FlashlineAlarmOpen
        eval_time: 6m
        exp_alerts:
          - exp_labels: {kind: bad-lot, severity: warning}
            exp_annotations:
              summary: Nobody has acknowledged an alarm of the kind bad-lot.
              action: Read it on the console or with 'flashline alarm list'. It says what to do.

  - interval: 1m
    input_series:
      - series: flashline_silent_stations
        values: 1 1 1 0 1x10
    alert_rule_test:
      - alertname: FlashlineStationSilent
        eval_time: 6m
      - alertname: FlashlineStationSilent
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A station holds a grant and has no link.
              action: Check its PC and network. If it will make no more chips, use 'flashline station release'.

  - interval: 1m
    input_series:
      - series: flashline_recorder_lag_seconds{instance="a"}
        values: 1 1 1 90+60x5
    alert_rule_test:
      - alertname: FlashlineRecorderBehind
        eval_time: 4m
      - alertname: FlashlineRecorderBehind
        eval_time: 6m
        exp_alerts:
          - exp_labels: {instance: a, severity: warning}
            exp_annotations:
              summary: Results at a wait over a minute to reach the database.
              action: They are safe in the journal. Look for a full disk, long locks or load in PostgreSQL.

  - interval: 1m
    input_series:
      - series: flashline_disk_free_bytes{instance="a"}
        values: 6000000000x6 4000000000x10
    alert_rule_test:
      - alertname: FlashlineDiskLow
        eval_time: 6m
      - alertname: FlashlineDiskLow
        eval_time: 13m
        exp_alerts:
          - exp_labels: {instance: a, severity: critical}
            exp_annotations:
              summary: The data directory of a has under 5 GB left.
              action: Make room, or lower --keep-journal-days. At 256 MiB the coordinator stops granting work.

  - interval: 1m
    input_series:
      - series: flashline_database_up{instance="a"}
        values: 1 1 1 0x5
    alert_rule_test:
      - alertname: FlashlineDatabaseAway
        eval_time: 2m
      - alertname: FlashlineDatabaseAway
        eval_time: 5m
        exp_alerts:
          - exp_labels: {instance: a, severity: critical}
            exp_annotations:
              summary: The coordinator a cannot use its database.
              action: Start PostgreSQL or promote its standby. Stations stop when their grants run out.

  - interval: 1m
    input_series:
      - series: up{job="flashline", instance="a"}
        values: 1 1 1 0x5
    alert_rule_test:
      - alertname: FlashlineCoordinatorDown
        eval_time: 2m
      - alertname: FlashlineCoordinatorDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: {instance: a, job: flashline, severity: critical}
            exp_annotations:
              summary: The coordinator a cannot be scraped.
              action: Read its log and start it. If it runs, check Prometheus's token and the database.
