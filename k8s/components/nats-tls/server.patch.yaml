apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: nats
spec:
  template:
    spec:
      containers:
        - name: nats
          command: [nats-server, --tls, --tlscert, /etc/nats-tls/tls.crt, --tlskey, /etc/nats-tls/tls.key]
          volumeMounts:
            - { name: tls, mountPath: /etc/nats-tls }
      volumes:
        - { name: tls, secret: { secretName: nats-tls } }
