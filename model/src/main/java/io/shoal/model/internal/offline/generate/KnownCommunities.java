package io.shoal.model.internal.offline.generate;

/** A model that plants communities. */
public interface KnownCommunities {
    /** The true community of a vertex, once the last edge has been made. */
    String community(int vertex);
}
