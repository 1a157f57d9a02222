/** The storage command, which screens every node for a battery. */
@NullMarked
package io.fairwatt.job.storage;

import org.jspecify.annotations.NullMarked;
