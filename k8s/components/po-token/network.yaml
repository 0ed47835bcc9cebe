# The provider asks for no password, and runs scripts that its callers give it. Only download and recorder are let in.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: po-token
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: po-token } }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: { matchLabels: { app.kubernetes.io/name: download } }
        - podSelector: { matchLabels: { app.kubernetes.io/name: recorder } }
      ports: [{ port: 4416 }]
