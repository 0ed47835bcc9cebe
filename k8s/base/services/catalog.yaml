apiVersion: apps/v1
kind: Deployment
metadata:
  name: catalog
  labels: { app.kubernetes.io/name: catalog }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: catalog }
  template:
    metadata:
      labels: { app.kubernetes.io/name: catalog }
    spec:
      terminationGracePeriodSeconds: 40
      containers:
        - name: reprise
          image: reprise
          args: [run, catalog]
          envFrom:
            - configMapRef: { name: settings }
            - secretRef: { name: catalog }
          env:
            - { name: REPRISE_NATS_USER, value: catalog }
            - { name: REPRISE_PORT, value: '9090' }
          resources:
            requests: { cpu: 100m, memory: 192Mi }
            limits: { cpu: '1', memory: 1Gi }
      volumes:
        - name: scratch
          emptyDir: { sizeLimit: 1Gi }
