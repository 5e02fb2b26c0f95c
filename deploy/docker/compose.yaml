# Latchkey on one host: PostgreSQL, both services and nginx. It reads .env and tls/ from this folder; see
# docs/operations.md.
name: latchkey

x-service: &service
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 40s

x-settings: &settings
  LATCHKEY_ISSUER: ${LATCHKEY_ISSUER:?}
  LATCHKEY_RESOURCE_URL: ${LATCHKEY_RESOURCE_URL:?}
  LATCHKEY_INTROSPECTION_SECRET: ${LATCHKEY_INTROSPECTION_SECRET:?}
  LATCHKEY_FACTOR_SECRET: ${LATCHKEY_FACTOR_SECRET:?}
  LATCHKEY_TRUSTED_PROXIES: 172.28.0.2
  LATCHKEY_METRICS_LISTEN: ":9080"
  LATCHKEY_DRAIN: 5s

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    # The DETAIL line of an error quotes row values, such as addresses.
    command: [postgres, -c, log_error_verbosity=terse]
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
      AUTHSERVER_PASSWORD: ${AUTHSERVER_PASSWORD:?}
      RESOURCEAPI_PASSWORD: ${RESOURCEAPI_PASSWORD:?}
    volumes:
      - postgres:/var/lib/postgresql/data
      - ../postgres/roles.sql:/docker-entrypoint-initdb.d/1-roles.sql:ro
      - ./passwords.sql:/docker-entrypoint-initdb.d/2-passwords.sql:ro
    healthcheck:
      # Over TCP, which opens only once the roles exist.
      test: [CMD, pg_isready, --host=127.0.0.1]
      interval: 2s
      retries: 30

  authserver:
    <<: *service
    build: { context: ../.., dockerfile: deploy/docker/Dockerfile, target: authserver }
    environment:
      <<: *settings
      LATCHKEY_DATABASE_URL: &owner postgres://latchkey_authserver:${AUTHSERVER_PASSWORD:?}@postgres/latchkey
      LATCHKEY_SECRET: ${LATCHKEY_SECRET:?}
      LATCHKEY_SMTP_ADDRESS: ${LATCHKEY_SMTP_ADDRESS:?}
      LATCHKEY_SMTP_USERNAME: ${LATCHKEY_SMTP_USERNAME:-}
      LATCHKEY_SMTP_PASSWORD: ${LATCHKEY_SMTP_PASSWORD:-}
      LATCHKEY_MAIL_FROM: ${LATCHKEY_MAIL_FROM:?}
    depends_on:
      postgres: { condition: service_healthy }

  # Runs once authserver has migrated the database.
  grants:
    image: postgres:17
    user: postgres
    environment:
      OWNER_URL: *owner
    command: [sh, -c, 'psql "$$OWNER_URL" --set ON_ERROR_STOP=1 --file /grants.sql']
    volumes:
      - ../postgres/grants.sql:/grants.sql:ro
    depends_on:
      authserver: { condition: service_healthy }

  resourceapi:
    <<: *service
    build: { context: ../.., dockerfile: deploy/docker/Dockerfile, target: resourceapi }
    environment:
      <<: *settings
      LATCHKEY_DATABASE_URL: postgres://latchkey_resourceapi:${RESOURCEAPI_PASSWORD:?}@postgres/latchkey
      LATCHKEY_AUTHSERVER_URL: http://authserver:8080
      LATCHKEY_AVATAR_STORE: /var/lib/latchkey/avatars
    volumes:
      - avatars:/var/lib/latchkey
    depends_on:
      grants: { condition: service_completed_successfully }

  nginx:
    image: nginx:1.28
    restart: unless-stopped
    ports: ["80:80", "443:443"]
    networks:
      default: { ipv4_address: 172.28.0.2 }
    volumes:
      - ../nginx/latchkey.conf:/etc/nginx/conf.d/default.conf:ro
      - ../nginx/proxy.inc:/etc/nginx/latchkey/proxy.inc:ro
      - ./upstreams.conf:/etc/nginx/conf.d/upstreams.conf:ro
      - ./tls:/etc/latchkey/tls:ro
    # nginx looks the replicas up only when it starts.
    depends_on:
      authserver: { condition: service_healthy, restart: true }
      resourceapi: { condition: service_healthy, restart: true }

networks:
  default:
    ipam:
      config:
        - { subnet: 172.28.0.0/24, ip_range: 172.28.0.128/25, gateway: 172.28.0.1 }

volumes:
  postgres:
  avatars:
