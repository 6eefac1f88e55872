package io.shoal.model.internal.alerts;

/** Work that events pay for. What is not spent is saved up to a limit, and what is overspent must be earned back. */
final class WorkBudget {
    private final int stepsPerEvent;
    private final long limit;
    private long steps;

    WorkBudget(int stepsPerEvent, long limit) {
        this.stepsPerEvent = stepsPerEvent;
        this.limit = limit;
        steps = limit;
    }

    void earn(long events) {
        steps = Math.min(limit, steps + stepsPerEvent * events);
    }

    void spend(long spent) {
        steps -= spent;
    }

    boolean isLeft() {
        return steps > 0;
    }
}
