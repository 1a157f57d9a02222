/** The ingest-prices command, which loads nodal prices into the lake. */
@NullMarked
package io.fairwatt.job.prices;

import org.jspecify.annotations.NullMarked;
