# A gateway, Prometheus and Grafana. Every port is published on this machine's loopback alone.
#   GRAFANA_PASSWORD=... docker compose -f deploy/compose.yaml up --build
name: fixgate

services:
  gateway:
    build: ..
    command: [serve, --data, /data, --config, /config, --host, 0.0.0.0, --http-host, 0.0.0.0]
    environment:
      # If it is not set, the gateway makes one and keeps it in /data/admin-token.
      FIXGATE_ADMIN_TOKEN: ${FIXGATE_ADMIN_TOKEN:-}
    ports: ["127.0.0.1:9878:9878", "127.0.0.1:9464:9464"]
    volumes:
      - gateway-data:/data
      # A firm outside the container is not on its loopback, so its session needs a password or a certificate.
      - ${FIXGATE_CONFIG:-../config}:/config:ro
    stop_grace_period: 30s
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v2.53.0
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus-data:/prometheus
    restart: unless-stopped

  grafana:
    image: grafana/grafana:11.3.0
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?choose a password for Grafana}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/fixgate.json
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana-data:/var/lib/grafana
    depends_on: [prometheus]
    restart: unless-stopped

volumes:
  gateway-data:
  prometheus-data:
  grafana-data:
