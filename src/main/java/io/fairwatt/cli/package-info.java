/** Arguments, settings files and the Spark session. */
@NullMarked
package io.fairwatt.cli;

import org.jspecify.annotations.NullMarked;
