package io.shoal.streams.internal.service;

import static io.shoal.streams.internal.kafka.Cluster.await;

import io.shoal.streams.internal.kafka.GroupOffsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
 * Aborts the open transactions of instances that are no longer in the group. Until the broker times one out, it holds
 * up the restore of whoever takes over, and every reader of the output. Such an instance could not commit in any case.
 */
final class OrphanFencer {
    private static final Logger LOG = LoggerFactory.getLogger(OrphanFencer.class);

    private final Admin admin;
    private final String applicationId;
    private final Pattern transactionalId;
    private final Pattern clientId;

    OrphanFencer(Admin admin, String applicationId) {
        this.admin = admin;
        this.applicationId = applicationId;
        // Kafka Streams builds both names from the application id and the id of the process.
        String process = Pattern.quote(applicationId) + "-(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})-";
        transactionalId = Pattern.compile(process + "\\d+");
        clientId = Pattern.compile(process + "StreamThread-.*");
    }

    void fence() {
        // The transactions first: an instance that joins in between is then among the members.
        ListTransactionsOptions open = new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
        Map<String, List<String>> byProcess = new HashMap<>();
        for (KafkaFuture<Collection<TransactionListing>> ofBroker :
                await(admin.listTransactions(open).byBrokerId()).values()) {
            for (TransactionListing transaction : listedBy(ofBroker)) {
                Matcher name = transactionalId.matcher(transaction.transactionalId());
                if (name.matches()) {
                    byProcess
                            .computeIfAbsent(name.group(1), process -> new ArrayList<>())
                            .add(name.group());
                }
            }
        }
        if (byProcess.isEmpty()) {
            return;
        }
        for (MemberDescription member : GroupOffsets.members(admin, applicationId)) {
            Matcher name = clientId.matcher(member.clientId());
            if (!name.matches()) {
                // With a client.id of the user's, any of these transactions may be this member's.
                return;
            }
            byProcess.remove(name.group(1));
        }
        List<String> orphans = byProcess.values().stream().flatMap(List::stream).toList();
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
