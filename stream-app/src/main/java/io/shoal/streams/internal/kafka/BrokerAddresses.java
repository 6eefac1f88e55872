package io.shoal.streams.internal.kafka;

import io.shoal.streams.internal.text.SafeText;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.utils.Utils;

/** The bootstrap servers. Kafka's clients report every failure to reach one as a timeout; this finds the cause. */
final class BrokerAddresses {
    private static final int PROBE_MILLIS = 2000;
    private static final int MAX_PORT = 65_535;

    private final List<InetSocketAddress> addresses = new ArrayList<>();

    BrokerAddresses(String servers) {
        for (String entry : servers.split(",", -1)) {
            String server = entry.strip();
            if (server.isEmpty() && !addresses.isEmpty()) {
                continue;
            }
            String host = Utils.getHost(server);
            if (host == null || host.isEmpty() || !server.matches(".*:\\d{1,5}") || Utils.getPort(server) > MAX_PORT) {
                throw new IllegalArgumentException(SafeText.quoted(server) + " is not HOST:PORT, as in localhost:9092");
            }
            addresses.add(InetSocketAddress.createUnresolved(host, Utils.getPort(server)));
        }
    }

    /** Why none of the servers takes a connection; empty if one does. */
    Optional<String> obstacle() {
        String obstacle = "";
        for (InetSocketAddress address : addresses) {
            try {
                for (InetAddress host : InetAddress.getAllByName(address.getHostString())) {
                    try (Socket socket = new Socket()) {
                        socket.connect(new InetSocketAddress(host, address.getPort()), PROBE_MILLIS);
                        return Optional.empty();
                    } catch (IOException e) {
                        obstacle = e instanceof ConnectException && host.isLoopbackAddress()
                                ? "nothing listens there; start 'shoal run' or 'shoal broker', or name another"
                                        + " cluster with --bootstrap-server"
                                : "no connection could be made (" + e.getMessage() + ")";
                    }
                }
            } catch (UnknownHostException e) {
                obstacle = "the host " + address.getHostString() + " is not known";
            }
        }
        return Optional.of(obstacle);
    }
}
