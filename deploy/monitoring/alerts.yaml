# Prometheus rules. They expect Reprise's targets to have the label job="reprise".
groups:
  - name: reprise
    rules:
      - alert: RepriseServiceDown
        expr: up{job="reprise"} == 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} does not answer.'

      - alert: RepriseIntakeAbsent
        expr: absent(reprise_oldest_request_age_seconds)
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: No intake can read the database, so no request is taken.

      - alert: RepriseQueueUnattended
        expr: >-
          max by (queue) (reprise_queue_jobs{state="waiting"}) > 0
          and max by (queue) (reprise_queue_jobs{state="taken"}) == 0
        for: 15m
        labels: { severity: critical }
        annotations:
          summary: 'Jobs wait in {{ $labels.queue }} and no worker takes them. Check its pods, and KEDA.'

      - alert: RepriseUrgentRequestOld
        expr: max(reprise_oldest_request_age_seconds{lane="urgent"}) > 7200
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: A request from a person or a bot has been under way for over two hours.

      - alert: RepriseDownloadsFailing
        expr: >-
          sum(increase(reprise_job_duration_seconds_count{task="download.video", outcome!="done"}[1h])) > 10
          unless sum(increase(reprise_job_duration_seconds_count{task="download.video", outcome="done"}[1h])) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: No download has succeeded for an hour. Update yt-dlp, and look at the failures by code.

      - alert: RepriseRequestsParked
        expr: max(reprise_requests{state="parked"}) > 0
        for: 1h
        labels: { severity: info }
        annotations:
          summary: Requests wait for a person, most likely for cookies.

      - alert: RepriseDeadLetters
        expr: max(reprise_dead_letters) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Messages could not be handled. The dead letters hold their causes.

      - alert: RepriseBackupMissed
        expr: max by (state) (reprise_backup_state{state=~"failed|overdue"}) > 0
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: 'The daily backup is {{ $labels.state }}. The overview says why.'

      - alert: RepriseSourceWatchBehind
        expr: max(reprise_source_watch_sites_behind) > 0
        for: 6h
        labels: { severity: info }
        annotations:
          summary: The source watch does not keep up. The overview says why.

      - alert: RepriseArchiveVanished
        expr: min(reprise_bucket_usable{side="archive"}) == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Much of the archive has vanished, and nothing is written to it. Is its disk mounted?

      - alert: RepriseMirrorUnusable
        expr: min(reprise_bucket_usable{side="mirror"}) == 0
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: The mirror is down, or much of it has vanished. The overview says which.

      - alert: RepriseVideosWithOneCopy
        expr: max(reprise_videos_with_one_copy) > 0 and on () reprise_bucket_usable{side="mirror"}
        for: 6h
        labels: { severity: warning }
        annotations:
          summary: 'Videos with only one copy: {{ $value }}. The mirror is behind, or a copy is damaged.'
