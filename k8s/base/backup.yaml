# Backups lie on a volume of their own and in no bucket, which a CDN may open to everyone.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: backups
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: { storage: 10Gi }
---
apiVersion: batch/v1
kind: CronJob
metadata:
  name: backup
spec:
  schedule: 17 3 * * *
  timeZone: Etc/UTC
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      # So that one that hangs does not forbid the next.
      activeDeadlineSeconds: 7200
      template:
        metadata:
          labels: { app.kubernetes.io/name: backup }
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          enableServiceLinks: false
          securityContext:
            runAsNonRoot: true
            runAsUser: 1000
            runAsGroup: 1000
            fsGroup: 1000
            fsGroupChangePolicy: OnRootMismatch
            seccompProfile: { type: RuntimeDefault }
          containers:
            - name: reprise
              image: reprise
              args: [backup, --rotate]
              envFrom:
                - configMapRef: { name: settings }
                - secretRef: { name: backup }
              env:
                - { name: REPRISE_BACKUP_DIR, value: /backups }
              volumeMounts:
                - { name: backups, mountPath: /backups }
              resources:
                requests: { cpu: 100m, memory: 192Mi }
                limits: { cpu: '1', memory: 512Mi }
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: { drop: [ALL] }
          volumes:
            - name: backups
              persistentVolumeClaim: { claimName: backups }
