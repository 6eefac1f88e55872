package io.shoal.streams.internal.service;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.api.http.ApiServer;
import io.shoal.streams.internal.api.http.HttpSettings;
import io.shoal.streams.internal.api.http.StreamsPlacement;
import io.shoal.streams.internal.metrics.ShoalMetrics;
import io.shoal.streams.internal.paging.Webhook;
import io.shoal.streams.internal.paging.WebhookSettings;
import io.shoal.streams.internal.topology.EngineStage;
import io.shoal.streams.internal.topology.TopologySettings;
import io.shoal.streams.internal.topology.sharded.ShardedInstance;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.jspecify.annotations.Nullable;

/** All that {@code run} and {@code demo} start once they have a cluster: the processor and its HTTP server. */
public final class Instance implements AutoCloseable {
    private final ApiServer api;
    private final @Nullable ShardedInstance sharded;
    private final ProcessorService processor;
    private final @Nullable Webhook webhook;
    private final KafkaStatus status;

    private Instance(
            ApiServer api,
            @Nullable ShardedInstance sharded,
            Deployment deployment,
            Optional<WebhookSettings> paging,
            BooleanSupplier stopRequested) {
        this.api = api;
        this.sharded = sharded;
        Application application = deployment.application();
        TopologySettings settings = deployment.settings();
        Topology topology = sharded == null
                ? EngineStage.wholeTopology(settings, api.graphs(), api.metrics())
                : sharded.topology(api.graphs());
        String graphsTopic = sharded == null
                ? application.chunksTopic()
                : application.shardTopics().coordinators();
        String ownUrl = "http://" + api.advertisedAddress();
        webhook = paging.map(given ->
                        new Webhook(given, application.id(), deployment.webhookCheckpoints(), ownUrl, api.metrics()))
                .orElse(null);
        processor = ProcessorService.start(
                deployment.with(StreamsConfig.APPLICATION_SERVER_CONFIG, api.advertisedAddress()),
                topology,
                api.metrics(),
                stopRequested,
                webhook == null ? () -> {} : webhook::prepare);
        if (webhook != null) {
            webhook.start(processor::isLeader);
        }
        api.metrics().watch(processor.streams());
        status = new KafkaStatus(deployment, processor.streams(), api.metrics().impairments());
        api.attachStatus(status);
        api.attach(
                deployment.cluster(),
                ArchiveSetup.prepare(deployment, processor.stateFolder()),
                new StreamsPlacement(processor.streams(), graphsTopic, settings.partitions(), processor::stall));
    }

    /** A start that waits for Kafka gives up when a stop is asked for. */
    public static Instance start(Deployment deployment, HttpSettings http, BooleanSupplier stopRequested) {
        return start(deployment, http, Optional.empty(), stopRequested);
    }

    /** The same, with a webhook if there are settings for one. */
    public static Instance start(
            Deployment deployment, HttpSettings http, Optional<WebhookSettings> paging, BooleanSupplier stopRequested) {
        if (deployment.cluster().properties().containsKey(StreamsConfig.APPLICATION_SERVER_CONFIG)) {
            throw new ShoalException("the Kafka property application.server cannot be changed: use --http-advertise");
        }
        ApiServer api = ApiServer.start(http);
        ShardedInstance sharded = null;
        try {
            if (deployment.shards() > 0) {
                sharded = new ShardedInstance(
                        deployment.cluster(),
                        deployment.application().shardTopics(),
                        deployment.settings(),
                        deployment.shards(),
                        api.metrics());
            }
            return new Instance(api, sharded, deployment, paging, stopRequested);
        } catch (RuntimeException e) {
            if (sharded != null) {
                sharded.close();
            }
            api.close();
            throw e;
        }
    }

    public ProcessorService processor() {
        return processor;
    }

    public ShoalMetrics metrics() {
        return api.metrics();
    }

    /** The dashboard's address. */
    public String url() {
        return api.url();
    }

    /** The server goes last, so that health is told to the end. */
    @Override
    public void close() {
        try (status;
                api;
                sharded) {
            // First, so that the next leader finds its last checkpoint.
            if (webhook != null) {
                webhook.close();
            }
            processor.close();
        }
    }
}
