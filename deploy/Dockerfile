# Build from the repository's root: docker build --file deploy/Dockerfile --target TARGET .
#   slim       intake, storage, catalog, web and the command
#   transcode  adds ffmpeg
#   download   adds yt-dlp with its PO token plugin, and Deno, with which it solves YouTube's challenges
FROM docker.io/library/node:26-trixie-slim AS node

FROM node AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build

FROM node AS dependencies
WORKDIR /app
COPY package.json package-lock.json ./
# The optional packages are the PostgreSQL of `reprise up`.
RUN npm ci --omit=dev --omit=optional --ignore-scripts

FROM node AS system
# Debian drops a version when it patches it, so a pinned one would soon fail to build.
# hadolint ignore=DL3008
RUN apt-get update \
  && apt-get install --yes --no-install-recommends ca-certificates tini \
  && rm -rf /var/lib/apt/lists/* \
  && install --directory --owner=1000 --group=1000 /scratch /backups \
  && ln --symbolic /app/dist/cli/src/main.js /usr/local/bin/reprise
ENV NODE_ENV=production REPRISE_PORT=8080 REPRISE_SCRATCH_DIR=/scratch HOME=/tmp
WORKDIR /app
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=8s --start-period=60s \
  CMD ["node", "--eval", "fetch(`http://127.0.0.1:${process.env.REPRISE_PORT}/readyz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["tini", "--", "reprise"]

FROM system AS media
# hadolint ignore=DL3008
RUN apt-get update \
  && apt-get install --yes --no-install-recommends ffmpeg \
  && rm -rf /var/lib/apt/lists/*
ENV REPRISE_FFMPEG=ffmpeg REPRISE_FFPROBE=ffprobe

FROM scratch AS app
COPY --from=dependencies /app /app
COPY --from=build /app/dist /app/dist

FROM media AS transcode
COPY --from=app /app /app
USER 1000:1000
CMD ["run", "transcode"]

FROM media AS download
# hadolint ignore=DL3008
RUN apt-get update \
  && apt-get install --yes --no-install-recommends python3-venv \
  && rm -rf /var/lib/apt/lists/* \
  && python3 -m venv /opt/ytdlp
ENV PATH=/opt/ytdlp/bin:$PATH REPRISE_YTDLP=yt-dlp
COPY --from=app /app /app
# Unpinned, and after the code, so that each new build of Reprise takes the newest yt-dlp.
# hadolint ignore=DL3013
RUN pip install --no-cache-dir 'yt-dlp[default,curl-cffi]' 'bgutil-ytdlp-pot-provider==2.0.2' deno
USER 1000:1000
CMD ["run", "download"]

FROM system AS slim
COPY --from=app /app /app
USER 1000:1000
CMD ["--help"]
