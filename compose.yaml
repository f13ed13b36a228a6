# Sealstone on a real network, with Postgres. The settings go in .env: see docs/operating.md.
services:
  sealstone:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 60s
    env_file: .env
    environment:
      HOST: 0.0.0.0
      PORT: "3000"
      SEALSTONE_DATA_DIR: /data/.sealstone
      DATABASE_URL: postgresql://sealstone:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres:5432/sealstone
    ports:
      - 127.0.0.1:3000:3000
    volumes:
      - sealstone:/data
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - fetch("http://127.0.0.1:3000/api/v1/health").then(({ ok }) => process.exit(Number(!ok)))
      start_period: 60s
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: sealstone
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username sealstone
      interval: 5s

volumes:
  sealstone:
  postgres:
