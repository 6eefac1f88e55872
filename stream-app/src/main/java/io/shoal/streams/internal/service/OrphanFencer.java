package io.shoal.streams.internal.service;

import static io.shoal.streams.internal.kafka.Cluster.await;

import io.shoal.streams.internal.kafka.GroupOffsets;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Aborts the open transactions of stream threads that are no longer in the group. Until the broker times one out, it
 * holds up the restore of whoever takes over, and every reader of the output. Such a thread could not commit in any
 * case.
 */
final class OrphanFencer {
    private static final Logger LOG = LoggerFactory.getLogger(OrphanFencer.class);

    private final Admin admin;
    private final Application application;

    OrphanFencer(Admin admin, Application application) {
        this.admin = admin;
        this.application = application;
    }

    void fence() {
        // The transactions first: a thread that joins in between is then among the members.
        ListTransactionsOptions open = new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
        Set<String> orphans = await(admin.listTransactions(open).byBrokerId()).values().stream()
                .flatMap(broker -> listedBy(broker).stream())
                .map(TransactionListing::transactionalId)
                .filter(application::ownsTransactions)
                .collect(Collectors.toCollection(HashSet::new));
        if (orphans.isEmpty()) {
            return;
        }
        for (MemberDescription member : GroupOffsets.members(admin, application.id())) {
            String transactionalId = member.clientId().replaceFirst("-StreamThread(-\\d+)-consumer$", "$1");
            if (!application.ownsTransactions(transactionalId) || !MemberName.isGenerated(member)) {
                // Under a name of the user's, any of these transactions may be this member's.
                return;
            }
            orphans.remove(transactionalId);
        }
        if (!orphans.isEmpty()) {
            await(admin.fenceProducers(orphans).all());
            LOG.info("Aborted {} open transactions of instances that are gone.", orphans.size());
        }
    }

    /** A broker may have died with the instance, and must not hide what the others know. */
    private static Collection<TransactionListing> listedBy(KafkaFuture<Collection<TransactionListing>> broker) {
        try {
            return await(broker);
        } catch (RetriableException e) {
            return List.of();
        }
    }
}
