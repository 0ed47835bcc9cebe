#!/bin/sh
# Makes the two buckets and three keys on a MinIO server. Safe to run again.
set -eu
cd "$(dirname "$0")"

until mc alias set store "$MINIO_URL" root "$MINIO_ROOT_PASSWORD"; do sleep 2; done
mc mb --ignore-existing store/reprise-staging store/reprise-archive

add_key() {
  mc admin policy create store "$1" "$1.json"
  mc admin user add store "$1" "$2"
  mc admin policy attach store "$1" --user "$1"
}

add_key staging "$S3_STAGING_SECRET"
add_key reader "$S3_READER_SECRET"
add_key storage "$S3_STORAGE_SECRET"
