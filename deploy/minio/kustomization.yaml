apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
configMapGenerator:
  - name: minio-setup
    files: [setup.sh, staging.json, reader.json, storage.json]
