/** The ingest command. */
@NullMarked
package io.fairwatt.job.ingest;

import org.jspecify.annotations.NullMarked;
