/** The user's own scenarios, wind speeds and power curves. */
@NullMarked
package io.fairwatt.ingest.offtake;

import org.jspecify.annotations.NullMarked;
