# deploy/passwords.sh > .env && docker compose up --detach --build
# Then sign in at http://localhost:8080 with REPRISE_ADMIN_KEY from .env. See docs/compose.md.
name: reprise

x-service: &service
  build: { context: ., dockerfile: deploy/Dockerfile, target: slim }
  env_file: [{ path: settings.env, required: false }]
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  volumes: [/scratch]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  stop_grace_period: 40s
  healthcheck:
    test:
      [CMD, node, --eval, "fetch('http://127.0.0.1:8080/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
    interval: 10s
    timeout: 8s
    start_period: 60s
  depends_on:
    migrate: { condition: service_completed_successfully }
    minio-setup: { condition: service_completed_successfully }

x-servers: &servers
  REPRISE_NATS_URL: nats://nats:4222
  REPRISE_S3_ENDPOINT: http://minio:9000

x-staging-key: &staging-key
  REPRISE_S3_STAGING_ACCESS_KEY: staging
  REPRISE_S3_STAGING_SECRET_KEY: ${S3_STAGING_SECRET:?make the passwords with deploy/passwords.sh > .env}

x-reader-key: &reader-key
  REPRISE_S3_ARCHIVE_ACCESS_KEY: reader
  REPRISE_S3_ARCHIVE_SECRET_KEY: ${S3_READER_SECRET:?}

x-intake: &intake
  <<: *servers
  REPRISE_NATS_USER: intake
  REPRISE_NATS_PASSWORD: ${NATS_INTAKE_PASSWORD:?}
  REPRISE_DATABASE_URL: postgres://reprise_intake:${POSTGRES_INTAKE_PASSWORD:?}@postgres:5432/reprise
  REPRISE_ENCRYPTION_KEY: ${REPRISE_ENCRYPTION_KEY:-}

services:
  intake:
    <<: *service
    command: [run, intake]
    networks: [default, database]
    environment: *intake

  download:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, target: download }
    command: [run, download]
    networks: [default, tokens]
    environment:
      <<: [*servers, *staging-key]
      REPRISE_NATS_USER: download
      REPRISE_NATS_PASSWORD: ${NATS_DOWNLOAD_PASSWORD:?}

  transcode:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, target: transcode }
    command: [run, transcode]
    environment:
      <<: [*servers, *staging-key]
      REPRISE_NATS_USER: transcode
      REPRISE_NATS_PASSWORD: ${NATS_TRANSCODE_PASSWORD:?}

  storage:
    <<: *service
    command: [run, storage]
    # The mirror's keys are for this service alone.
    env_file: [{ path: settings.env, required: false }, { path: mirror.env, required: false }]
    environment:
      <<: *servers
      REPRISE_NATS_USER: storage
      REPRISE_NATS_PASSWORD: ${NATS_STORAGE_PASSWORD:?}
      REPRISE_S3_ACCESS_KEY: storage
      REPRISE_S3_SECRET_KEY: ${S3_STORAGE_SECRET:?}

  catalog:
    <<: *service
    command: [run, catalog]
    networks: [default, database]
    environment:
      <<: [*servers, *reader-key]
      REPRISE_NATS_USER: catalog
      REPRISE_NATS_PASSWORD: ${NATS_CATALOG_PASSWORD:?}
      REPRISE_DATABASE_URL: postgres://reprise_catalog:${POSTGRES_CATALOG_PASSWORD:?}@postgres:5432/reprise

  web:
    <<: *service
    command: [run, web]
    networks: [default, database]
    ports: ['${REPRISE_LISTEN:-127.0.0.1:8080}:8080']
    environment:
      <<: [*servers, *staging-key, *reader-key]
      REPRISE_NATS_USER: web
      REPRISE_NATS_PASSWORD: ${NATS_WEB_PASSWORD:?}
      REPRISE_DATABASE_URL: postgres://reprise_web:${POSTGRES_WEB_PASSWORD:?}@postgres:5432/reprise
      REPRISE_ADMIN_KEY: ${REPRISE_ADMIN_KEY:?}
      REPRISE_ENCRYPTION_KEY: ${REPRISE_ENCRYPTION_KEY:-}

  # catalog and web migrate as they start: no other role may touch their schemas.
  migrate:
    <<: *service
    command: [migrate, intake, queues]
    restart: on-failure
    healthcheck: { disable: true }
    networks: [default, database]
    environment: *intake
    depends_on:
      nats: { condition: service_healthy }
      postgres: { condition: service_healthy }

  # As the administrator: roles are made at the first start alone, and an older volume has none for this.
  backup:
    <<: *service
    command: [backup, --daily]
    healthcheck: { disable: true }
    networks: [database]
    volumes: ['${REPRISE_BACKUPS:-backups}:/backups']
    environment:
      REPRISE_DATABASE_URL: postgres://postgres:${POSTGRES_PASSWORD:?}@postgres:5432/reprise
      REPRISE_BACKUP_DIR: /backups
    depends_on:
      intake: { condition: service_healthy }
      catalog: { condition: service_healthy }
      web: { condition: service_healthy }

  # Makes YouTube's PO tokens. It asks for no password, so only download shares its network.
  po-token:
    profiles: [po-token]
    # The same version as the plugin in the download image.
    image: docker.io/brainicism/bgutil-ytdlp-pot-provider:2.0.2
    init: true
    restart: unless-stopped
    networks: [tokens]
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']

  nats:
    image: docker.io/library/nats:2.15-alpine
    command: [nats-server, --config, /etc/nats/server.conf]
    restart: unless-stopped
    ports: ['${NATS_LISTEN:-127.0.0.1:4222}:4222']
    volumes: ['./deploy/nats:/etc/nats:ro', 'nats:/data']
    environment:
      NATS_INTAKE_PASSWORD: ${NATS_INTAKE_PASSWORD:?}
      NATS_DOWNLOAD_PASSWORD: ${NATS_DOWNLOAD_PASSWORD:?}
      NATS_TRANSCODE_PASSWORD: ${NATS_TRANSCODE_PASSWORD:?}
      NATS_STORAGE_PASSWORD: ${NATS_STORAGE_PASSWORD:?}
      NATS_CATALOG_PASSWORD: ${NATS_CATALOG_PASSWORD:?}
      NATS_WEB_PASSWORD: ${NATS_WEB_PASSWORD:?}
      NATS_BOT_PASSWORD: ${NATS_BOT_PASSWORD:?}
      NATS_VOLUNTEER_DOWNLOAD_PASSWORD: ${NATS_VOLUNTEER_DOWNLOAD_PASSWORD:?}
      NATS_VOLUNTEER_TRANSCODE_PASSWORD: ${NATS_VOLUNTEER_TRANSCODE_PASSWORD:?}
    healthcheck:
      test: [CMD, wget, --quiet, --spider, 'http://127.0.0.1:8222/healthz']
      interval: 5s

  postgres:
    image: docker.io/library/postgres:18-trixie
    restart: unless-stopped
    networks: [database]
    shm_size: 256mb
    volumes:
      - ./deploy/postgres/roles.sql:/docker-entrypoint-initdb.d/roles.sql:ro
      - postgres:/var/lib/postgresql
    environment:
      POSTGRES_DB: reprise
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
      POSTGRES_INTAKE_PASSWORD: ${POSTGRES_INTAKE_PASSWORD:?}
      POSTGRES_CATALOG_PASSWORD: ${POSTGRES_CATALOG_PASSWORD:?}
      POSTGRES_WEB_PASSWORD: ${POSTGRES_WEB_PASSWORD:?}
    healthcheck:
      # Over TCP, because the server that runs the first set-up answers on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=postgres]
      interval: 5s
      start_period: 60s

  # MinIO no longer publishes images. This one is Chainguard's build of its source.
  minio:
    image: &minio-image cgr.dev/chainguard/minio:latest
    command: [server, /data]
    restart: unless-stopped
    volumes: ['minio:/data']
    environment:
      MINIO_ROOT_USER: root
      MINIO_ROOT_PASSWORD: ${MINIO_ROOT_PASSWORD:?}
    healthcheck:
      test: [CMD, mc, ready, local]
      interval: 5s

  minio-setup:
    image: *minio-image
    entrypoint: [sh, /setup/setup.sh]
    volumes: ['./deploy/minio:/setup:ro']
    environment:
      MC_CONFIG_DIR: /tmp/mc
      MINIO_URL: http://minio:9000
      MINIO_ROOT_PASSWORD: ${MINIO_ROOT_PASSWORD:?}
      S3_STAGING_SECRET: ${S3_STAGING_SECRET:?}
      S3_READER_SECRET: ${S3_READER_SECRET:?}
      S3_STORAGE_SECRET: ${S3_STORAGE_SECRET:?}
    depends_on:
      minio: { condition: service_healthy }

networks:
  database: { internal: true }
  tokens:

volumes:
  backups:
  nats:
  postgres:
  minio:
