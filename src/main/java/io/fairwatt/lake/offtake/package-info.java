/** The result tables of the hedge, bid, ppa and hybrid commands. */
@NullMarked
package io.fairwatt.lake.offtake;

import org.jspecify.annotations.NullMarked;
