package io.shoal.streams.internal.codec.registry;

import io.shoal.streams.internal.Causes;
import java.net.ConnectException;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.security.cert.CertificateException;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/** Why a registry gave no answer and what mends that, as words to follow its URL. A body is never repeated. */
final class Outages {
    private static final String CREDENTIALS = RegistryProperties.USER_INFO + " or " + RegistryProperties.TOKEN;
    private static final String CHECK_URL = "check --schema-registry";

    private Outages() {}

    static String ofStatus(int status, boolean sentCredentials) {
        String answered = "answered with status " + status;
        if (status == 401 || status == 403) {
            return answered + (sentCredentials ? " to the credentials; check " : "; set ") + CREDENTIALS;
        } else if (status == 429 || status >= 500) {
            return answered + ", so it is busy or unwell";
        } else if (status / 100 == 3) {
            return answered + ", and redirects are not followed; give --schema-registry the final URL";
        }
        return answered + ", but not as a schema registry does; " + CHECK_URL
                + " and its path (Apicurio's is like /apis/ccompat/v7)";
    }

    static String ofFailure(Exception failure, boolean usesTls) {
        String detail = FramedDecoders.detail(Causes.root(failure));
        if (failure instanceof TimeoutException) {
            return "did not answer within " + RegistryClient.REQUEST_TIMEOUT.toSeconds() + " s";
        } else if (has(failure, HttpTimeoutException.class)) {
            return "took no connection within " + RegistryClient.CONNECT_TIMEOUT.toSeconds() + " s; " + CHECK_URL;
        } else if (has(failure, CertificateException.class)) {
            return "has a certificate that is not accepted (" + detail
                    + "); set ssl.truststore.location, and use a host name that the certificate has";
        } else if (has(failure, UnresolvedAddressException.class)) {
            return "has a host name that is not known; " + CHECK_URL;
        } else if (has(failure, ConnectException.class) && !has(failure, SSLException.class)) {
            return "refused the connection; start it, or " + CHECK_URL;
        }
        // With TLS 1.3, a server that misses a client's certificate may just hang up.
        return "broke off the connection (" + detail + "); "
                + (usesTls
                        ? "if it wants a client's certificate, set ssl.keystore.location, and if it has no TLS, use http://"
                        : "if it expects TLS, use https://");
    }

    private static boolean has(Exception failure, Class<?> cause) {
        return Causes.find(failure, cause).isPresent();
    }
}
