# A proxy or a token provider for download, in any namespace, carries the label reprise/download-helper.
# intake reads feeds through the same proxy.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: download-helpers
spec:
  podSelector:
    {
      matchExpressions: [{ key: app.kubernetes.io/name, operator: In, values: [download, recorder, intake] }],
    }
  policyTypes: [Egress]
  egress:
    - to:
        - namespaceSelector: {}
          podSelector: { matchLabels: { reprise/download-helper: 'true' } }
