# Three NATS servers and two gateways on one machine, to rehearse takeovers. Ports are published on loopback alone.
#   FIXGATE_ADMIN_TOKEN=... docker compose -f deploy/standby/compose.yaml up --build
name: fixgate-standby

x-nats: &nats
  image: nats:2.11
  command: [--config, /etc/nats/nats.conf]
  restart: unless-stopped

x-gateway: &gateway
  build: ../..
  command:
    - serve
    - --journal=nats://nats-1:4222,nats-2:4222,nats-3:4222
    - --config=/config
    - --host=0.0.0.0
    - --http-host=0.0.0.0
  environment:
    FIXGATE_ADMIN_TOKEN: ${FIXGATE_ADMIN_TOKEN:?choose one token for both gateways}
  volumes:
    # A firm outside the container is not on its loopback, so its session needs a password or a certificate.
    - ${FIXGATE_CONFIG:-../../config}:/config:ro
  depends_on: [nats-1, nats-2, nats-3]
  stop_grace_period: 30s
  restart: unless-stopped

services:
  nats-1:
    <<: *nats
    environment: { NATS_NAME: nats-1 }
    volumes: ["./nats.conf:/etc/nats/nats.conf:ro", "nats-1:/data"]

  nats-2:
    <<: *nats
    environment: { NATS_NAME: nats-2 }
    volumes: ["./nats.conf:/etc/nats/nats.conf:ro", "nats-2:/data"]

  nats-3:
    <<: *nats
    environment: { NATS_NAME: nats-3 }
    volumes: ["./nats.conf:/etc/nats/nats.conf:ro", "nats-3:/data"]

  gateway-a:
    <<: *gateway
    ports: ["127.0.0.1:9878:9878", "127.0.0.1:9464:9464"]

  gateway-b:
    <<: *gateway
    ports: ["127.0.0.1:9879:9878", "127.0.0.1:9465:9464"]

volumes:
  nats-1:
  nats-2:
  nats-3:
