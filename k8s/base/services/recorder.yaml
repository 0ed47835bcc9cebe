# The download service, taking only recordings. Nothing scales it, so no recording is scaled away.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: recorder
  labels: { app.kubernetes.io/name: recorder }
spec:
  # So that one is there to take over from the other.
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: recorder }
  template:
    metadata:
      labels: { app.kubernetes.io/name: recorder }
    spec:
      terminationGracePeriodSeconds: 30
      containers:
        - name: reprise
          image: reprise-download
          args: [run, download]
          envFrom:
            - configMapRef: { name: settings }
            - secretRef: { name: download }
          env:
            - { name: REPRISE_NATS_USER, value: download }
            - { name: REPRISE_PORT, value: '9090' }
            # A recording is handed over, not waited for.
            - { name: REPRISE_DRAIN_SECONDS, value: '5' }
            - { name: REPRISE_DOWNLOAD_SLOTS, value: '0' }
            - { name: REPRISE_LISTING_SLOTS, value: '0' }
          resources:
            requests: { cpu: 250m, ephemeral-storage: 1Gi, memory: 512Mi }
            limits: { cpu: '2', memory: 2Gi }
      volumes:
        - name: scratch
          emptyDir: { sizeLimit: 10Gi }
