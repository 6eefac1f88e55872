package io.shoal.streams.internal.topology;

import io.shoal.streams.ShoalException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the Kafka Streams that an application has brought against those on which the {@link CommitHook} was tested. */
public final class StreamsRelease {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsRelease.class);
    private static final Pattern VERSION = Pattern.compile("(\\d{1,3})\\.(\\d{1,3})\\..*");
    private static final int[] OLDEST = {3, 6};
    private static final int[] NEWEST = {4, 4};

    private StreamsRelease() {}

    /** Refuses an older one, and warns of any that is newer or unknown. */
    public static void require() {
        Properties build = new Properties();
        try (InputStream in = StreamsConfig.class.getResourceAsStream("/kafka/kafka-streams-version.properties")) {
            if (in != null) {
                build.load(in);
            }
        } catch (IOException e) {
            LOG.debug("Kafka Streams does not tell its version.", e);
        }
        String version = build.getProperty("version", "of an unknown version");
        Matcher parts = VERSION.matcher(version);
        int[] release =
                parts.matches() ? new int[] {Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))} : null;
        if (release != null && Arrays.compare(release, OLDEST) < 0) {
            throw new ShoalException(
                    "Shoal needs Kafka Streams " + name(OLDEST) + " or later, but the class path has " + version);
        }
        if (release == null || Arrays.compare(release, NEWEST) > 0) {
            LOG.warn(
                    "Shoal joins in commits through an internal interface, and was tested"
                            + " on Kafka Streams {} to {}. This is {}.",
                    name(OLDEST),
                    name(NEWEST),
                    version);
        }
    }

    private static String name(int[] release) {
        return release[0] + "." + release[1];
    }
}
