apiVersion: apps/v1
kind: Deployment
metadata:
  name: po-token
  labels: { app.kubernetes.io/name: po-token }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: po-token }
  template:
    metadata:
      labels: { app.kubernetes.io/name: po-token, reprise/download-helper: 'true' }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: provider
          # The same version as the plugin in the download image.
          image: docker.io/brainicism/bgutil-ytdlp-pot-provider:2.0.2
          ports:
            - { name: http, containerPort: 4416 }
          readinessProbe:
            httpGet: { port: http, path: /ping }
            timeoutSeconds: 5
          resources:
            requests: { cpu: 50m, memory: 256Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
