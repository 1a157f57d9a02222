/** The value and run commands. */
@NullMarked
package io.fairwatt.job.value;

import org.jspecify.annotations.NullMarked;
