/** The hedge, bid, ppa and hybrid commands, which share their plants and scenarios. */
@NullMarked
package io.fairwatt.job.offtake;

import org.jspecify.annotations.NullMarked;
