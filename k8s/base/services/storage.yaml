apiVersion: apps/v1
kind: Deployment
metadata:
  name: storage
  labels: { app.kubernetes.io/name: storage }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: storage }
  template:
    metadata:
      labels: { app.kubernetes.io/name: storage }
    spec:
      terminationGracePeriodSeconds: 40
      containers:
        - name: reprise
          image: reprise
          args: [run, storage]
          envFrom:
            - configMapRef: { name: settings }
            - secretRef: { name: storage }
          env:
            - { name: REPRISE_NATS_USER, value: storage }
            - { name: REPRISE_PORT, value: '9090' }
          resources:
            requests: { cpu: 100m, memory: 192Mi }
            limits: { cpu: '1', memory: 512Mi }
      volumes:
        - name: scratch
          emptyDir: { sizeLimit: 1Gi }
