/** The reports of the hedge, bid, ppa and hybrid commands. */
@NullMarked
package io.fairwatt.report.offtake;

import org.jspecify.annotations.NullMarked;
