package io.shoal.streams.internal.api.query;

import io.shoal.model.Change;
import io.shoal.model.internal.graph.GraphEdges;
import io.shoal.model.internal.graph.VertexIndex;
import io.shoal.streams.internal.api.query.Answers.Contact;
import io.shoal.streams.internal.api.query.Answers.IncidentMember;
import io.shoal.streams.internal.api.query.Answers.IncidentMembers;
import io.shoal.streams.internal.view.GraphVersion;
import io.shoal.streams.internal.view.GraphView;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * An alert's vertices as the graph is now: their weight among themselves and outwards, and whom they touch outside.
 * Weights count as in a degree: whatever the direction, and a self-loop twice.
 */
public final class IncidentQuery {
    private static final int CONTACTS_SHOWN = 100;

    /** Bounds the memory where a member is a hub. */
    private static final int MAX_CONTACTS = 100_000;

    private static final class Weights {
        double inner;
        double outer;
    }

    private static final class Touches {
        double weight;
        int members;
        int lastMember = VertexIndex.ABSENT;
    }

    private final GraphView view;
    private final GraphEdges graph;
    private final int maxContacts;
    private final Int2ObjectMap<Weights> members = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectMap<Touches> contacts = new Int2ObjectOpenHashMap<>();
    private boolean contactsLeftOut;

    private IncidentQuery(GraphView view, List<String> ids, int maxContacts) {
        this.view = view;
        this.maxContacts = maxContacts;
        graph = VertexQueries.edgesOf(view);
        int[] vertices = view.findAll(ids);
        for (int vertex : vertices) {
            members.put(vertex, new Weights());
        }
        // Hubs last: once no more contacts are taken up, it is only theirs that are left out.
        IntArrays.stableSort(vertices, (left, right) -> Integer.compare(graph.arcCount(left), graph.arcCount(right)));
        for (int vertex : vertices) {
            sumArcs(vertex);
        }
    }

    public static IncidentMembers members(GraphView view, GraphVersion at, Change.Alert alert) {
        return members(view, at, alert, MAX_CONTACTS);
    }

    static IncidentMembers members(GraphView view, GraphVersion at, Change.Alert alert, int maxContacts) {
        IncidentQuery query = new IncidentQuery(view, alert.vertices(), maxContacts);
        List<IncidentMember> rows = query.rows(alert);
        return new IncidentMembers(
                at.graph(),
                at.seq(),
                alert.incident(),
                rows,
                rows.stream().mapToDouble(IncidentMember::innerWeight).sum() / 2,
                rows.stream().mapToDouble(IncidentMember::outerWeight).sum(),
                query.closestContacts(),
                query.contacts.size(),
                query.contactsLeftOut);
    }

    private void sumArcs(int member) {
        Weights weights = members.get(member);
        for (int position = 0; position < graph.arcCount(member); position++) {
            int neighbour = graph.neighbour(member, position);
            double weight = graph.weight(member, position);
            if (members.containsKey(neighbour)) {
                weights.inner += neighbour == member ? 2 * weight : weight;
            } else {
                weights.outer += weight;
                touch(neighbour, member, weight);
            }
        }
    }

    private void touch(int contact, int member, double weight) {
        if (contacts.size() == maxContacts && !contacts.containsKey(contact)) {
            contactsLeftOut = true;
            return;
        }
        Touches touches = contacts.computeIfAbsent(contact, unseen -> new Touches());
        touches.weight += weight;
        // In a directed graph a member may have two arcs to it.
        touches.members += touches.lastMember == member ? 0 : 1;
        touches.lastMember = member;
    }

    private List<IncidentMember> rows(Change.Alert alert) {
        Set<String> fresh = new HashSet<>(alert.newVertices());
        List<IncidentMember> rows = new ArrayList<>();
        for (String id : new LinkedHashSet<>(alert.vertices())) {
            int vertex = view.find(id);
            if (vertex == VertexIndex.ABSENT) {
                rows.add(new IncidentMember(id, null, fresh.contains(id), null, 0, 0));
            } else {
                Weights weights = members.get(vertex);
                rows.add(new IncidentMember(
                        id,
                        view.labelOf(vertex),
                        fresh.contains(id),
                        view.communityOf(vertex),
                        weights.inner,
                        weights.outer));
            }
        }
        return rows;
    }

    private List<Contact> closestContacts() {
        VertexIndex names = view.names();
        IntComparator closestFirst = (left, right) -> {
            int order = Integer.compare(contacts.get(right).members, contacts.get(left).members);
            if (order == 0) {
                order = Double.compare(contacts.get(right).weight, contacts.get(left).weight);
            }
            return order == 0 ? names.name(left).compareTo(names.name(right)) : order;
        };
        return Arrays.stream(Page.first(CONTACTS_SHOWN).select(contacts.keySet().toIntArray(), closestFirst))
                .mapToObj(vertex -> new Contact(
                        names.name(vertex),
                        view.labelOf(vertex),
                        view.communityOf(vertex),
                        contacts.get(vertex).weight,
                        contacts.get(vertex).members))
                .toList();
    }
}
