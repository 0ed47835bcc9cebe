apiVersion: apps/v1
kind: Deployment
metadata:
  name: intake
  labels: { app.kubernetes.io/name: intake }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: intake }
  template:
    metadata:
      labels: { app.kubernetes.io/name: intake }
    spec:
      terminationGracePeriodSeconds: 40
      containers:
        - name: reprise
          image: reprise
          args: [run, intake]
          envFrom:
            - configMapRef: { name: settings }
            - secretRef: { name: intake }
          env:
            - { name: REPRISE_NATS_USER, value: intake }
            - { name: REPRISE_PORT, value: '9090' }
          resources:
            requests: { cpu: 100m, memory: 192Mi }
            limits: { cpu: '1', memory: 512Mi }
      volumes:
        - name: scratch
          emptyDir: { sizeLimit: 1Gi }
