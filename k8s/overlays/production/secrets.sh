#!/bin/sh
# Prints one Secret for each service, with that service's credentials alone:
#   k8s/overlays/production/secrets.sh production.env | kubectl apply --filename -
# The file holds the output of deploy/passwords.sh, and what docs/kubernetes.md adds to it.
set -eu
# shellcheck source=/dev/null
. "$(realpath "${1:?Name the file of passwords.}")"
: "${POSTGRES_ADDRESS:?}" "${S3_STAGING_KEY:?}" "${S3_READER_KEY:?}" "${S3_STORAGE_KEY:?}"

secret() {
  printf -- '---\napiVersion: v1\nkind: Secret\nmetadata: { name: %s, namespace: reprise }\ndata:\n' "$1"
}

entry() {
  printf '  %s: %s\n' "$1" "$(printf %s "$2" | base64 | tr -d '\n')"
}

optional() {
  [ -z "$2" ] || entry "$1" "$2"
}

service() {
  secret "$1"
  entry REPRISE_NATS_PASSWORD "$2"
}

database() {
  entry REPRISE_DATABASE_URL "postgres://reprise_$1:$2@$POSTGRES_ADDRESS"
}

staging_key() {
  entry REPRISE_S3_STAGING_ACCESS_KEY "$S3_STAGING_KEY"
  entry REPRISE_S3_STAGING_SECRET_KEY "$S3_STAGING_SECRET"
}

reader_key() {
  entry REPRISE_S3_ARCHIVE_ACCESS_KEY "$S3_READER_KEY"
  entry REPRISE_S3_ARCHIVE_SECRET_KEY "$S3_READER_SECRET"
}

encryption_key() {
  [ -z "${REPRISE_ENCRYPTION_KEY:-}" ] || entry REPRISE_ENCRYPTION_KEY "$REPRISE_ENCRYPTION_KEY"
}

service intake "$NATS_INTAKE_PASSWORD"
database intake "$POSTGRES_INTAKE_PASSWORD"
encryption_key

service download "$NATS_DOWNLOAD_PASSWORD"
staging_key

service transcode "$NATS_TRANSCODE_PASSWORD"
staging_key

service storage "$NATS_STORAGE_PASSWORD"
entry REPRISE_S3_ACCESS_KEY "$S3_STORAGE_KEY"
entry REPRISE_S3_SECRET_KEY "$S3_STORAGE_SECRET"
optional REPRISE_S3_MIRROR_ENDPOINT "${REPRISE_S3_MIRROR_ENDPOINT-}"
optional REPRISE_S3_MIRROR_BUCKET "${REPRISE_S3_MIRROR_BUCKET-}"
optional REPRISE_S3_MIRROR_REGION "${REPRISE_S3_MIRROR_REGION-}"
optional REPRISE_S3_MIRROR_ACCESS_KEY "${REPRISE_S3_MIRROR_ACCESS_KEY-}"
optional REPRISE_S3_MIRROR_SECRET_KEY "${REPRISE_S3_MIRROR_SECRET_KEY-}"

service catalog "$NATS_CATALOG_PASSWORD"
database catalog "$POSTGRES_CATALOG_PASSWORD"
reader_key

service web "$NATS_WEB_PASSWORD"
database web "$POSTGRES_WEB_PASSWORD"
staging_key
reader_key
entry REPRISE_ADMIN_KEY "$REPRISE_ADMIN_KEY"
encryption_key

if [ -n "${POSTGRES_BACKUP_PASSWORD:-}" ]; then
  secret backup
  database backup "$POSTGRES_BACKUP_PASSWORD"
else
  echo 'POSTGRES_BACKUP_PASSWORD is not set, so no backup will be made. See docs/backups.md.' >&2
fi

secret nats
grep '^NATS_' "$1" | while IFS='=' read -r name value; do entry "$name" "$value"; done
