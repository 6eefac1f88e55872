package io.shoal.streams.internal.cli.terminal;

import io.shoal.model.Change;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.codec.EventFilter;
import java.io.PrintStream;

/** Shows the records of the changes topic. */
public interface ChangePrinter {
    /** JSON Lines: each record's own bytes, so fields and types of later releases pass through. */
    static ChangePrinter json(PrintStream out, Detail detail) {
        return json(out, detail, EventFilter.NONE);
    }

    static ChangePrinter json(PrintStream out, Detail detail, EventFilter filter) {
        return new ChangePrinter() {
            @Override
            public void print(byte[] record) {
                if ((detail == Detail.ALL && filter.isEmpty())
                        || shows(ChangeDecoder.decode(record).change())) {
                    out.writeBytes(record);
                    out.write('\n');
                }
            }

            @Override
            public void flush(boolean last) {
                out.flush();
            }

            private boolean shows(Change change) {
                return detail.shows(change) && filter.passes(change);
            }
        };
    }

    /** Throws {@link io.shoal.streams.internal.codec.BadEventException} if it must read the record and cannot. */
    void print(byte[] record);

    /** Called whenever no record is waiting, and with {@code last} once no more will come. */
    void flush(boolean last);
}
