/** The option command, which values waiting to invest. */
@NullMarked
package io.fairwatt.job.option;

import org.jspecify.annotations.NullMarked;
