# Set POSTGRES_PASSWORD and LOTSHARE_ADMIN_KEY, in the environment or in .env, then: docker compose up --build
name: lotshare

x-lotshare: &lotshare
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: [no-new-privileges:true]
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

x-settings: &settings # The password goes apart from the address, where it would need escaping.
  DATABASE_URL: postgresql://lotshare@postgres:5432/lotshare
  PGPASSWORD: ${POSTGRES_PASSWORD:?set it to a long random text}
  REDIS_URL: redis://redis:6379
  LOTSHARE_ADMIN_KEY: ${LOTSHARE_ADMIN_KEY:?set it to a long random text}

x-timing: &timing
  interval: 10s
  timeout: 5s
  start_period: 60s

services:
  server:
    <<: *lotshare
    command: [serve, --no-worker]
    environment: *settings
    ports:
      # Keys travel in the clear, so other machines should come through a proxy with TLS.
      - 127.0.0.1:${PORT:-4000}:4000
    volumes:
      - lotshare:/data
    healthcheck:
      <<: *timing
      test:
        - CMD
        - node
        - -e
        - fetch('http://127.0.0.1:' + process.env.PORT + '/readyz').then((answer) => process.exit(Number(!answer.ok)))

  worker:
    <<: *lotshare
    command: [worker]
    environment:
      <<: *settings
      LOTSHARE_WORKER_PORT: '4001'
    healthcheck:
      <<: *timing
      test:
        - CMD
        - node
        - -e
        - fetch('http://127.0.0.1:' + process.env.LOTSHARE_WORKER_PORT + '/readyz').then((answer) => process.exit(Number(!answer.ok)))

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: lotshare
      POSTGRES_DB: lotshare
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it to a long random text}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      <<: *timing
      # Over TCP: the temporary server of the first start listens on its socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=lotshare]

  redis:
    image: redis:8
    restart: unless-stopped
    command: [redis-server, --appendonly, 'yes', --maxmemory-policy, noeviction]
    volumes:
      - redis:/data
    healthcheck:
      <<: *timing
      test: [CMD, redis-cli, -e, ping]

volumes:
  lotshare:
  postgres:
  redis:
