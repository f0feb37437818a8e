# Any Debian-like image with Node and npm on its PATH will do.
ARG BASE_IMAGE=node:24-slim

FROM ${BASE_IMAGE} AS build
WORKDIR /opt/fixgate
COPY package.json package-lock.json .npmrc ./
RUN npm ci --include=dev --ignore-scripts --no-audit --no-fund
COPY . .
# What `npm pack` ships, with the locked dependencies that it needs to run.
RUN tarball=$(npm pack --silent) \
  && tar -xzf "$tarball" \
  && cp package-lock.json .npmrc package/ \
  && cd package \
  && npm ci --omit=dev --ignore-scripts --prefer-offline --no-audit --no-fund \
  && sed -i -E 's/^(host|httpHost): .*/\1: 0.0.0.0/' config/gateway.yaml

FROM ${BASE_IMAGE}
ENV NODE_ENV=production
COPY --from=build /opt/fixgate/package /opt/fixgate
RUN ln -s /opt/fixgate/dist/cli/main.js /usr/local/bin/fixgate \
  && useradd --uid 10001 --user-group --no-create-home --shell /usr/sbin/nologin fixgate \
  && install -d -o fixgate -g fixgate -m 700 /data
USER 10001
# Every command's default data folder, `data`, is then the volume.
WORKDIR /
VOLUME /data
EXPOSE 9878 9464
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:9464/healthz').then(({ ok }) => process.exit(ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["fixgate"]
CMD ["serve", "--host", "0.0.0.0", "--http-host", "0.0.0.0"]
