package io.shoal.streams.internal.api.query;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What queries return. The names are those of {@code openapi.yaml}, which describes them; a null is left out. */
public final class Answers {
    static final String NO_EDGES =
            "This graph's edges are spread over shards, and this answer has its memberships alone.";

    private Answers() {}

    public record CommunitySize(long community, int size) {}

    public record CommunityPage(String graph, long seq, int total, List<CommunitySize> communities) {}

    public record MappedCommunity(
            long community,
            int size,
            @Nullable String hub,
            @Nullable String hubLabel,
            @Nullable Double innerWeight) {}

    public record CommunityEdge(long source, long target, double weight) {}

    public record CommunityMap(
            String graph,
            long seq,
            int total,
            List<MappedCommunity> communities,
            List<CommunityEdge> links,
            boolean estimated,
            @Nullable String note) {}

    public record MappedCluster(
            long cluster,
            int communities,
            int size,
            @Nullable String hub,
            @Nullable String hubLabel) {}

    public record Remainder(int communities, int size) {}

    public record Location(long community, long cluster) {}

    public record ClusterMap(
            String graph,
            long seq,
            List<MappedCluster> clusters,
            List<CommunityEdge> links,
            Remainder rest,
            List<Location> located,
            boolean estimated,
            @Nullable String note) {}

    public record Cluster(
            String graph,
            long seq,
            long cluster,
            int total,
            int size,
            List<MappedCommunity> communities,
            List<CommunityEdge> links,
            boolean estimated,
            @Nullable String note) {}

    public record NeighbourCommunity(long community, int size, double weight) {}

    public record SubCommunity(int size, List<String> members) {}

    public record Community(
            String graph,
            long seq,
            long community,
            int size,
            List<String> members,
            Map<String, String> labels,
            @Nullable Double innerWeight,
            @Nullable Double outerWeight,
            List<NeighbourCommunity> neighbours,
            List<SubCommunity> subCommunities,
            boolean estimated,
            @Nullable String note) {}

    public record Neighbour(
            String vertex,
            @Nullable String label,
            long community,
            double weight,
            @Nullable String direction) {}

    public record Vertex(
            String graph,
            long seq,
            String vertex,
            @Nullable String label,
            long community,
            int communitySize,
            @Nullable Double degree,
            @Nullable Integer edges,
            List<Neighbour> neighbours,
            @Nullable String note) {}

    public record VertexCommunities(
            String graph,
            long seq,
            String vertex,
            long community,
            double degree,
            int total,
            List<NeighbourCommunity> communities) {}

    public record IncidentMember(
            String vertex,
            @Nullable String label,
            @JsonProperty("new") boolean fresh,
            @Nullable Long community,
            double innerWeight,
            double outerWeight) {}

    public record Contact(String vertex, @Nullable String label, long community, double weight, int members) {}

    public record IncidentMembers(
            String graph,
            long seq,
            long incident,
            List<IncidentMember> members,
            double innerWeight,
            double outerWeight,
            List<Contact> contacts,
            int totalContacts,
            boolean estimated) {}

    public record Member(
            String vertex,
            @Nullable String label,
            long community,
            @Nullable Double degree) {}

    public record Matches(String graph, long seq, List<Member> vertices, boolean truncated) {}

    public record Edge(String source, String target, double weight) {}

    public record Subgraph(
            String graph,
            long seq,
            boolean directed,
            List<Member> vertices,
            List<String> missing,
            List<Edge> edges,
            boolean truncated) {}
}
