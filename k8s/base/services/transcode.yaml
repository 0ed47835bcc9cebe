# KEDA sets the number of replicas.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: transcode
  labels: { app.kubernetes.io/name: transcode }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: transcode }
  template:
    metadata:
      labels: { app.kubernetes.io/name: transcode }
    spec:
      terminationGracePeriodSeconds: 600
      containers:
        - name: reprise
          image: reprise-transcode
          args: [run, transcode]
          envFrom:
            - configMapRef: { name: settings }
            - secretRef: { name: transcode }
          env:
            - { name: REPRISE_NATS_USER, value: transcode }
            - { name: REPRISE_PORT, value: '9090' }
            - { name: REPRISE_TRANSCODE_SLOTS, value: '2' }
            # Time to finish the chunks in hand. One that takes longer is handed back, and encoded again.
            - { name: REPRISE_DRAIN_SECONDS, value: '580' }
          resources:
            requests: { cpu: '1', ephemeral-storage: 5Gi, memory: 1Gi }
            limits: { cpu: '2', memory: 3Gi }
      volumes:
        - name: scratch
          emptyDir: { sizeLimit: 100Gi }
