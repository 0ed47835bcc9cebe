#!/bin/sh
# Builds the three images: deploy/build-images.sh TAG [REGISTRY]. With a registry, it pushes them too.
set -eu
cd "$(dirname "$0")/.."
tag=${1:?Usage: deploy/build-images.sh TAG [REGISTRY]} registry=${2:-}

for target in slim transcode download; do
  name=reprise-$target
  image=${registry:+$registry/}${name%-slim}:$tag
  docker build --file deploy/Dockerfile --target "$target" --tag "$image" .
  [ -z "$registry" ] || docker push "$image"
done
