package io.shoal.streams.internal.view;

import io.shoal.model.Change;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The graphs that this instance's tasks hold: where the stream threads and the queries meet. */
public final class LocalGraphs {
    private static final int MAX_REMOVED = 100;

    private final QueryThrottle throttle = new QueryThrottle();
    private final Map<Integer, Task> readyTasks = new ConcurrentHashMap<>();

    /** Called as a task starts. Queries see nothing of it until {@link Task#ready}. */
    public Task open(int partition) {
        return new Task(partition);
    }

    public Optional<SharedGraph> find(String graph) {
        return readyTasks.values().stream()
                .flatMap(task -> Optional.ofNullable(task.graphs.get(graph)).stream())
                .findFirst();
    }

    public List<SharedGraph> all() {
        return readyTasks.values().stream()
                .flatMap(task -> task.graphs.values().stream())
                .toList();
    }

    /** The last batch of each listed graph, by name. */
    public Map<String, Change.Batch> summaries() {
        Map<String, Change.Batch> summaries = new HashMap<>();
        for (SharedGraph graph : all()) {
            GraphVersion version = graph.version();
            if (version.listed()) {
                summaries.put(version.graph(), version.summary());
            }
        }
        return summaries;
    }

    /** The partitions whose graphs are all here, so that one which is not found does not exist. */
    public Set<Integer> readyPartitions() {
        return Set.copyOf(readyTasks.keySet());
    }

    /** One task's graphs. Only its stream thread calls it. */
    public final class Task implements AutoCloseable {
        private final int partition;
        private final Map<String, SharedGraph> graphs = new ConcurrentHashMap<>();
        private final Queue<SharedGraph> removed = new ArrayDeque<>();

        private Task(int partition) {
            this.partition = partition;
        }

        /** Shares a graph that is new or as the store had it. From now on it is changed through the result alone. */
        public SharedGraph share(String name, GraphView view) {
            SharedGraph earlier = graphs.get(name);
            long restoredSeq = earlier == null ? view.lastSeq() : earlier.restoredSeq();
            SharedGraph shared = new SharedGraph(name, view, restoredSeq, throttle, this::retire);
            graphs.put(name, shared);
            return shared;
        }

        /** Every stored graph has been shared. */
        public void ready() {
            readyTasks.put(partition, this);
        }

        @Override
        public void close() {
            readyTasks.remove(partition, this);
            graphs.values().forEach(SharedGraph::withdraw);
            graphs.clear();
            removed.clear();
        }

        /** A removed graph stays a while, empty, because it is not gone until its removal has been committed. */
        private void retire(SharedGraph graph) {
            if (graph.version().listed()) {
                forget(graph);
            } else {
                removed.add(graph);
                if (removed.size() > MAX_REMOVED) {
                    forget(removed.remove());
                }
            }
        }

        private void forget(SharedGraph graph) {
            graph.withdraw();
            graphs.remove(graph.version().graph(), graph);
        }
    }
}
