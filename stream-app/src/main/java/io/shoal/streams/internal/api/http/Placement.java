package io.shoal.streams.internal.api.http;

import java.util.Map;
import org.apache.kafka.streams.state.HostInfo;

/** Which instance has which graph, as far as this one knows. A graph belongs to one partition. */
public interface Placement {
    Health health();

    int partitions();

    int partitionOf(String graph);

    /** The instance that is to hold each partition. Some may be missing while work moves. */
    Map<Integer, HostInfo> owners();
}
