# Every service talks to NATS, and Prometheus may scrape it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services
spec:
  podSelector: { matchLabels: { app.kubernetes.io/component: service } }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector: { matchLabels: { kubernetes.io/metadata.name: monitoring } }
      ports: [{ port: 9090 }]
  egress:
    - to:
        - podSelector: { matchLabels: { app.kubernetes.io/name: nats } }
      ports: [{ port: 4222 }]
