# Outside Postgres, a three-node NATS and R2. Change what says "example", and apply the Secrets first:
# see docs/kubernetes.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: reprise
resources:
  - ../../base
  - ingress.yaml
  - network.yaml
# components: [../../components/nats-tls, ../../components/po-token]
images:
  - { name: reprise, newName: registry.example.com/reprise, newTag: 0.1.0 }
  - { name: reprise-download, newName: registry.example.com/reprise-download, newTag: 0.1.0 }
  - { name: reprise-transcode, newName: registry.example.com/reprise-transcode, newTag: 0.1.0 }
replicas:
  - { name: intake, count: 2 }
  - { name: storage, count: 2 }
  - { name: catalog, count: 2 }
  - { name: web, count: 2 }
patches:
  - path: nats-cluster.patch.yaml
  - path: spread.patch.yaml
    target: { kind: Deployment }
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - REPRISE_PUBLIC_URL=https://archive.example.com
      - REPRISE_TRUSTED_PROXIES=uniquelocal
      - REPRISE_S3_ENDPOINT=https://example.r2.cloudflarestorage.com
      - REPRISE_S3_REGION=auto
      - REPRISE_NATS_URL=nats://nats-0.nats:4222,nats://nats-1.nats:4222,nats://nats-2.nats:4222
      - REPRISE_NATS_REPLICAS=3
