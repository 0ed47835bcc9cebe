# A consumer's lag counts jobs that wait and jobs in hand, so a busy pod is not scaled away.
# Each threshold is the number of such jobs that one pod works on at once.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: transcode
spec:
  scaleTargetRef: { name: transcode }
  minReplicaCount: 0
  maxReplicaCount: 8
  pollingInterval: 5
  cooldownPeriod: 120
  triggers:
    - type: nats-jetstream
      name: transcode-urgent
      metadata:
        natsServerMonitoringEndpoint: nats.reprise.svc:8222
        account: REPRISE
        stream: WORK
        consumer: transcode-urgent
        lagThreshold: '2'
    - type: nats-jetstream
      name: transcode-backlog
      metadata:
        natsServerMonitoringEndpoint: nats.reprise.svc:8222
        account: REPRISE
        stream: WORK
        consumer: transcode-backlog
        lagThreshold: '2'
    - type: nats-jetstream
      name: encode-urgent
      metadata:
        natsServerMonitoringEndpoint: nats.reprise.svc:8222
        account: REPRISE
        stream: WORK
        consumer: encode-urgent
        lagThreshold: '2'
    - type: nats-jetstream
      name: encode-backlog
      metadata:
        natsServerMonitoringEndpoint: nats.reprise.svc:8222
        account: REPRISE
        stream: WORK
        consumer: encode-backlog
        lagThreshold: '2'
