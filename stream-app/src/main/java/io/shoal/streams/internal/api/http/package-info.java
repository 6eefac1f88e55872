/** The HTTP server: the API that {@code api/openapi.yaml} describes, health, metrics and the dashboard's files. */
@NullMarked
package io.shoal.streams.internal.api.http;

import org.jspecify.annotations.NullMarked;
