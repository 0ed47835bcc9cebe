apiVersion: v1
kind: Service
metadata:
  name: nats
spec:
  clusterIP: None
  # The nodes of a cluster must find each other before any of them is ready.
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/name: nats }
  ports:
    - { name: clients, port: 4222 }
    - { name: routes, port: 6222 }
    - { name: monitoring, port: 8222 }
