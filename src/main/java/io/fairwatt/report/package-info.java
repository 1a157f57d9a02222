/** Writes a run's results to the console and as CSV, HTML and Excel. */
@NullMarked
package io.fairwatt.report;

import org.jspecify.annotations.NullMarked;
