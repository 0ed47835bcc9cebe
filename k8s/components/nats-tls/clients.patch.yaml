apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-client
spec:
  template:
    spec:
      containers:
        - name: reprise
          volumeMounts:
            - { name: nats-ca, mountPath: /etc/nats-tls }
      volumes:
        - name: nats-ca
          secret:
            secretName: nats-tls
            items: [{ key: ca.crt, path: ca.crt }]
