package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.graph.CompensatedSum;
import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.SparseSums;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Overlapping communities, numbered from 0, largest first. Each is connected, and none lies wholly inside another. */
public final class Cover {
    private final Belonging[] belongings;

    private Cover(Belonging[] belongings) {
        this.belongings = belongings;
    }

    /** Makes a community of each connected group with a label in common, and folds nested ones into those around them. */
    static Cover of(StaticGraph graph, Belonging[] labelled) {
        Memberships memberships = new Memberships(graph, labelled);
        int[] communityOfGroup = memberships.outermostGroups();
        SparseSums sums = new SparseSums(communityOfGroup.length);
        Belonging[] belongings = new Belonging[graph.size()];
        for (int vertex = 0; vertex < belongings.length; vertex++) {
            for (int index = 0; index < labelled[vertex].size(); index++) {
                sums.add(communityOfGroup[memberships.group(vertex, index)], labelled[vertex].strength(index));
            }
            belongings[vertex] = Belonging.take(sums, 0, Integer.MAX_VALUE);
        }
        return new Cover(belongings);
    }

    /** The communities of a vertex, as labels. */
    public Belonging communities(int vertex) {
        return belongings[vertex];
    }

    /** Modularity in which a vertex counts towards each of its communities by strength (Nepusz et al., 2008). */
    double modularity(StaticGraph graph) {
        int maxCommunities = Arrays.stream(belongings).mapToInt(Belonging::size).sum();
        Volumes shares = new Volumes(maxCommunities);
        CompensatedSum modularity = new CompensatedSum();
        graph.forEachEdge((source, target, weight) ->
                modularity.add(weight / graph.totalWeight() * belongings[source].overlap(belongings[target])));
        double totalVolume = graph.directed() ? graph.totalWeight() : 2 * graph.totalWeight();
        for (int vertex = 0; vertex < belongings.length; vertex++) {
            double out = graph.volumes().out(vertex) / totalVolume;
            double in = graph.volumes().in(vertex) / totalVolume;
            Belonging own = belongings[vertex];
            for (int index = 0; index < own.size(); index++) {
                shares.add(own.label(index), own.strength(index) * out, own.strength(index) * in);
            }
        }
        for (int community = 0; community < maxCommunities; community++) {
            modularity.add(-shares.out(community) * shares.in(community));
        }
        return modularity.value();
    }

    Partition strongest() {
        return Partition.of(Arrays.stream(belongings)
                .mapToInt(belonging -> belonging.label(0))
                .toArray());
    }

    /** Every pair of a vertex and one of its labels, numbered, and joined into groups along the edges. */
    private static final class Memberships {
        private final int[] first;
        private final int[] vertexOf;
        private final Partition groups;

        Memberships(StaticGraph graph, Belonging[] labelled) {
            first = new int[labelled.length + 1];
            vertexOf = new int[Arrays.stream(labelled).mapToInt(Belonging::size).sum()];
            for (int vertex = 0; vertex < labelled.length; vertex++) {
                first[vertex + 1] = first[vertex] + labelled[vertex].size();
                Arrays.fill(vertexOf, first[vertex], first[vertex + 1], vertex);
            }
            Components components = new Components(vertexOf.length);
            graph.forEachEdge((source, target, weight) -> {
                for (int index = 0; index < labelled[source].size(); index++) {
                    int match = labelled[target].indexOf(labelled[source].label(index));
                    if (match >= 0) {
                        components.join(first[source] + index, first[target] + match);
                    }
                }
            });
            groups = components.partition();
        }

        int group(int vertex, int index) {
            return groups.community(first[vertex] + index);
        }

        /** For each group, the number among the outermost groups of the one that holds it. */
        int[] outermostGroups() {
            int[][] members = groups.members();
            int[] outermost = new int[members.length];
            int count = 0;
            for (int group = 0; group < members.length; group++) {
                int around = firstGroupAround(members[group]);
                outermost[group] = around == group ? count++ : outermost[around];
            }
            return outermost;
        }

        private int firstGroupAround(int[] memberships) {
            return groupsOf(vertexOf[memberships[0]])
                    .filter(group -> Arrays.stream(memberships)
                            .allMatch(member -> groupsOf(vertexOf[member]).anyMatch(own -> own == group)))
                    .min()
                    .orElseThrow();
        }

        private IntStream groupsOf(int vertex) {
            return IntStream.range(first[vertex], first[vertex + 1]).map(groups::community);
        }
    }
}
