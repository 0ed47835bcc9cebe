# Video sites limit by address, so more pods soon stop helping.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: download
spec:
  scaleTargetRef: { name: download }
  # One stays up to answer questions, such as which channel an address names.
  minReplicaCount: 1
  maxReplicaCount: 3
  triggers:
    - type: nats-jetstream
      name: download-urgent
      metadata:
        natsServerMonitoringEndpoint: nats.reprise.svc:8222
        account: REPRISE
        stream: WORK
        consumer: download-urgent
        lagThreshold: '3'
    - type: nats-jetstream
      name: download-backlog
      metadata:
        natsServerMonitoringEndpoint: nats.reprise.svc:8222
        account: REPRISE
        stream: WORK
        consumer: download-backlog
        lagThreshold: '3'
    - type: nats-jetstream
      name: listing-urgent
      metadata:
        natsServerMonitoringEndpoint: nats.reprise.svc:8222
        account: REPRISE
        stream: WORK
        consumer: listing-urgent
        lagThreshold: '2'
    - type: nats-jetstream
      name: listing-backlog
      metadata:
        natsServerMonitoringEndpoint: nats.reprise.svc:8222
        account: REPRISE
        stream: WORK
        consumer: listing-backlog
        lagThreshold: '2'
