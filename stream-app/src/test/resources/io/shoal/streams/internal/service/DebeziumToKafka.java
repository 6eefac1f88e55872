import io.debezium.engine.ChangeEvent;
import io.debezium.engine.DebeziumEngine;
import io.debezium.engine.format.Json;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Runs Debezium's embedded engine, and sends what it writes to Kafka as it is. Its arguments are the brokers and a file
 * of settings. It is launched as source, so that the build needs none of Debezium's libraries.
 */
class DebeziumToKafka {
    public static void main(String[] arguments) throws Exception {
        ProcessHandle.current().parent().orElseThrow().onExit().thenRun(() -> System.exit(1));
        Properties settings = new Properties();
        try (Reader file = Files.newBufferedReader(Path.of(arguments[1]))) {
            settings.load(file);
        }
        var producer = new KafkaProducer<>(
                Map.<String, Object>of("bootstrap.servers", arguments[0]), new StringSerializer(), new StringSerializer());
        DebeziumEngine.create(Json.class)
                .using(settings)
                .notifying((changes, committer) -> {
                    for (ChangeEvent<String, String> change : changes) {
                        producer.send(
                                new ProducerRecord<>(change.destination(), change.key(), change.value()),
                                (written, failure) -> exitOn(failure));
                    }
                    producer.flush();
                    for (ChangeEvent<String, String> change : changes) {
                        committer.markProcessed(change);
                    }
                    committer.markBatchFinished();
                })
                .using((success, message, failure) -> exitOn(failure))
                .build()
                .run();
    }

    private static void exitOn(Throwable failure) {
        if (failure != null) {
            failure.printStackTrace();
            System.exit(1);
        }
    }
}
