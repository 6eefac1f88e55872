package io.shoal.model.internal.shards;

import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Puts the members of strays back into a {@link CommunityForest}, breadth first from the trees that are left, along the
 * edges that the shards send. The time follows those edges.
 */
final class ForestGrower {
    private final CommunityForest forest;
    private final UnionFind joined = new UnionFind();
    private boolean[] loose = BooleanArrays.EMPTY_ARRAY;

    // For each vertex, a list of its edges' ends. Both hold one more than the end; the first is all zero between calls.
    private int[] firstEnds = IntArrays.EMPTY_ARRAY;
    private int[] nextEnds = IntArrays.EMPTY_ARRAY;

    ForestGrower(CommunityForest forest) {
        this.forest = forest;
    }

    /** Takes all strays apart, and returns their members, by community. */
    IntList loosenStrays() {
        loose = BooleanArrays.grow(loose, forest.capacity());
        firstEnds = IntArrays.grow(firstEnds, forest.capacity());
        IntArrayList members = new IntArrayList();
        forest.takeStrays().forEach((int root) -> members.addAll(forest.dissolve(root)));
        members.forEach((int vertex) -> loose[vertex] = true);
        return members;
    }

    /**
     * Attaches the loose vertices that these edges reach. Returns the edges that later ones may need: a spanning forest
     * of those among the rest.
     */
    EdgeList grow(EdgeList edges) {
        growTrees(edges, IntList.of());
        EdgeList unused = new EdgeList();
        edges.forEach((first, second) -> {
            if (loose[first] && joined.join(first, second)) {
                unused.add(first, second);
            }
        });
        joined.clear();
        return unused;
    }

    /** Grows with the last of the edges. Each piece that they do not reach becomes a stray again. */
    void finish(EdgeList edges, IntList loosened) {
        growTrees(edges, loosened);
    }

    private void growTrees(EdgeList edges, IntList mayBeRoots) {
        IntHeapPriorityQueue byDepth =
                new IntHeapPriorityQueue((first, second) -> Integer.compare(forest.depth(first), forest.depth(second)));
        nextEnds = new int[edges.endCount()];
        for (int end = 0; end < edges.endCount(); end++) {
            int vertex = edges.vertexAt(end);
            if (firstEnds[vertex] == 0 && !loose[vertex]) {
                byDepth.enqueue(vertex);
            }
            nextEnds[end] = firstEnds[vertex];
            firstEnds[vertex] = end + 1;
        }
        spread(byDepth, edges);
        mayBeRoots.forEach((int vertex) -> {
            if (loose[vertex]) {
                loose[vertex] = false;
                forest.addRoot(vertex);
                byDepth.enqueue(vertex);
                spread(byDepth, edges);
            }
        });
        for (int end = 0; end < edges.endCount(); end++) {
            firstEnds[edges.vertexAt(end)] = 0;
        }
        nextEnds = IntArrays.EMPTY_ARRAY;
    }

    private void spread(IntHeapPriorityQueue byDepth, EdgeList edges) {
        while (!byDepth.isEmpty()) {
            int vertex = byDepth.dequeueInt();
            for (int end = firstEnds[vertex] - 1; end >= 0; end = nextEnds[end] - 1) {
                int neighbour = edges.vertexOpposite(end);
                if (loose[neighbour]) {
                    loose[neighbour] = false;
                    forest.attach(neighbour, vertex);
                    byDepth.enqueue(neighbour);
                }
            }
        }
    }
}
