apiVersion: apps/v1
kind: Deployment
metadata:
  name: web
  labels: { app.kubernetes.io/name: web }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: web }
  template:
    metadata:
      labels: { app.kubernetes.io/name: web }
    spec:
      terminationGracePeriodSeconds: 45
      containers:
        - name: reprise
          image: reprise
          args: [run, web]
          envFrom:
            - configMapRef: { name: settings }
            - secretRef: { name: web }
          env:
            - { name: REPRISE_NATS_USER, value: web }
            - { name: REPRISE_PORT, value: '8080' }
            - { name: REPRISE_METRICS_PORT, value: '9090' }
          ports:
            - { name: http, containerPort: 8080 }
          lifecycle:
            # The ingress controller goes on sending requests for a moment after a pod is told to stop.
            preStop: { sleep: { seconds: 5 } }
          resources:
            requests: { cpu: 100m, memory: 192Mi }
            limits: { cpu: '2', memory: 768Mi }
      volumes:
        - name: scratch
          emptyDir: { sizeLimit: 20Gi }
