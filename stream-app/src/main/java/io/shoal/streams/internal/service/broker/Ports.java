package io.shoal.streams.internal.service.broker;

import io.shoal.streams.ShoalException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Ports on loopback. */
public final class Ports {
    static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** A port that was free a moment ago. */
    public static int free() {
        try (ServerSocket socket = listen(0)) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new ShoalException("cannot find a free port on " + LOOPBACK + ": " + e.getMessage(), e);
        }
    }

    /** Fails at once, where Kafka would fail only at the end of its start. */
    static void requireFree(int port) {
        try {
            listen(port).close();
        } catch (IOException e) {
            throw new ShoalException(
                    "cannot start a broker on " + LOOPBACK + ":" + port + " (" + e.getMessage()
                            + "); free the port, or if a broker is there already, use it with --bootstrap-server "
                            + LOOPBACK + ":" + port,
                    e);
        }
    }

    private static ServerSocket listen(int port) throws IOException {
        ServerSocket socket = new ServerSocket();
        try {
            socket.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port));
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }
}
