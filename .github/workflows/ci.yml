name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        node: [20, 26]
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
      - run: .ci/run

  compose:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - run: deploy/passwords.sh > .env
      - run: docker compose build
      - run: docker compose up --detach --wait --scale transcode=4 intake download transcode storage catalog web
      - name: Archive a video
        run: .ci/archive-one reprise-transcode http://127.0.0.1:8080 "$(sed -n 's/^REPRISE_ADMIN_KEY=//p' .env)"
      - if: failure()
        run: docker compose logs

  kind:
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - uses: helm/kind-action@v1
        with:
          cluster_name: kind
      - name: Build the images
        run: |
          deploy/build-images.sh dev
          kind load docker-image reprise:dev reprise-download:dev reprise-transcode:dev
      - run: helm install keda keda --repo https://kedacore.github.io/charts --namespace keda --create-namespace --wait
      - name: Start Reprise, and see transcode scale to zero
        run: |
          kubectl apply --kustomize k8s/overlays/dev
          kubectl --namespace reprise wait deployment --all --for=condition=Available --timeout=10m
          kubectl --namespace reprise wait deployment/transcode --for=jsonpath='{.spec.replicas}'=0 --timeout=5m
      - name: Archive a video
        run: |
          kubectl --namespace reprise port-forward service/web 8080:80 &
          .ci/archive-one reprise-transcode:dev http://127.0.0.1:8080 dev-admin-key
      - if: failure()
        run: |
          kubectl --namespace reprise describe pods,scaledobjects
          kubectl --namespace reprise logs --selector app.kubernetes.io/name --prefix --tail=100
