# TLS between NATS and its clients, from a Secret named nats-tls with tls.crt, tls.key and ca.crt.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - REPRISE_NATS_CA_FILE=/etc/nats-tls/ca.crt
patches:
  - path: server.patch.yaml
  - path: clients.patch.yaml
    target: { kind: Deployment, labelSelector: app.kubernetes.io/name!=po-token }
  - path: clients.patch.yaml
    target: { kind: Job, name: migrate }
