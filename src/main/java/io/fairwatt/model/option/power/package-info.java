/** A power market driven by supply, demand and wind, and what a wind farm meets in it. */
@NullMarked
package io.fairwatt.model.option.power;

import org.jspecify.annotations.NullMarked;
