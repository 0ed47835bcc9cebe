apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  template:
    metadata:
      labels: { app.kubernetes.io/component: service }
      annotations: { prometheus.io/scrape: 'true', prometheus.io/port: '9090' }
    spec:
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
          env:
            - { name: REPRISE_SCRATCH_DIR, value: /scratch }
          ports:
            - { name: metrics, containerPort: 9090 }
          # The port opens after the migrations, which may wait for another replica's.
          startupProbe:
            httpGet: { port: metrics, path: /healthz }
            periodSeconds: 2
            failureThreshold: 300
          readinessProbe:
            httpGet: { port: metrics, path: /readyz }
            timeoutSeconds: 5
          livenessProbe:
            httpGet: { port: metrics, path: /healthz }
            timeoutSeconds: 5
            failureThreshold: 6
          volumeMounts:
            - { name: scratch, mountPath: /scratch }
            - { name: tmp, mountPath: /tmp }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
      volumes:
        - name: tmp
          emptyDir: { sizeLimit: 1Gi }
