package io.shoal.model;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How events become a graph and how it is divided. Immutable; start from {@link #defaults()} or {@link #builder()}. */
public final class GraphSettings {
    private final boolean directed;
    private final boolean unweighted;
    private final double resolution;
    private final @Nullable Duration window;
    private final int minSize;
    private final double stability;
    private final double alertSensitivity;
    private final int alertEvents;
    private final Duration alertSpan;

    private GraphSettings(Builder builder) {
        directed = builder.directed;
        unweighted = builder.unweighted;
        resolution = builder.resolution;
        window = builder.window;
        minSize = builder.minSize;
        stability = builder.stability;
        alertSensitivity = builder.alertSensitivity;
        alertEvents = builder.alertEvents;
        alertSpan = builder.alertSpan;
    }

    /** An undirected, weighted graph that forgets nothing. */
    public static GraphSettings defaults() {
        return builder().build();
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Whether {@code a,b} and {@code b,a} are two edges, scored by Leicht and Newman's modularity. */
    public boolean directed() {
        return directed;
    }

    /** Whether every edge counts 1, however often it is added. */
    public boolean unweighted() {
        return unweighted;
    }

    /** Above 1 gives smaller communities, below 1 larger ones. */
    public double resolution() {
        return resolution;
    }

    /** How long, in event time, what an event added counts; empty if for ever. */
    public Optional<Duration> window() {
        return Optional.ofNullable(window);
    }

    /** The size from which a community is announced. */
    public int minSize() {
        return minSize;
    }

    /** How much modularity a move must gain to be worth making; 0 takes every gain, more gives fewer moves. */
    public double stability() {
        return stability;
    }

    /** How readily alerts are raised: 2 halves the thresholds that they must pass, and 0 switches them off. */
    public double alertSensitivity() {
        return alertSensitivity;
    }

    /** For alerts, this many of the latest events are recent, however old. */
    public int alertEvents() {
        return alertEvents;
    }

    /** For alerts, the events of this span of event time are recent, however many. */
    public Duration alertSpan() {
        return alertSpan;
    }

    /** Collects settings. A setter throws {@link IllegalArgumentException} for a value outside its range. */
    public static final class Builder {
        private boolean directed;
        private boolean unweighted;
        private double resolution = 1;
        private @Nullable Duration window;
        private int minSize = 3;
        private double stability = 1;
        private double alertSensitivity = 1;
        private int alertEvents = 4000;
        private Duration alertSpan = Duration.ofMinutes(10);

        private Builder() {}

        /** See {@link GraphSettings#directed()}. Default: false. */
        public Builder directed(boolean directed) {
            this.directed = directed;
            return this;
        }

        /** See {@link GraphSettings#unweighted()}. Default: false. */
        public Builder unweighted(boolean unweighted) {
            this.unweighted = unweighted;
            return this;
        }

        /** See {@link GraphSettings#resolution()}. From 0 to 1,000,000; default 1. */
        public Builder resolution(double resolution) {
            require(resolution >= 0 && resolution <= 1e6, "resolution must be from 0 to 1,000,000", resolution);
            this.resolution = resolution;
            return this;
        }

        /** See {@link GraphSettings#window()}. From a millisecond to 365,000 days; default none. */
        public Builder window(Duration window) {
            boolean inRange =
                    window.compareTo(Duration.ofMillis(1)) >= 0 && window.compareTo(Duration.ofDays(365_000)) <= 0;
            require(inRange, "window must be from a millisecond to 365,000 days", window);
            this.window = window;
            return this;
        }

        /** See {@link GraphSettings#minSize()}. At least 1; default 3. */
        public Builder minSize(int minSize) {
            require(minSize >= 1, "min-size must be at least 1", minSize);
            this.minSize = minSize;
            return this;
        }

        /** See {@link GraphSettings#stability()}. From 0 to 100; default 1. */
        public Builder stability(double stability) {
            require(stability >= 0 && stability <= 100, "stability must be from 0 to 100", stability);
            this.stability = stability;
            return this;
        }

        /** See {@link GraphSettings#alertSensitivity()}. From 0 to 10; default 1. */
        public Builder alertSensitivity(double sensitivity) {
            require(sensitivity >= 0 && sensitivity <= 10, "alert-sensitivity must be from 0 to 10", sensitivity);
            alertSensitivity = sensitivity;
            return this;
        }

        /** See {@link GraphSettings#alertEvents()}. From 100 to 4,000,000; default 4,000. */
        public Builder alertEvents(int events) {
            require(events >= 100 && events <= 4_000_000, "alert-events must be from 100 to 4,000,000", events);
            alertEvents = events;
            return this;
        }

        /** See {@link GraphSettings#alertSpan()}. From 0, for events alone, to 365,000 days; default 10 minutes. */
        public Builder alertSpan(Duration span) {
            boolean inRange = !span.isNegative() && span.compareTo(Duration.ofDays(365_000)) <= 0;
            require(inRange, "alert-span must be from 0 to 365,000 days", span);
            alertSpan = span;
            return this;
        }

        /** The settings as they stand. */
        public GraphSettings build() {
            return new GraphSettings(this);
        }

        private static void require(boolean condition, String rule, Object value) {
            if (!condition) {
                throw new IllegalArgumentException(rule + ", but is " + value);
            }
        }
    }
}
