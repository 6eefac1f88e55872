package io.shoal.streams.internal.api.http;

import io.javalin.http.Handler;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import java.util.concurrent.Semaphore;

/** How many requests of one kind may be under way. Each kind has its own, so none can starve the health checks. */
final class Quota {
    private final Semaphore places;
    private final String refusal;

    Quota(int most, String kind) {
        places = new Semaphore(most);
        refusal = "this instance is serving " + most + " " + kind + " already";
    }

    Handler limit(Handler handler) {
        return context -> {
            if (!places.tryAcquire()) {
                throw new QueryException(Reason.BUSY, refusal);
            }
            try {
                handler.handle(context);
                Replies.send(context);
            } finally {
                places.release();
            }
        };
    }
}
