apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: reprise
resources:
  - namespace.yaml
  - ../../deploy/nats
  - nats/service.yaml
  - nats/statefulset.yaml
  - migrate.yaml
  - backup.yaml
  - services/intake.yaml
  - services/download.yaml
  - services/recorder.yaml
  - services/transcode.yaml
  - services/storage.yaml
  - services/catalog.yaml
  - services/web.yaml
  - services/web.service.yaml
  - scaling/download.yaml
  - scaling/transcode.yaml
  - disruption-budgets.yaml
  - network/default.yaml
  - network/services.yaml
  - network/nats.yaml
  - network/web.yaml
  - network/internet.yaml
  - network/download-helpers.yaml
patches:
  - path: services/every-service.patch.yaml
    target: { kind: Deployment }
configMapGenerator:
  - name: settings
    literals:
      - REPRISE_NATS_URL=nats://nats:4222
