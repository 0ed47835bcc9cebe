# Everything in one namespace, for a cluster on your own machine. The passwords are public, so it has no Ingress.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: reprise
resources:
  - ../../base
  - ../../../deploy/postgres
  - ../../../deploy/minio
  - postgres.yaml
  - minio.yaml
  - minio-setup.yaml
  - network.yaml
images:
  - { name: reprise, newTag: dev }
  - { name: reprise-download, newTag: dev }
  - { name: reprise-transcode, newTag: dev }
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - REPRISE_S3_ENDPOINT=http://minio:9000
secretGenerator:
  - name: intake
    literals:
      - REPRISE_NATS_PASSWORD=dev-nats-intake
      - REPRISE_DATABASE_URL=postgres://reprise_intake:dev-postgres-intake@postgres:5432/reprise
      - REPRISE_ENCRYPTION_KEY=dev-encryption-key-that-everyone-knows
  - name: download
    literals:
      - REPRISE_NATS_PASSWORD=dev-nats-download
      - REPRISE_S3_STAGING_ACCESS_KEY=staging
      - REPRISE_S3_STAGING_SECRET_KEY=dev-s3-staging
  - name: transcode
    literals:
      - REPRISE_NATS_PASSWORD=dev-nats-transcode
      - REPRISE_S3_STAGING_ACCESS_KEY=staging
      - REPRISE_S3_STAGING_SECRET_KEY=dev-s3-staging
  - name: storage
    literals:
      - REPRISE_NATS_PASSWORD=dev-nats-storage
      - REPRISE_S3_ACCESS_KEY=storage
      - REPRISE_S3_SECRET_KEY=dev-s3-storage
  - name: catalog
    literals:
      - REPRISE_NATS_PASSWORD=dev-nats-catalog
      - REPRISE_DATABASE_URL=postgres://reprise_catalog:dev-postgres-catalog@postgres:5432/reprise
      - REPRISE_S3_ARCHIVE_ACCESS_KEY=reader
      - REPRISE_S3_ARCHIVE_SECRET_KEY=dev-s3-reader
  - name: web
    literals:
      - REPRISE_NATS_PASSWORD=dev-nats-web
      - REPRISE_DATABASE_URL=postgres://reprise_web:dev-postgres-web@postgres:5432/reprise
      - REPRISE_S3_STAGING_ACCESS_KEY=staging
      - REPRISE_S3_STAGING_SECRET_KEY=dev-s3-staging
      - REPRISE_S3_ARCHIVE_ACCESS_KEY=reader
      - REPRISE_S3_ARCHIVE_SECRET_KEY=dev-s3-reader
      - REPRISE_ADMIN_KEY=dev-admin-key
      - REPRISE_ENCRYPTION_KEY=dev-encryption-key-that-everyone-knows
  - name: backup
    literals:
      - REPRISE_DATABASE_URL=postgres://reprise_backup:dev-postgres-backup@postgres:5432/reprise
  - name: nats
    literals:
      - NATS_INTAKE_PASSWORD=dev-nats-intake
      - NATS_DOWNLOAD_PASSWORD=dev-nats-download
      - NATS_TRANSCODE_PASSWORD=dev-nats-transcode
      - NATS_STORAGE_PASSWORD=dev-nats-storage
      - NATS_CATALOG_PASSWORD=dev-nats-catalog
      - NATS_WEB_PASSWORD=dev-nats-web
      - NATS_BOT_PASSWORD=dev-nats-bot
      - NATS_VOLUNTEER_DOWNLOAD_PASSWORD=dev-nats-volunteer-download
      - NATS_VOLUNTEER_TRANSCODE_PASSWORD=dev-nats-volunteer-transcode
  - name: postgres
    literals:
      - POSTGRES_PASSWORD=dev-postgres
      - POSTGRES_INTAKE_PASSWORD=dev-postgres-intake
      - POSTGRES_CATALOG_PASSWORD=dev-postgres-catalog
      - POSTGRES_WEB_PASSWORD=dev-postgres-web
      - POSTGRES_BACKUP_PASSWORD=dev-postgres-backup
  - name: minio
    literals:
      - MINIO_ROOT_PASSWORD=dev-minio-root
      - S3_STAGING_SECRET=dev-s3-staging
      - S3_READER_SECRET=dev-s3-reader
      - S3_STORAGE_SECRET=dev-s3-storage
