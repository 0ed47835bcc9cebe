# Creates the consumers, so that KEDA has a backlog to read before any worker has run.
# Each service migrates its own tables as it starts, and replicas take turns under a lock.
apiVersion: batch/v1
kind: Job
metadata:
  name: migrate
spec:
  backoffLimit: 20
  # A Job cannot be changed, so it must be gone before the next release is applied.
  ttlSecondsAfterFinished: 0
  template:
    metadata:
      labels: { app.kubernetes.io/name: migrate, app.kubernetes.io/component: service }
    spec:
      restartPolicy: OnFailure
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
          args: [migrate, queues]
          envFrom:
            - configMapRef: { name: settings }
          env:
            - { name: REPRISE_NATS_USER, value: intake }
            - name: REPRISE_NATS_PASSWORD
              valueFrom: { secretKeyRef: { name: intake, key: REPRISE_NATS_PASSWORD } }
          resources:
            requests: { cpu: 100m, memory: 192Mi }
            limits: { cpu: '1', memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
