package io.shoal.streams.internal.cli;

import io.shoal.streams.RecordSettings;
import picocli.CommandLine.Mixin;

/** All the flags that say how the input topic's records become events. */
final class InputOptions {
    @Mixin
    private FieldOptions fields = new FieldOptions();

    @Mixin
    private LabelOptions labels = new LabelOptions();

    @Mixin
    private RecordOptions records = new RecordOptions();

    @Mixin
    private RegistryOptions registry = new RegistryOptions();

    RecordSettings settings() {
        return registry.addTo(labels.addTo(fields.addTo(records.settings())));
    }
}
