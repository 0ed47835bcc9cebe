# KEDA sets the number of replicas.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: download
  labels: { app.kubernetes.io/name: download }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: download }
  template:
    metadata:
      labels: { app.kubernetes.io/name: download }
    spec:
      terminationGracePeriodSeconds: 300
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
            - { name: REPRISE_DRAIN_SECONDS, value: '280' }
            - { name: REPRISE_DOWNLOAD_MAX_GB, value: '15' }
            - { name: REPRISE_RECORDING_SLOTS, value: '0' }
          resources:
            requests: { cpu: 250m, ephemeral-storage: 5Gi, memory: 512Mi }
            limits: { cpu: '2', memory: 2Gi }
      volumes:
        - name: scratch
          emptyDir: { sizeLimit: 100Gi }
