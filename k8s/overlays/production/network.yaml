# Narrow this to your database's address with `to`.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-postgres
spec:
  podSelector:
    {
      matchExpressions:
        [{ key: app.kubernetes.io/name, operator: In, values: [intake, catalog, web, migrate, backup] }],
    }
  policyTypes: [Egress]
  egress:
    - ports: [{ port: 5432 }]
---
# R2 is on the internet, which download and web reach already.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-buckets
spec:
  podSelector:
    {
      matchExpressions:
        [{ key: app.kubernetes.io/name, operator: In, values: [transcode, storage, catalog] }],
    }
  policyTypes: [Egress]
  egress:
    - ports: [{ port: 443 }]
