# Untried: no Docker engine was at hand. See docs/reference/deploying.md.
name: plumbline

x-plumbline: &plumbline
  build: { context: .., dockerfile: deploy/Dockerfile }
  init: true
  restart: unless-stopped
  depends_on:
    database: { condition: service_healthy }
  environment:
    DATABASE_URL: postgresql://plumbline:${DATABASE_PASSWORD:?}@database/plumbline
    PLUMBLINE_URL: https://${DOMAIN:?}
    PLUMBLINE_SECRET: ${PLUMBLINE_SECRET:?}
    PLUMBLINE_SIGNING_KEY: ${PLUMBLINE_SIGNING_KEY:?}
    PLUMBLINE_SMTP_URL: ${PLUMBLINE_SMTP_URL:-}
    PLUMBLINE_MAIL_FROM: ${PLUMBLINE_MAIL_FROM:-}

services:
  database:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: plumbline
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?}
    volumes: [database:/var/lib/postgresql]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=plumbline]
      interval: 5s

  web:
    <<: *plumbline
    command: [serve, --no-worker]
    deploy: { replicas: 2 }

  worker:
    <<: *plumbline
    command: [worker]
    deploy: { replicas: 2 }

  proxy:
    # Caddy passes Host on with its port. Any proxy in its place must too: in nginx, $http_host and not $host.
    image: caddy:2
    restart: unless-stopped
    command: [caddy, reverse-proxy, --from, "${DOMAIN:?}", --to, "web:3000"]
    ports: ["80:80", "443:443"]
    volumes: [certificates:/data]

volumes:
  database:
  certificates:
