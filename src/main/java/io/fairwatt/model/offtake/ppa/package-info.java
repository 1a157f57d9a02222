/** The terms of a power purchase agreement that the buyer will still accept. */
@NullMarked
package io.fairwatt.model.offtake.ppa;

import org.jspecify.annotations.NullMarked;
