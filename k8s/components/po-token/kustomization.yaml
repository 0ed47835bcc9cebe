# A provider of YouTube's PO tokens, for download to ask.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
namespace: reprise
resources:
  - deployment.yaml
  - service.yaml
  - network.yaml
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - REPRISE_PO_TOKEN_PROVIDER=http://po-token:4416
patches:
  - target: { kind: NetworkPolicy, name: internet }
    patch: |
      - { op: add, path: /spec/podSelector/matchExpressions/0/values/-, value: po-token }
  # It makes its tokens through download's proxy, if there is one.
  - target: { kind: NetworkPolicy, name: download-helpers }
    patch: |
      - { op: add, path: /spec/podSelector/matchExpressions/0/values/-, value: po-token }
