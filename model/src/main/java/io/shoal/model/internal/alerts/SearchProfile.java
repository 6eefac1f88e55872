package io.shoal.model.internal.alerts;

/** How the search differs between its two windows. */
enum SearchProfile {
    /** Within the recent events. */
    QUICK(2, 8, 4096),

    /**
     * Within the recent span of a fast stream. Among so many links more groups get tight in the ordinary way, and each
     * step of a search misses the cache.
     */
    SLOW(3, 2, 32_768);

    /** Also about the least number of neighbours that two members of a reported group have in common. */
    final int minTightness;

    final int stepsPerEvent;

    /** In events. */
    final int maxSampleGap;

    SearchProfile(int minTightness, int stepsPerEvent, int maxSampleGap) {
        this.minTightness = minTightness;
        this.stepsPerEvent = stepsPerEvent;
        this.maxSampleGap = maxSampleGap;
    }
}
