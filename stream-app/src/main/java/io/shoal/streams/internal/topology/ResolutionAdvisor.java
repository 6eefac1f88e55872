package io.shoal.streams.internal.topology;

import io.shoal.streams.internal.text.Advice;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says once for an instance, however many graphs and rebalances it has, that resolution 1 is hiding groups. */
public final class ResolutionAdvisor {
    private static final Logger LOG = LoggerFactory.getLogger(ResolutionAdvisor.class);

    private final AtomicBoolean said = new AtomicBoolean();

    /** Call after each batch. */
    public void follow(String graph, boolean hidesGroups) {
        if (hidesGroups && said.compareAndSet(false, true)) {
            LOG.warn("Groups are hidden: {}.", Advice.hiddenGroups("the graph " + graph));
        }
    }
}
