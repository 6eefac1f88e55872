package io.shoal.model.internal.graph;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Contributions in the order in which they came, each with a link to an older one. They are added at the end and
 * dropped from the start.
 *
 * <p>They lie in pages, so that growth copies nothing, and each field of a full page is {@link PackedLongs packed}. One
 * costs the bits of its two vertices, of the span of time in its page, of the weights that differ there, and of how far
 * back the links reach.
 *
 * <p>A <em>position</em> counts the contributions so far, starting again at 0 after the greatest int.
 */
final class ContributionLog {
    static final int NONE = -1;

    /** It no longer counts. */
    static final int GONE = 1;

    /** It came after one of a later time. */
    static final int OVERTAKEN = 2;

    /** It is not among those that expire in the order of the log. */
    static final int LATE = 4;

    private static final int PAGE_SIZE = 1024;

    /** A ring, whose length is a power of two. */
    private @Nullable Page[] pages = new Page[1];

    private Page open = new Page();
    private int first;
    private int size;

    /** @param first the first contribution's position, a multiple of 1,024 */
    ContributionLog(int first) {
        this.first = first;
    }

    int size() {
        return size;
    }

    /** The position of the contribution that has this many before it. */
    int position(int index) {
        return (first + index) & Integer.MAX_VALUE;
    }

    int add(int source, int target, double weight, long time, int older, int flags) {
        int position = position(size);
        if (position % PAGE_SIZE == 0) {
            openPage(position);
        }
        size++;
        open.sources.add(source);
        open.targets.add(target);
        open.weights.add(Double.doubleToRawLongBits(weight));
        open.times.add(time);
        open.links.add(link(position, older));
        open.flags.add(flags);
        if (position % PAGE_SIZE == PAGE_SIZE - 1) {
            open = open.pack();
        }
        return position;
    }

    void dropFirst() {
        if (first % PAGE_SIZE == PAGE_SIZE - 1) {
            pages[ringIndex(first, pages.length)] = null;
        }
        first = position(1);
        size--;
    }

    int source(int position) {
        return (int) page(position).sources.get(position % PAGE_SIZE);
    }

    int target(int position) {
        return (int) page(position).targets.get(position % PAGE_SIZE);
    }

    long time(int position) {
        return page(position).times.get(position % PAGE_SIZE);
    }

    double weight(int position) {
        return Double.longBitsToDouble(page(position).weights.get(position % PAGE_SIZE));
    }

    void setWeight(int position, double weight) {
        page(position).weights.set(position % PAGE_SIZE, Double.doubleToRawLongBits(weight));
    }

    boolean is(int position, int flag) {
        return (flags(position) & flag) != 0;
    }

    void markGone(int position) {
        page(position).flags.set(position % PAGE_SIZE, flags(position) | GONE);
    }

    /** The next along the links that is not gone, or {@link #NONE}. Those that are get cut out on the way. */
    int older(int position) {
        int linked = linked(position);
        int older = linked;
        while (older != NONE && is(older, GONE)) {
            older = linked(older);
        }
        if (older != linked) {
            page(position).links.set(position % PAGE_SIZE, link(position, older));
        }
        return older;
    }

    /**
     * Closes the gaps, which moves every contribution.
     *
     * @param kept is asked of each position in turn, and may refuse only those that are gone
     * @return the new position for the old one of a contribution that was kept
     */
    IntUnaryOperator retain(IntPredicate kept) {
        int oldFirst = first;
        int[] moved = new int[size];
        ContributionLog copy = new ContributionLog(0);
        for (int index = 0; index < moved.length; index++) {
            long back = page(first).links.get(first % PAGE_SIZE);
            int older = back == 0 || back > index ? NONE : moved[index - (int) back];
            // A link to one that is left out leads on to where its own did.
            moved[index] = kept.test(first)
                    ? copy.add(source(first), target(first), weight(first), time(first), older, flags(first))
                    : older;
            dropFirst();
        }
        pages = copy.pages;
        open = copy.open;
        first = copy.first;
        size = copy.size;
        return position -> moved[distance(oldFirst, position)];
    }

    private static int distance(int from, int to) {
        return (to - from) & Integer.MAX_VALUE;
    }

    private static int link(int position, int older) {
        return older == NONE ? 0 : distance(older, position);
    }

    private static int ringIndex(int position, int ringLength) {
        return (position / PAGE_SIZE) & (ringLength - 1);
    }

    private int linked(int position) {
        int back = (int) page(position).links.get(position % PAGE_SIZE);
        int index = distance(first, position) - back;
        return back == 0 || index < 0 ? NONE : position(index);
    }

    private int flags(int position) {
        return (int) page(position).flags.get(position % PAGE_SIZE);
    }

    private Page page(int position) {
        Page page = pages[ringIndex(position, pages.length)];
        if (page == null) {
            throw new IllegalStateException("the window has no contribution at " + position);
        }
        return page;
    }

    private void openPage(int position) {
        if (pages[ringIndex(position, pages.length)] != null) {
            @Nullable Page[] larger = new Page[2 * pages.length];
            for (int index = 0; index < pages.length; index++) {
                int inPage = position(index * PAGE_SIZE);
                larger[ringIndex(inPage, larger.length)] = page(inPage);
            }
            pages = larger;
        }
        pages[ringIndex(position, pages.length)] = open;
    }

    /** @param links how far back the older contribution is; 0 for none */
    private record Page(
            PackedLongs sources,
            PackedLongs targets,
            PackedLongs weights,
            PackedLongs times,
            PackedLongs links,
            PackedLongs flags) {
        Page() {
            this(
                    new PackedLongs(),
                    new PackedLongs(),
                    new PackedLongs(),
                    new PackedLongs(),
                    new PackedLongs(),
                    new PackedLongs());
        }

        /** Packs this page, and returns the next. */
        Page pack() {
            return new Page(sources.pack(), targets.pack(), weights.pack(), times.pack(), links.pack(), flags.pack());
        }
    }
}
