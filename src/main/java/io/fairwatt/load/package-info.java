/** The commands {@code ingest}, {@code ingest-prices} and {@code check}: files into the lake. */
@NullMarked
package io.fairwatt.load;

import org.jspecify.annotations.NullMarked;
