# Kafka, Shoal and a producer of generated edges. From the project's root:
#   export SHOAL_HTTP_TOKEN=$(openssl rand -hex 16)
#   docker compose -f docker/compose.yaml up --build
# The dashboard is then at http://127.0.0.1:8080, and Kafka at 127.0.0.1:9092.
name: shoal

x-shoal: &shoal
  build:
    context: ..
    dockerfile: docker/Dockerfile
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  kafka:
    image: apache/kafka:4.4.0
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka-data:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      # The most there is. By default the broker forgets Shoal's place in the input after a week down.
      KAFKA_OFFSETS_RETENTION_MINUTES: 2147483647
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:19092"]
      interval: 10s
      timeout: 20s
      retries: 12

  shoal:
    <<: *shoal
    # Bounded, because a refusal that no restart can mend has the same exit status as a passing failure.
    restart: on-failure:5
    stop_grace_period: 30s
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["shoal-data:/data"]
    environment:
      SHOAL_BOOTSTRAP_SERVER: kafka:19092
      SHOAL_RESOLUTION: auto
      SHOAL_HTTP_HOST: 0.0.0.0
      SHOAL_HTTP_TOKEN: ${SHOAL_HTTP_TOKEN:?set it to the token that the dashboard will ask for}
    depends_on:
      kafka: {condition: service_healthy}
    healthcheck:
      # bash is sure to be in the image, and curl is not.
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health/ready HTTP/1.0\r\n\r\n' >&3 && head -n 1 <&3 | grep -q ' 200'
      interval: 5s
      start_period: 2m

  feed:
    <<: *shoal
    # As process 1, bash would ignore SIGTERM.
    init: true
    volumes: ["feed-data:/data"]
    entrypoint: [bash, -e, -o, pipefail, -c]
    # An interrupted feed begins again. Its edges are all distinct and are set, not added, so none counts twice.
    command:
      - |
        if [ -e /data/sent ]; then
          echo 'The edges have been sent already.'
          exit
        fi
        shoal generate evolving --vertices 24000 --edges 120000 --seed 1 |
          sed -e '1s/^/op,/' -e '1!s/^/set,/' |
          shoal send - --rate 250
        touch /data/sent
    environment:
      SHOAL_BOOTSTRAP_SERVER: kafka:19092
    depends_on:
      shoal: {condition: service_healthy}

volumes:
  kafka-data:
  shoal-data:
  feed-data:
