package io.shoal.streams.bench;

import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** The time of a batch beside a rerun, and beside a batch on a tenth of the graph. */
final class BatchStage {
    private static final int MAX_BATCHES = 40_000;

    private BatchStage() {}

    static void runGenerated(long edges, int runs) throws RunnerException {
        Figure planted = run(Workload.planted(edges), runs);
        Figure.report(
                "Mean batch beside a tenth of the graph, planted, ms",
                planted,
                batches(Workload.planted(edges / 10), 1000));
        Figure.report(
                "Mean batch beside a tenth of the graph, Barabasi-Albert, ms",
                batches(Workload.barabasiAlbert(edges), 1000),
                batches(Workload.barabasiAlbert(edges / 10), 1000));
    }

    static Figure run(Workload workload, int runs) throws RunnerException {
        Statistics reruns = measure(options("rerun", workload).measurementIterations(runs));
        Figure rerun = new Figure(reruns.getPercentile(50), reruns.getMin(), reruns.getMax());
        Figure batch = batches(workload, 1000);
        System.out.printf("Static Louvain on %s, ms: %s, or %s mean batches%n", workload, rerun, rerun.over(batch));
        batches(workload, 100);
        batches(workload, 1);
        return batch;
    }

    /** Times the last third of the stream, which is long enough to hold every community's repair. */
    private static Figure batches(Workload workload, int batchSize) throws RunnerException {
        long untimed = workload.length() * 2 / 3;
        long count = Math.max(1, Math.min(MAX_BATCHES, (workload.length() - untimed) / batchSize));
        Statistics times = measure(options("batch", workload)
                .param("untimed", Long.toString(untimed))
                .param("batchSize", Integer.toString(batchSize))
                .measurementIterations((int) count));
        double[] interval = times.getConfidenceIntervalAt(0.95);
        Figure mean = new Figure(times.getMean(), interval[0], interval[1]);
        System.out.printf(
                "Batches of %d on %s, ms: mean %s; p99 %s; worst %s%n",
                batchSize, workload, mean, Figure.rounded(times.getPercentile(99)), Figure.rounded(times.getMax()));
        return mean;
    }

    private static ChainedOptionsBuilder options(String method, Workload workload) {
        return new OptionsBuilder()
                .include(EngineBenchmark.class.getName() + "." + method)
                .param("source", workload.source())
                .param("size", Long.toString(workload.size()))
                .forks(1)
                .jvmArgsAppend(Child.COMPILER_OPTIONS.toArray(String[]::new))
                .warmupIterations(0)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static Statistics measure(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics();
    }
}
