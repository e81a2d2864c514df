groups:
  - name: flashline
    rules:
      - alert: FlashlineYieldLow
        expr: |
          sum(increase(flashline_cycles_total{outcome="pass", simulated="false"}[30m]))
            / (sum(increase(flashline_cycles_total{outcome=~"pass|fail", simulated="false"}[30m])) > 50)
            < 0.9
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Fewer than 90% of chips have passed in the last half hour.
          action: On the Yield page, see whether one lot, socket or failure code stands out.

      - alert: FlashlineSocketOutOfService
        expr: max(flashline_open_alarms{kind="socket-out-of-service"}) > 0
        labels:
          severity: warning
        annotations:
          summary: A quality rule has stopped a socket.
          action: Clean or replace the socket that the alarm names, enable it, and acknowledge the alarm.

      - alert: FlashlineAlarmOpen
        expr: max by (kind) (flashline_open_alarms{kind!="socket-out-of-service"}) > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Nobody has acknowledged an alarm of the kind {{ $labels.kind }}.
          action: Read it on the console or with 'flashline alarm list'. It says what to do.

      - alert: FlashlineStationSilent
        expr: max(flashline_silent_stations) > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: A station holds a grant and has no link.
          action: Check its PC and network. If it will make no more chips, use 'flashline station release'.

      - alert: FlashlineRecorderBehind
        expr: flashline_recorder_lag_seconds > 60
        for: 2m
        labels:
          severity: warning
        annotations:
          summary: Results at {{ $labels.instance }} wait over a minute to reach the database.
          action: They are safe in the journal. Look for a full disk, long locks or load in PostgreSQL.

      - alert: FlashlineDiskLow
        expr: flashline_disk_free_bytes < 5e9
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: The data directory of {{ $labels.instance }} has under 5 GB left.
          action: Make room, or lower --keep-journal-days. At 256 MiB the coordinator stops granting work.

      - alert: FlashlineDatabaseAway
        expr: flashline_database_up == 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: The coordinator {{ $labels.instance }} cannot use its database.
          action: Start PostgreSQL or promote its standby. Stations stop when their grants run out.

      - alert: FlashlineCoordinatorDown
        expr: up{job="flashline"} == 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: The coordinator {{ $labels.instance }} cannot be scraped.
          action: Read its log and start it. If it runs, check Prometheus's token and the database.
