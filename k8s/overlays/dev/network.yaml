# Three services have tables.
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
    - to:
        - podSelector: { matchLabels: { app.kubernetes.io/name: postgres } }
      ports: [{ port: 5432 }]
---
# Only they are let in.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: postgres
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: postgres } }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            {
              matchExpressions:
                [
                  {
                    key: app.kubernetes.io/name,
                    operator: In,
                    values: [intake, catalog, web, migrate, backup],
                  },
                ],
            }
      ports: [{ port: 5432 }]
---
# All but intake use a bucket.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-minio
spec:
  podSelector:
    {
      matchExpressions:
        [
          {
            key: app.kubernetes.io/name,
            operator: In,
            values: [download, recorder, transcode, storage, catalog, web, minio-setup],
          },
        ],
    }
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector: { matchLabels: { app.kubernetes.io/name: minio } }
      ports: [{ port: 9000 }]
---
# Their keys decide which.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: minio
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: minio } }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: {}
      ports: [{ port: 9000 }]
