rule_files: [alerts.yaml]
tests:
  - name: an unattended queue alerts, and a backlog behind urgent work does not
    interval: 1m
    input_series:
      - {
          series: 'reprise_queue_jobs{queue="storage", consumer="storage-urgent", state="waiting"}',
          values: 3x30,
        }
      - {
          series: 'reprise_queue_jobs{queue="storage", consumer="storage-urgent", state="taken"}',
          values: 0x30,
        }
      - {
          series: 'reprise_queue_jobs{queue="encode", consumer="encode-backlog", state="waiting"}',
          values: 9x30,
        }
      - {
          series: 'reprise_queue_jobs{queue="encode", consumer="encode-backlog", state="taken"}',
          values: 0x30,
        }
      - {
          series: 'reprise_queue_jobs{queue="encode", consumer="encode-urgent", state="taken"}',
          values: 2x30,
        }
    alert_rule_test:
      - { eval_time: 10m, alertname: RepriseQueueUnattended }
      - eval_time: 20m
        alertname: RepriseQueueUnattended
        exp_alerts:
          - exp_labels: { severity: critical, queue: storage }
            exp_annotations:
              summary: Jobs wait in storage and no worker takes them. Check its pods, and KEDA.

  - name: failing downloads alert until one succeeds
    interval: 1m
    input_series:
      - {
          series: 'reprise_job_duration_seconds_count{task="download.video", outcome="failed"}',
          values: 0+1x90,
        }
      - {
          series: 'reprise_job_duration_seconds_count{task="download.video", outcome="done"}',
          values: 5x70 6x19,
        }
    alert_rule_test:
      - eval_time: 60m
        alertname: RepriseDownloadsFailing
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: No download has succeeded for an hour. Update yt-dlp, and look at the failures by code.
      - { eval_time: 80m, alertname: RepriseDownloadsFailing }

  - name: a backup that is overdue alerts, and one that is made does not
    interval: 1m
    input_series:
      - { series: 'reprise_backup_state{state="ok"}', values: 1x60 0x60 }
      - { series: 'reprise_backup_state{state="overdue"}', values: 0x60 1x60 }
    alert_rule_test:
      - { eval_time: 50m, alertname: RepriseBackupMissed }
      - eval_time: 110m
        alertname: RepriseBackupMissed
        exp_alerts:
          - exp_labels: { severity: warning, state: overdue }
            exp_annotations: { summary: The daily backup is overdue. The overview says why. }

  - name: videos with one copy alert, but only while there is a mirror
    interval: 1m
    input_series:
      - { series: reprise_videos_with_one_copy, values: 3x500 }
      - { series: 'reprise_bucket_usable{side="mirror"}', values: 1x400 }
    alert_rule_test:
      - { eval_time: 5h, alertname: RepriseVideosWithOneCopy }
      - eval_time: 370m
        alertname: RepriseVideosWithOneCopy
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: 'Videos with only one copy: 3. The mirror is behind, or a copy is damaged.'
      - { eval_time: 8h, alertname: RepriseVideosWithOneCopy }
