apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: nats
spec:
  serviceName: nats
  podManagementPolicy: Parallel
  selector:
    matchLabels: { app.kubernetes.io/name: nats }
  template:
    metadata:
      labels: { app.kubernetes.io/name: nats }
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
        - name: nats
          image: docker.io/library/nats:2.15-alpine
          command: [nats-server]
          args: [--config, /etc/nats/server.conf]
          envFrom:
            - secretRef: { name: nats }
          env:
            - { name: GOMEMLIMIT, value: 800MiB }
          ports:
            - { name: clients, containerPort: 4222 }
            - { name: routes, containerPort: 6222 }
            - { name: monitoring, containerPort: 8222 }
          startupProbe:
            httpGet: { port: monitoring, path: /healthz }
            periodSeconds: 5
            failureThreshold: 120
          readinessProbe:
            httpGet: { port: monitoring, path: '/healthz?js-server-only=true' }
          livenessProbe:
            httpGet: { port: monitoring, path: '/healthz?js-enabled-only=true' }
            periodSeconds: 30
            timeoutSeconds: 5
          resources:
            requests: { cpu: 100m, memory: 128Mi }
            limits: { cpu: '2', memory: 1Gi }
          volumeMounts:
            - { name: config, mountPath: /etc/nats }
            - { name: data, mountPath: /data }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
      volumes:
        - { name: config, configMap: { name: nats-config } }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources: { requests: { storage: 5Gi } }
