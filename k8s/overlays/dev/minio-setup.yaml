apiVersion: batch/v1
kind: Job
metadata:
  name: minio-setup
spec:
  backoffLimit: 20
  # A Job cannot be changed, so it must be gone before the next release is applied.
  ttlSecondsAfterFinished: 0
  template:
    metadata:
      labels: { app.kubernetes.io/name: minio-setup }
    spec:
      restartPolicy: OnFailure
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: setup
          image: cgr.dev/chainguard/minio:latest
          command: [sh, /setup/setup.sh]
          envFrom:
            - secretRef: { name: minio }
          env:
            - { name: MC_CONFIG_DIR, value: /tmp/mc }
            - { name: MINIO_URL, value: 'http://minio:9000' }
          volumeMounts:
            - { name: setup, mountPath: /setup }
            - { name: tmp, mountPath: /tmp }
          resources:
            requests: { cpu: 100m, memory: 192Mi }
            limits: { cpu: '1', memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
      volumes:
        - { name: setup, configMap: { name: minio-setup } }
        - { name: tmp, emptyDir: {} }
