package io.shoal.model.internal.shards;

import io.shoal.model.internal.changes.Labels;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The coordinator's proof that communities are connected: trees of edges that exist and lie within a community. A
 * community with one tree is connected. Any tree but its largest is a <em>stray</em>, and only strays need a check.
 *
 * <p>The single-task engine finds a vertex's children among its arcs. The coordinator has no arcs, so it lists the
 * children, and can thus name all members of a stray for a single round. Cutting a random tree edge strays as many
 * vertices as the tree's mean depth, so vertices hang as near to the root as they can. It takes 20 bytes a vertex, and
 * is not stored: in a new one each vertex is a tree of its own.
 */
final class CommunityForest {
    private static final int NONE = -1;

    private final Labels labels;
    private final IntUnaryOperator arcCounts;
    private int[] parents = IntArrays.EMPTY_ARRAY;
    private int[] firstChildren = IntArrays.EMPTY_ARRAY;
    private int[] nextSiblings = IntArrays.EMPTY_ARRAY;
    private int[] previousSiblings = IntArrays.EMPTY_ARRAY;

    /** Comparable within a tree only: one that is cut off keeps its figures. */
    private int[] depths = IntArrays.EMPTY_ARRAY;

    // Every root is in one of these two. Either may also name vertices that are no longer roots there.
    private int[] rootByLabel = IntArrays.EMPTY_ARRAY;
    private IntArrayList newRoots = new IntArrayList();

    CommunityForest(Labels labels, IntUnaryOperator arcCounts) {
        this.labels = labels;
        this.arcCounts = arcCounts;
    }

    void ensureCapacity(int vertices) {
        int known = parents.length;
        if (vertices > known) {
            parents = IntArrays.grow(parents, vertices);
            firstChildren = Arrays.copyOf(firstChildren, parents.length);
            nextSiblings = Arrays.copyOf(nextSiblings, parents.length);
            previousSiblings = Arrays.copyOf(previousSiblings, parents.length);
            depths = Arrays.copyOf(depths, parents.length);
            Arrays.fill(parents, known, parents.length, NONE);
            Arrays.fill(firstChildren, known, parents.length, NONE);
        }
    }

    int capacity() {
        return parents.length;
    }

    /** Takes in a vertex that has just been given its first label, or makes a root of a loose one. */
    void addRoot(int vertex) {
        depths[vertex] = 0;
        newRoots.add(vertex);
    }

    /** No edge joins these two any more. */
    void edgeRemoved(int first, int second) {
        if (parents[first] == second) {
            cut(first);
        } else if (parents[second] == first) {
            cut(second);
        }
    }

    /** Call for each of the vertices that have moved together, once all have: the edges among them still count. */
    void moved(int vertex) {
        int label = labels.of(vertex);
        if (parents[vertex] == NONE) {
            newRoots.add(vertex);
        } else if (labels.of(parents[vertex]) != label) {
            cut(vertex);
        }
        for (int child = firstChildren[vertex]; child != NONE; child = nextSiblings[child]) {
            if (labels.of(child) != label) {
                cut(child);
            }
        }
    }

    /** Hangs a vertex that has neither parent nor children under a neighbour in its community. */
    void attach(int vertex, int parent) {
        int sibling = firstChildren[parent];
        parents[vertex] = parent;
        depths[vertex] = depths[parent] + 1;
        previousSiblings[vertex] = NONE;
        nextSiblings[vertex] = sibling;
        firstChildren[parent] = vertex;
        if (sibling != NONE) {
            previousSiblings[sibling] = vertex;
        }
    }

    int depth(int vertex) {
        return depths[vertex];
    }

    /**
     * The roots of the strays, by community. The caller must {@link #dissolve} each, or move it whole. The time follows
     * the size of the strays, and not that of the largest trees.
     */
    IntList takeStrays() {
        rootByLabel = IntArrays.grow(rootByLabel, labels.limit());
        IntArrayList strays = new IntArrayList();
        takeNewRoots().forEach((label, roots) -> {
            int known = rootByLabel[label];
            if (isRoot(known) && labels.of(known) == label && !roots.contains(known)) {
                roots.add(known);
            }
            int largest = largest(roots);
            rootByLabel[label] = largest;
            roots.rem(largest);
            strays.addAll(roots);
        });
        return strays;
    }

    IntList members(int root) {
        IntArrayList members = new IntArrayList();
        for (int vertex = root; vertex != NONE; vertex = next(vertex, root)) {
            members.add(vertex);
        }
        return members;
    }

    /** Takes a stray apart and returns its members, which are then <em>loose</em>: each must be attached or made a root. */
    IntList dissolve(int root) {
        IntList members = members(root);
        members.forEach((int vertex) -> {
            parents[vertex] = NONE;
            firstChildren[vertex] = NONE;
        });
        return members;
    }

    private Int2ObjectLinkedOpenHashMap<IntList> takeNewRoots() {
        Int2ObjectLinkedOpenHashMap<IntList> rootsByLabel = new Int2ObjectLinkedOpenHashMap<>();
        newRoots.unstableSort(null);
        for (int index = 0; index < newRoots.size(); index++) {
            int vertex = newRoots.getInt(index);
            if (isRoot(vertex) && (index == 0 || vertex != newRoots.getInt(index - 1))) {
                rootsByLabel
                        .computeIfAbsent(labels.of(vertex), unused -> new IntArrayList())
                        .add(vertex);
            }
        }
        newRoots = new IntArrayList();
        return rootsByLabel;
    }

    private boolean isRoot(int vertex) {
        return parents[vertex] == NONE && labels.of(vertex) != Labels.NONE;
    }

    /** Counts the trees up to a limit that doubles until only one reaches it. */
    private int largest(IntList roots) {
        IntList candidates = roots;
        for (int limit = 2; candidates.size() > 1; limit *= 2) {
            IntArrayList larger = new IntArrayList();
            int best = NONE;
            int bestSize = 0;
            for (int index = 0; index < candidates.size(); index++) {
                int root = candidates.getInt(index);
                int size = sizeUpTo(limit, root);
                if (size == limit) {
                    larger.add(root);
                } else if (size > bestSize || (size == bestSize && isBetterRoot(root, best))) {
                    best = root;
                    bestSize = size;
                }
            }
            candidates = larger.isEmpty() ? IntList.of(best) : larger;
        }
        return candidates.getInt(0);
    }

    /** A root with many arcs gives a shallow tree, and seldom moves. */
    private boolean isBetterRoot(int vertex, int other) {
        return arcCounts.applyAsInt(vertex) > arcCounts.applyAsInt(other);
    }

    private int sizeUpTo(int limit, int root) {
        int size = 0;
        for (int vertex = root; vertex != NONE && size < limit; vertex = next(vertex, root)) {
            size++;
        }
        return size;
    }

    /** In preorder. */
    private int next(int vertex, int root) {
        if (firstChildren[vertex] != NONE) {
            return firstChildren[vertex];
        }
        for (int at = vertex; at != root; at = parents[at]) {
            if (nextSiblings[at] != NONE) {
                return nextSiblings[at];
            }
        }
        return NONE;
    }

    /** It leaves the vertex's own links to its siblings, so a loop over them can go on. */
    private void cut(int vertex) {
        int previous = previousSiblings[vertex];
        int next = nextSiblings[vertex];
        if (previous == NONE) {
            firstChildren[parents[vertex]] = next;
        } else {
            nextSiblings[previous] = next;
        }
        if (next != NONE) {
            previousSiblings[next] = previous;
        }
        parents[vertex] = NONE;
        newRoots.add(vertex);
    }
}
