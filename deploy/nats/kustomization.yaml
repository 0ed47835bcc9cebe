apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
configMapGenerator:
  - name: nats-config
    files: [server.conf, cluster.conf, accounts.conf]
