# A proxy or a token provider for download, in any namespace, carries the label reprise/download-helper.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: download-helpers
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: download } }
  policyTypes: [Egress]
  egress:
    - to:
        - namespaceSelector: {}
          podSelector: { matchLabels: { reprise/download-helper: 'true' } }
